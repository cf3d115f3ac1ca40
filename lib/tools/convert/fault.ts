/** Something wrong with an input, which its message names together with the remedy. */
export class InputFault extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** Something that was repaired or had to be guessed, and that the user should know of. */
export interface Note {
  readonly message: string;
  readonly line?: number | undefined;
}
