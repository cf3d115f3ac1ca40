// How browsers read elements: https://html.spec.whatwg.org/multipage/syntax.html#elements-2
import { voidElements } from './names.generated.js';

export const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

// `image` is void only as an HTML misspelling of `img`; in SVG it may have children.
export const VOID_ELEMENTS = words(voidElements.replace(/ (image|command)\b/g, ''));

/** Their content is code. */
export const CODE_ELEMENTS = words('script style');

/** Their content is text in which tags mean nothing. */
export const TEXT_ELEMENTS = words('title textarea iframe xmp noembed noframes');

/** Their white space shows as written. */
export const VERBATIM_ELEMENTS = words('pre textarea script style listing xmp');

/** A line break straight after their start tag is dropped. */
export const BREAK_DROPPING_ELEMENTS = words('pre textarea listing');

/** A late patch cannot reach into these, or would arrive in the wrong namespace. */
export const UNPATCHABLE_ELEMENTS = words('svg math template noscript');

/** Data may not name these: they hold raw text, load code or steer the document. */
export const RESERVED_ELEMENTS: ReadonlySet<string> = new Set([
  ...CODE_ELEMENTS,
  ...TEXT_ELEMENTS,
  ...words('noscript plaintext base meta link object embed applet frame frameset'),
]);

const BLOCKS =
  'address article aside blockquote center dd details dir div dl dt fieldset figcaption figure footer form ' +
  'h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre search section summary table ul';
const TABLE_SECTIONS = 'caption colgroup thead tbody tfoot';

/** White space cannot show on either side of their tags. */
export const BLOCK_ELEMENTS = words(
  `${BLOCKS} ${TABLE_SECTIONS} col tr td th html head body br legend optgroup option`,
);

/** White space cannot show directly inside them. */
export const TEXTLESS_ELEMENTS = words('head select datalist optgroup');

export const HEAD_CONTENT = words('base basefont bgsound link meta noframes noscript script style template title');

const ENDS_CELL = words(`${TABLE_SECTIONS} col tr td th`);
const ENDS_SECTION = words(`${TABLE_SECTIONS} col`);
const ENDS_DEFINITION = words('dd dt');
const ENDS_RUBY = words('rb rp rt rtc');

/**
 * Elements whose end tag may be left out, each with the start tags that end it.
 * https://html.spec.whatwg.org/multipage/syntax.html#optional-tags
 */
export const ENDED_BY: ReadonlyMap<string, Pick<ReadonlySet<string>, 'has'>> = new Map(
  Object.entries({
    html: new Set<string>(),
    head: { has: (name: string): boolean => !HEAD_CONTENT.has(name) },
    body: new Set<string>(),
    p: words(`${BLOCKS} dialog listing xmp plaintext`),
    li: words('li'),
    dd: ENDS_DEFINITION,
    dt: ENDS_DEFINITION,
    rb: ENDS_RUBY,
    rp: ENDS_RUBY,
    rt: ENDS_RUBY,
    rtc: words('rb rtc'),
    option: words('option optgroup hr'),
    optgroup: words('optgroup hr'),
    caption: ENDS_CELL,
    colgroup: words(`${TABLE_SECTIONS} tr td th`),
    thead: ENDS_SECTION,
    tbody: ENDS_SECTION,
    tfoot: ENDS_SECTION,
    tr: words(`${TABLE_SECTIONS} col tr`),
    td: ENDS_CELL,
    th: ENDS_CELL,
  }),
);

/** A start tag inside one of these ends nothing outside it. */
export const SCOPE_ELEMENTS = words(
  'table template button object marquee applet select svg math ul ol menu dl ruby datalist noscript',
);
