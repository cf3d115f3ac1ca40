import { type Call, callsOf, type Entry, isOwn, type SourceLocation, traceAbove } from './stack.js';

/** Where the user's code wrote a template or called a function. Only an error or a warning asks. */
export interface Site {
  /** Absent if the run time gives no stack. */
  call(): Call | undefined;
  /** The place in the file of an offset in the template's source, if that can be known. */
  locate?(offset: number): SourceLocation | undefined;
  /** The lines of the file that hold the template, if they can be read. */
  lines?(): string | undefined;
}

const isUsers = (call: Call): boolean => !isOwn(call) && !/^node:|node_modules/.test(call.file);

/** The site of the running call to `entry`. It costs microseconds, so a render takes one only in dev mode. */
export function siteOfCall(entry: Entry): Site {
  // One entry may call another, as `createElement` calls `jsx`.
  const trace = traceAbove(entry, 2);
  return {
    call() {
      const calls = callsOf(trace);
      return calls.find(isUsers) ?? calls[0];
    },
  };
}

/** The last resort: the innermost call of the user's where the error was made, or else the one that is running. */
export const siteOfThrow = (error: Error): Site => ({
  call: () => callsOf(error).find(isUsers) ?? callsOf(traceAbove(traceAbove)).find(isUsers),
});
