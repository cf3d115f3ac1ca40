// Applies a declaration to the props of one use.
import { attributesByElement } from '../data/attributes.generated.js';
import { HtmlError } from '../errors/error.js';
import { locate } from '../errors/locate.js';
import { nearest } from '../errors/nearest.js';
import { argument, errorIn, type Hole } from '../errors/position.js';
import type { Site } from '../errors/site.js';
import type { Source } from '../render/walk/source.js';
import type { Props } from '../render/walk/walk.js';
import { describe } from '../values/kinds.js';
import { origins } from './origin.js';
import { Mismatch, Pending, type Reading, readingOf } from './prop-type.js';

type Waits = Promise<void>[] | undefined;

interface Field {
  readonly name: string;
  readonly reading: Reading;
}

/** A component that other props are passed on to. */
export interface Target {
  readonly props?: object;
  readonly rest?: string | Target;
}

const COMPARED_CHOICES = 8;
const NO_HOLE = argument('A prop');

export const propError = (
  component: string,
  path: string,
  problem: string,
  remedy: string,
  hole = NO_HOLE,
): HtmlError => errorIn(hole, 'invalid-prop', `<${component}>.${path}: ${problem}`, remedy);

function attributesOf(element: string): string[] {
  const table: Record<string, string> = attributesByElement;
  const own = Object.hasOwn(table, element) ? table[element] : undefined;
  return own === undefined ? [] : `${own} ${table['*']} className htmlFor`.trim().split(' ');
}

/** The names that a component takes, and whether it also takes names that are not listed. */
function acceptedBy(target: Target | string | undefined): { names: string[]; isOpen: boolean } {
  if (target === undefined) return { names: [], isOpen: false };
  // No list of attributes is complete, so an element takes any name that is not a near miss.
  if (typeof target === 'string') return { names: attributesOf(target), isOpen: true };
  if (target.props === undefined) return { names: [], isOpen: true };
  const { names, isOpen } = acceptedBy(target.rest);
  return { names: [...Object.keys(target.props), ...names], isOpen };
}

export class Declaration {
  private readonly fields: readonly Field[];
  /** Those that need work outside dev mode. */
  private readonly activeFields: readonly Field[];
  private accepted: { names: Set<string>; isOpen: boolean } | undefined;

  constructor(
    private readonly component: string,
    private readonly target: Target,
    /** Where it was declared. It stands in for the site of a direct call, which production does not take. */
    private readonly site?: Site,
  ) {
    if (site && target.props) origins.set(target.props, { name: component, site });
    this.fields = Object.entries(target.props ?? {}).map(([name, type]) => {
      const reading = readingOf(type, true);
      if (reading) return { name, reading };
      const remedy = 'Use a type such as prop.string(), with the parentheses, or a Standard Schema.';
      throw new HtmlError('invalid-component', `<${component}>.${name} is declared as ${describe(type)}. ${remedy}`);
    });
    this.activeFields = this.fields.filter(
      ({ reading }) => reading.kind.passes !== 'any' || reading.presence !== 'required',
    );
  }

  checkDefaults(): void {
    for (const { name, reading } of this.fields) {
      const found = reading.badDefault(name);
      if (found) throw propError(this.component, name + found.path, found.problem, 'Change the default or the type.');
    }
  }

  /** Fills in and converts `props`. Gives a promise only if an async schema has yet to answer. */
  apply(props: Props, dev: boolean, hole: Hole): Promise<unknown> | undefined {
    const waits = this.readFields(props, dev, hole);
    return waits && Promise.all(waits);
  }

  private readFields(props: Props, dev: boolean, hole: Hole): Waits {
    if (dev) this.checkNames(props, hole);
    const fields = dev ? this.fields : this.activeFields;
    let waits: Waits;
    for (let index = 0; index < fields.length; index++) {
      const { name, reading } = fields[index];
      const given = props[name];
      if (!dev && typeof given === reading.kind.passes) continue;
      const read = reading.read(given, dev, name);
      if (read !== given) waits = this.take(props, name, read, hole, waits);
    }
    return waits;
  }

  /** For generated code: the loop above outside dev mode. It reads the variables `props` and `hole`, and sets `waits`. */
  source(source: Source): string {
    const isSpecial = `read instanceof ${source.constant(Pending)} || read instanceof ${source.constant(Mismatch)}`;
    const steps = this.activeFields.map(({ name: key, reading }) => {
      const name = source.constant(key);
      const { passes, choices = [] } = reading.kind;
      const needsReading = [
        passes && passes !== 'any' && `typeof given !== ${JSON.stringify(passes)}`,
        ...choices
          .slice(0, COMPARED_CHOICES)
          .map((choice) => choice !== undefined && `given !== ${source.constant(choice)}`),
        `(read = ${source.constant(reading)}.read(given, false, ${name})) !== given`,
      ];
      return `given = props[${name}];
        if (${needsReading.filter(Boolean).join(' && ')}) {
          if (typeof read === 'object' && (${isSpecial})) waits = ${source.constant(this)}.take(props, ${name}, read, hole, waits);
          else props[${name}] = read;
        }`;
    });
    return `let given, read; ${steps.join('\n')}`;
  }

  private take(props: Props, name: string, read: unknown, hole: Hole, waits: Waits): Waits {
    if (read instanceof Pending) return [...(waits ?? []), this.storeLater(props, name, read, hole)];
    this.store(props, name, read, hole);
    return waits;
  }

  private storeLater(props: Props, name: string, pending: Pending, hole: Hole): Promise<void> {
    const stored = pending.outcome.then((read) => this.store(props, name, read, hole));
    // A later prop may fail before anything awaits this one.
    stored.catch(() => {});
    return stored;
  }

  private store(props: Props, name: string, read: unknown, hole: Hole): void {
    if (read instanceof Mismatch) {
      throw this.error(name + read.path, read.problem, 'Pass a value that fits, or change the declaration.', hole);
    }
    props[name] = read;
  }

  private checkNames(props: Props, hole: Hole): void {
    if (!this.accepted) {
      const { names, isOpen } = acceptedBy(this.target);
      this.accepted = { names: new Set([...names, 'children']), isOpen };
    }
    const { names, isOpen } = this.accepted;
    for (const name of Object.keys(props)) {
      if (names.has(name) || (isOpen && !/^(?!on)[a-z]{3,}$/i.test(name))) continue;
      const close = nearest(name, names);
      const isAttributeInOtherCase = close === name.toLowerCase() && !this.fields.some((field) => field.name === close);
      if (isOpen && (close === undefined || isAttributeInOtherCase)) continue;
      const declared = this.fields.map((field) => field.name).join(', ') || 'none';
      const remedy = close ? `Did you mean ${close}?` : `Its props are: ${declared}. To pass others on, declare rest.`;
      throw this.error(name, 'is an unknown prop', remedy, hole);
    }
  }

  private error(path: string, problem: string, remedy: string, hole: Hole): HtmlError {
    return locate(propError(this.component, path, problem, remedy, hole), this.site);
  }
}
