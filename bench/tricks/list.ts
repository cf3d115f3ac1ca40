// Each speed trick, with the edits to the built package that switch it off.

export interface Trick {
  readonly edits: readonly (readonly [text: string, replacement: string])[];
  /** The file in `dist` to edit, if that is not `core.js`. */
  readonly file?: string;
  /** How the pages go out, if not as bytes. */
  readonly through?: 'bytes' | 'string' | 'Express';
  /** A trick that would take this one's work on these pages, and so is off on both sides. */
  readonly besides?: Trick;
}

const edit = (text: string, replacement: string): Trick => ({ edits: [[text, replacement]] });

const FLAT_DATA = edit('if (!isFlat(value))', 'if (true)');

export const TRICKS: Record<string, Trick> = {
  'none, to show the noise': { edits: [] },
  'generated plans': edit('plan.generated = new Generator().plan(plan)', ''),
  'generating only for loops': edit('plan.repeats >= REPEATS', 'true'),
  'generated components': edit('--countdown < 0 && generate()', 'false'),
  'runs inside generated code': edit('bytes.length > SHORT_RUN || !run.isAscii', 'true'),
  'short runs as words': edit('if (bytes.length > SHORT_RUN)', 'if (true)'),
  'the loop for short text': edit('length >= LONG_TEXT ||', 'true ||'),
  'searching by words': edit('function mayNeedEscape(word) {', 'function mayNeedEscape() { return true;'),
  codeAt: {
    edits: [
      ['charCodeAt.call(text, index)', 'text.charCodeAt(index)'],
      ["('' + text).length", 'text.length'],
    ],
  },
  digits: edit('(value | 0) === value && value >= 0', 'false'),
  'recurring values': edit('length < LONG_TEXT', 'true'),
  'object writers': edit('rule.objectWriter?.()', 'undefined'),
  labels: edit('label.encoded === undefined ||', 'true ||'),
  'flat data': FLAT_DATA,
  'plain JSON': { ...edit('depth === DEEPEST', 'true'), besides: FLAT_DATA },
  'settled URLs': edit(', isSettled: isSettledByData', ''),
  'the recent names of a spread': edit('recent !== undefined && recent.name === name', 'false'),
  lending: edit('writer === job.firstWriter', 'false'),
  'text set aside': {
    ...edit('const job = new Job(SYNC_STRING, options);', 'return renderBytes(view, options).toString();'),
    through: 'string',
  },
  'a response as a hash table': {
    ...edit('if (REBUILDS_LAYOUTS)', 'if (false)'),
    file: 'adapters/express.js',
    through: 'Express',
  },
};
