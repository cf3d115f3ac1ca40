import type { ErrorCode, HtmlError } from './error.js';
import { type Hole, holeError } from './position.js';
import { showLocation } from './stack.js';

/** Output that is safe, but not what the author meant. It never holds data, so each one is a constant. */
export interface Problem {
  readonly code: ErrorCode;
  /** Completes a sentence whose subject is the hole. */
  readonly cause: string;
  readonly remedy: string;
}

/** A warning that arose outside a render, as in css`…`. It travels with the value until a render writes that. */
export interface Warning {
  readonly hole: Hole;
  readonly problem: Problem;
}

export interface Warner {
  warn(hole: Hole, problem: Problem): void;
}

export const warningError = (hole: Hole, { code, cause, remedy }: Problem): HtmlError =>
  holeError(hole, code, cause, remedy);

const loggedHoles = new WeakSet<Hole>();
const loggedCalls = new Set<string>();

/** For logging each hole once. A template has the same holes on every render; a call is known by its place. */
export function isFirstTime(hole: Hole): boolean {
  const call = hole.source === undefined && hole.site?.call();
  const place = call && showLocation(call);
  if (place ? loggedCalls.has(place) : loggedHoles.has(hole)) return false;
  if (place) loggedCalls.add(place);
  else loggedHoles.add(hole);
  return true;
}
