/** The check could not run. Its message names the cause and the remedy, and is shown without a stack. */
export class CheckFailure extends Error {}
