// A stream's reader calls from its own async context, which may be another request's or none. A promise's callback runs in
// the context in which it was attached, so a promise that is kept waiting is a way back, with no need for `node:async_hooks`.

/** Returns a trigger. Its first call makes `work` run in the next microtask, in the async context of this call. */
export function prepareHere(work: () => void): () => void {
  let trigger!: () => void;
  new Promise<void>((resolve) => {
    trigger = resolve;
  }).then(work);
  return trigger;
}

/** The async context in which it was made, such as the stores of `AsyncLocalStorage`. */
export class Origin {
  private readonly tasks: (() => void)[] = [];
  private trigger = this.prepare();

  /** Runs work in that context, in the next microtask. */
  run<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.tasks.push(() => {
        try {
          resolve(work());
        } catch (error) {
          reject(error);
        }
      });
      this.trigger();
    });
  }

  private prepare(): () => void {
    return prepareHere(() => {
      this.trigger = this.prepare();
      for (const task of this.tasks.splice(0)) task();
    });
  }
}
