import { serve } from '../check/editor/server.js';
import { CheckFailure } from '../check/failure.js';

const USAGE = `Usage: tagloom lsp [--stdio]

A language server, for an editor to start. It shows the findings of tagloom check on unsaved text and completes
prop names. It always talks over standard input and output.`;

/** What editors add of their own accord. */
const ACCEPTED = /^--(?:stdio|clientProcessId=\d+)$/;

export async function run(parameters: string[]): Promise<number> {
  if (parameters.includes('--help') || parameters.includes('-h')) {
    console.log(USAGE);
    return 0;
  }
  try {
    const unknown = parameters.find((parameter) => !ACCEPTED.test(parameter));
    if (unknown !== undefined) throw new CheckFailure(`tagloom lsp has no option ${unknown}.\n\n${USAGE}`);
    return await serve(process.stdin, (text) => process.stdout.write(text));
  } catch (error) {
    if (!(error instanceof CheckFailure)) throw error;
    console.error(error.message);
    return 2;
  }
}
