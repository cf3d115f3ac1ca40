import { convert, FORMS } from '../convert/convert.js';
import { BATCH_OPTIONS, encodingOption, readInput, runTasks } from './batch.js';
import { tasksFor } from './tasks.js';
import { type Command, type Given, UsageError } from './usage.js';

const HELP = `Usage: tagloom convert [options] [file or folder …]

Turns HTML into a module whose default export is that page as a view.
With no file, or with -, it reads standard input.

      --to <form>        template (the default), builder or jsx
  -o, --output <path>    write to this file, or into this folder, instead of printing
  -f, --force            replace files that exist
      --encoding <name>  the encoding of input without a byte-order mark, such as windows-1251
  -h, --help             show this help
      --version          show the version

Exit code: 0 if all is well, 1 for a fault in an input, 2 if the command could not run.`;

const OPTIONS = { ...BATCH_OPTIONS, to: { type: 'string' } } as const;
const PAGE = /\.(?:html?|xhtml)$/i;

function convertAll({ values, positionals: paths }: Given<typeof OPTIONS>): Promise<number> {
  const { output, force, to = /\.[jt]sx$/.test(output ?? '') ? 'jsx' : 'template' } = values;
  const form = FORMS.find((name) => name === to);
  if (form === undefined) throw new UsageError(`--to cannot be "${to}". Choose one of: ${FORMS.join(', ')}.`);
  const encoding = encodingOption(values.encoding);
  const rename = (name: string): string => name.replace(PAGE, '') + (form === 'jsx' ? '.jsx' : '.js');
  const tasks = tasksFor({ paths, output, force, pattern: PAGE, kind: 'HTML file', rename });
  return runTasks(tasks, force, async ({ input }) => convert(await readInput(input), form, encoding));
}

export const command: Command<typeof OPTIONS> = { help: HELP, options: OPTIONS, run: convertAll };
