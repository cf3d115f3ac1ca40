const SETTING = Symbol.for('tagloom.runsBeforeGenerating');

/** Runs an action in which templates and declarations that are new get generated code after this many runs. */
export async function generatingAfter(runs, action) {
  const before = globalThis[SETTING];
  globalThis[SETTING] = runs;
  try {
    return await action();
  } finally {
    globalThis[SETTING] = before;
  }
}

/** The source of each function that an action generates. */
export async function generatedBy(action) {
  const original = globalThis.Function;
  const sources = [];
  globalThis.Function = new Proxy(original, {
    construct(target, parameters) {
      sources.push(parameters.at(-1));
      return new target(...parameters);
    },
  });
  try {
    await action();
  } finally {
    globalThis.Function = original;
  }
  return sources;
}
