import { serve } from '../check/editor/server.js';
import type { Command } from './usage.js';

export const command: Command = {
  help: `Usage: tagloom lsp [--stdio]

A language server, for an editor to start. It shows the findings of tagloom check on unsaved text, with quick fixes,
completes names and values, and describes, finds and renames props. It always talks over standard input and output.`,
  // Editors add these of their own accord.
  options: { stdio: { type: 'boolean' }, clientProcessId: { type: 'string' } },
  insteadOfPaths: 'The editor says which files are open.',
  run: () => serve(process.stdin, (text) => process.stdout.write(text)),
};
