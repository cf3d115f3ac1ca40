// Leads an error to the user's file: in `location` and the stack always, and in the message only in dev mode.
import { HtmlError } from './error.js';
import { excerpt, lineOf, offsetOfLine, withTagName } from './excerpt.js';
import { type Site, siteOfCall } from './site.js';
import { callsOf, type Entry, showLocation, startStackAt, type Trace, traceAbove } from './stack.js';

/** What an error in a template was made from. */
interface Fault {
  readonly source: string;
  readonly offset: number;
  readonly cause: string;
  readonly remedy: string;
}

interface Wording {
  readonly plain: string;
  readonly forDeveloper: string;
  isDev: boolean;
}

const NEIGHBOURS = 2;

// Kept beside the errors, so that a logger which prints an error's fields does not print these.
const faults = new WeakMap<Error, Fault>();
const wordings = new WeakMap<Error, Wording>();

export function keepFault(error: HtmlError, fault: Fault): HtmlError {
  faults.set(error, fault);
  return error;
}

/** The file's own lines, if they are known, and else the template's. */
function shownFor({ source, offset, cause }: Fault, site: Site): [cause: string, excerpt: string] {
  const [lines, first, here] = [site.lines?.(), site.locate?.(0), site.locate?.(offset)];
  if (!lines || !first || !here) return [cause, excerpt(source, offset, NEIGHBOURS, (at) => lineOf(source, at))];
  const start = offsetOfLine(lines, here.line - first.line + 1) + here.column - 1;
  const shown = excerpt(lines, start, NEIGHBOURS, (at) => first.line + lineOf(lines, at) - 1);
  return [withTagName(cause, lines.slice(start)), shown];
}

function withNeighbours({ line, column }: HtmlError, fault: Fault, site: Site): string {
  const [cause, shown] = shownFor(fault, site);
  return `${cause} (line ${line}, column ${column} of the template).\n\n${shown}\n\n${fault.remedy}`;
}

const needsLocation = (error: unknown): error is HtmlError =>
  error instanceof HtmlError && !error.location && !Object.isFrozen(error);

function place(error: HtmlError, site: Site, offset: number | undefined, trace: Trace, fault?: Fault): void {
  const call = site.call();
  if (!call) return;
  const { file, line, column } = (offset !== undefined && site.locate?.(offset)) || call;
  const location = { file, line, column };
  // Not enumerable, since some handlers send an error's fields to the client as JSON.
  Object.defineProperty(error, 'location', { value: location, configurable: true, writable: true });
  const others = callsOf(trace).filter((other) => showLocation(other) !== showLocation(call));
  startStackAt(error, { ...location, name: call.name }, others);
  const plain = error.message;
  const forDeveloper = `${showLocation(location)}: ${fault ? withNeighbours(error, fault, site) : plain}`;
  wordings.set(error, { plain, forDeveloper, isDev: false });
}

/** Gives an `HtmlError` that is about to be thrown its location, unless it has one. */
export function locate<Thrown>(error: Thrown, site: Site | undefined): Thrown {
  if (!site || !needsLocation(error)) return error;
  const fault = faults.get(error);
  place(error, site, fault?.offset, traceAbove(locate), fault);
  return error;
}

/** The same for one that has been caught, and whose own stack says where it arose. */
export function locateCaught(error: unknown, site: Site | undefined, offset?: number): void {
  if (site && needsLocation(error)) place(error, site, offset, error);
}

/** Words a located error for a mode. Frameworks send messages to clients, so only dev mode's holds a path. */
export function word<Thrown>(error: Thrown, dev: boolean): Thrown {
  if (!(error instanceof HtmlError) || Object.isFrozen(error)) return error;
  const wording = wordings.get(error);
  if (!wording || wording.isDev === dev) return error;
  const [from, to] = dev ? [wording.plain, wording.forDeveloper] : [wording.forDeveloper, wording.plain];
  error.message = error.message.replace(from, () => to);
  error.stack = error.stack?.replace(from, () => to);
  wording.isDev = dev;
  return error;
}

/** Leads an error to the running call to `entry`, unless it has a closer place. */
export const atCaller = <Thrown>(error: Thrown, entry: Entry, dev: boolean): Thrown =>
  word(locate(error, siteOfCall(entry)), dev);
