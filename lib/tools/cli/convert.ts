import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { componentName } from '../convert/component-name.js';
import { convert, FORMS, type Settings } from '../convert/convert.js';
import { moduleOf, type Printed } from '../convert/module.js';
import { BATCH_OPTIONS, encodingOption, readInput, runTasks } from './batch.js';
import { type Request, tasksByName, tasksFor } from './tasks.js';
import { type Command, type Given, UsageError } from './usage.js';
import { writeWhole } from './write.js';

const HELP = `Usage: tagloom convert [options] [file or folder …]

Turns HTML into a module whose default export is that page as a view.
With no file, or with -, it reads standard input.

      --component        make components, which take attributes and keep their ids unique.
                         A folder's SVG files count too. With -o icons.js, they share that module
      --to <form>        template (the default), builder or jsx
  -o, --output <path>    write to this file, or into this folder, instead of printing
  -f, --force            replace files that exist
      --encoding <name>  the encoding of input without a byte-order mark, such as windows-1251
  -h, --help             show this help
      --version          show the version

Exit code: 0 if all is well, 1 for a fault in an input, 2 if the command could not run.`;

const OPTIONS = { ...BATCH_OPTIONS, to: { type: 'string' }, component: { type: 'boolean' } } as const;
const PAGES = { pattern: /\.(?:html?|xhtml)$/i, kind: 'HTML file' };
const PIECES = { pattern: /\.(?:svg|html?|xhtml)$/i, kind: 'SVG or HTML file' };
const MODULE = /\.(?:m?[jt]s|[jt]sx)$/;

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** Whether several files are to become the named exports of one module. */
const sharesModule = (paths: readonly string[], output: string): boolean =>
  MODULE.test(output) && !isFolder(output) && !paths.includes('-') && (paths.length > 1 || paths.some(isFolder));

async function convertTogether(request: Request, output: string, settings: Omit<Settings, 'name'>): Promise<number> {
  const exported = new Map<string, Printed>();
  let exitCode = 0;
  for (const [name, task] of tasksByName({ ...request, rename: componentName })) {
    const code = await runTasks([task], request.force, async ({ input }) => {
      const { printed, notes } = convert(await readInput(input), { ...settings, name });
      exported.set(name, printed);
      return { text: undefined, notes };
    });
    exitCode = Math.max(exitCode, code);
  }
  if (exported.size > 0) writeWhole(output, moduleOf(exported, settings.form === 'jsx'), request.force);
  return exitCode;
}

function convertAll({ values, positionals: paths }: Given<typeof OPTIONS>): Promise<number> {
  const { output, force, component, to = /\.[jt]sx$/.test(output ?? '') ? 'jsx' : 'template' } = values;
  const form = FORMS.find((name) => name === to);
  if (form === undefined) throw new UsageError(`--to cannot be "${to}". Choose one of: ${FORMS.join(', ')}.`);
  const encoding = encodingOption(values.encoding);
  const { pattern, kind } = component ? PIECES : PAGES;
  const rename = (name: string): string => name.replace(pattern, '') + (form === 'jsx' ? '.jsx' : '.js');
  const request = { paths, output, force, pattern, kind, rename };
  if (component && output && sharesModule(paths, output)) return convertTogether(request, output, { form, encoding });
  return runTasks(tasksFor(request), force, async ({ input }) => {
    const name = component ? componentName(basename(input ?? output ?? 'component')) : undefined;
    const { printed, notes } = convert(await readInput(input), { form, encoding, name });
    return { text: moduleOf(new Map([['default', printed]]), form === 'jsx'), notes };
  });
}

export const command: Command<typeof OPTIONS> = { help: HELP, options: OPTIONS, run: convertAll };
