import { type ErrorCode, HtmlError } from './error.js';
import { excerpt, lineOf, lineStartOf } from './excerpt.js';
import { keepFault, locate } from './locate.js';
import type { Site } from './site.js';

export { HOLE_MARK, lineOf } from './excerpt.js';

/** Where a value came in, so that an error can name it. */
export interface Hole {
  /** Its place among the template's values. */
  readonly index: number;
  /** Such as "Hole 2 (the href of <a>)". */
  readonly label: string;
  /** Absent when the value came through a call, not a template. */
  readonly source: string | undefined;
  readonly offset: number;
  /** Where the user wrote the template or the call. */
  readonly site?: Site | undefined;
}

/** The origin of a value that no template holds. */
export const argument = (label: string, site?: Site): Hole => ({ index: 0, label, source: undefined, offset: 0, site });

/** An error with the cause, the excerpt with a caret, and the remedy. */
export function errorAt(source: string, offset: number, code: ErrorCode, cause: string, remedy: string): HtmlError {
  const line = lineOf(source, offset);
  const column = offset - lineStartOf(source, offset) + 1;
  const shown = excerpt(source, offset, 0, () => line);
  const message = `${cause} (line ${line}, column ${column}).\n\n${shown}\n\n${remedy}`;
  return keepFault(new HtmlError(code, message, { line, column }), { source, offset, cause, remedy });
}

/** An error at a hole. `cause` is a whole sentence, without its full stop. */
export function errorIn({ source, offset, site }: Hole, code: ErrorCode, cause: string, remedy: string): HtmlError {
  const error =
    source === undefined ? new HtmlError(code, `${cause}. ${remedy}`) : errorAt(source, offset, code, cause, remedy);
  return locate(error, site);
}

/** An error about a value. `cause` completes a sentence whose subject is the hole. */
export const holeError = (hole: Hole, code: ErrorCode, cause: string, remedy: string): HtmlError =>
  errorIn(hole, code, `${hole.label} ${cause}`, remedy);
