import { register } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { componentView } from '../../components/invoke.js';
import { HtmlError } from '../../errors/error.js';
import { pretty } from '../../pretty/index.js';
import { View } from '../../render/view.js';
import type { Props } from '../../render/walk/walk.js';
import { renderAsync } from '../../render/whole.js';
import { describe, isForeign } from '../../values/kinds.js';
import { decode } from '../convert/decode.js';
import { InputFault } from '../convert/fault.js';
import { BATCH_OPTIONS, encodingOption, type Result, readInput, report, runTasks } from './batch.js';
import type { Piped } from './module-hooks.js';
import { readProps } from './props.js';
import { type Task, tasksFor } from './tasks.js';
import { NO_COMPILER } from './transpile.js';
import { type Command, type Given, UsageError } from './usage.js';

const HELP = `Usage: tagloom render [options] [module or folder …]

Runs a module and prints its default export, a view or a component.
With no module, or with -, it reads one from standard input.

      --props <file>     a JSON object of props for the component; - is standard input
      --pretty           indent the result
      --xhtml            write well-formed XML
  -o, --output <path>    write to this file, or into this folder, instead of printing
  -f, --force            replace files that exist
      --encoding <name>  the encoding of a props file without a byte-order mark
  -h, --help             show this help
      --version          show the version

Exit code: 0 if all is well, 1 for a fault in an input, 2 if the command could not run.`;

const OPTIONS = {
  ...BATCH_OPTIONS,
  props: { type: 'string' },
  pretty: { type: 'boolean' },
  xhtml: { type: 'boolean' },
} as const;
const MODULE = /(?<!\.d|\.test|\.spec)\.(?:[cm]?js|m?ts|[jt]sx)$/;
/** `feed.xml.js` names its own result. */
const OWN_ENDING = /\.(?:html?|xhtml|xml|rss|atom|svg)$/i;

type Values = Given<typeof OPTIONS>['values'];

const pipedUrl = (): string => pathToFileURL(resolve('[stdin].js')).href;

/** The error with the user's own frames. Those of Node and of tagloom say nothing about the page. */
function explain(error: unknown): string {
  if (!(error instanceof Error)) return `It threw ${inspect(error)}`;
  const own = new URL('..', import.meta.url).pathname;
  const frames = (error.stack?.match(/^ +at .*:\d+\)?$/gm) ?? []).filter(
    (frame) => !frame.includes(own) && !/node:|node_modules/.test(frame),
  );
  return [error instanceof HtmlError ? error.message : `${error.name}: ${error.message}`, ...frames].join('\n');
}

async function renderModule(
  { input, output, isFound }: Task,
  props: Props | undefined,
  values: Values,
): Promise<Result> {
  const exports = await import(input === undefined ? pipedUrl() : pathToFileURL(resolve(input)).href);
  // A module that was compiled to CommonJS has its default export one level down.
  const page = await (exports.default?.__esModule ? exports.default.default : exports.default);
  const isComponent = typeof page === 'function';
  if (!isComponent && !(page instanceof View) && !isForeign(page)) {
    const cause = page === undefined ? 'It has no default export' : `Its default export is ${describe(page)}`;
    if (isFound) return { text: undefined, notes: [{ message: `${cause}, so it was skipped.` }] };
    throw new InputFault(`${cause}. Export a view or a component: export default html\`…\`.`);
  }
  if (props && !isComponent && !isFound) {
    throw new InputFault('Its default export is a view, which takes no --props. Export (props) => html`…`.');
  }
  const { xhtml } = values;
  const markup = await renderAsync(isComponent ? componentView(page, structuredClone(props)) : page, { xhtml });
  if (!values.pretty) return { text: markup, notes: [] };
  const isXmlFile = /\.(?:xml|rss|atom|svg)$/i.test(output ?? '');
  return { text: `${pretty(markup, isXmlFile ? { xml: true } : { xhtml })}\n`, notes: [] };
}

async function renderAll({ values, positionals: paths }: Given<typeof OPTIONS>): Promise<number> {
  const { output, force } = values;
  const encoding = encodingOption(values.encoding);
  const rename = (name: string): string => {
    const stem = name.replace(MODULE, '');
    return OWN_ENDING.test(stem) ? stem : `${stem}.${values.xhtml ? 'xhtml' : 'html'}`;
  };
  const tasks = tasksFor({ paths, output, force, pattern: MODULE, kind: 'module', rename });
  const isPiped = tasks[0].input === undefined;
  const propsPath = values.props === '-' ? undefined : values.props;
  if (isPiped && values.props === '-') throw new UsageError('The module and the props cannot both be standard input.');

  let props: Props | undefined;
  if (values.props !== undefined) {
    try {
      const read = readProps(await readInput(propsPath), encoding);
      for (const note of read.notes) report(propsPath, 'note', note);
      props = read.props;
    } catch (error) {
      if (!(error instanceof InputFault)) throw error;
      report(propsPath, 'error', error);
      return 1;
    }
  }

  process.setSourceMapsEnabled(true);
  const hook = (data?: Piped): void => register('../cli/module-hooks.js', import.meta.url, { data });
  if (!isPiped) hook();
  return runTasks(tasks, force, async (task) => {
    const piped = isPiped ? decode(await readInput(undefined)) : undefined;
    if (piped) hook({ url: pipedUrl(), source: piped.text });
    try {
      const { text, notes } = await renderModule(task, props, values);
      return { text, notes: [...(piped?.notes ?? []), ...notes] };
    } catch (error) {
      if ((error as { code?: unknown } | undefined)?.code === NO_COMPILER)
        throw new UsageError((error as Error).message);
      throw error instanceof InputFault ? error : new InputFault(explain(error));
    }
  });
}

export const command: Command<typeof OPTIONS> = { help: HELP, options: OPTIONS, run: renderAll };
