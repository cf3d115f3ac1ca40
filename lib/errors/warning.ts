import type { ErrorCode, HtmlError } from './error.js';
import { type Hole, holeError } from './position.js';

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

const logged = new WeakSet<Hole>();

export function logOnce(hole: Hole, problem: Problem): void {
  if (logged.has(hole)) return;
  logged.add(hole);
  console.warn(warningError(hole, problem));
}
