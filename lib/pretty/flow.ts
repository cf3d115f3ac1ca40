// Where white space shows in a page: by the element, and by what the page's own CSS says about it.
import { BLOCK_ELEMENTS, TEXT_ELEMENTS, TEXTLESS_ELEMENTS, VERBATIM_ELEMENTS } from '../data/elements.js';

/** As much of an element as its flow depends on. */
export interface Styled {
  readonly name: string;
  attribute(name: string): string | undefined;
}

export interface Flow {
  /** White space cannot show before or after it. */
  readonly isBlock: boolean;
  /** White space cannot show directly inside it. */
  readonly isTight: boolean;
  /** White space cannot show at the start or the end of its content. */
  readonly trimsInside: boolean;
  /** Its content must stay as it is. */
  readonly isVerbatim: boolean;
  /** CSS makes white space show where the element alone would not. */
  readonly isRestyled: boolean;
}

const KEEPS_SPACE = /(?:^|[;\s])white-space(?:-collapse)?\s*:\s*(?:pre|break-spaces|var\()/i;
/** The classes by which Tailwind and its kin say the same. */
const CLASS_KEEPS_SPACE = /(?:^|[:!])(?:whitespace-(?:pre|break-spaces)|(?:[\w-]+-)?pre-?(?:wrap|line)$)/;
const IS_INLINE = /(?:^|[;\s])display\s*:\s*(?:(?:-\w+-)?inline|contents|ruby|var\()/i;
/** The text on both sides of such a box may meet. */
const LEAVES_FLOW = /(?:^|[;\s])(?:display\s*:\s*none|float\s*:\s*(?!none|\s)|position\s*:\s*(?:absolute|fixed))/i;

export const holdsNoText = (name: string): boolean => TEXTLESS_ELEMENTS.has(name) || /^(?:html|svg|g|defs)$/.test(name);

/** A key that every element has which the selector could match: from its last part, a class, an id or a name. */
function keyOf(selector: string): string {
  const last = selector.split(/[\s>+~]+/).at(-1) ?? '';
  const subject = last.replace(/(?<!\\):.*/s, '');
  const key = /[.#](?:[\w\u0080-\uffff-]|\\\W)+(?![\w\\-])/.exec(subject) ?? /^[\w-]+/.exec(subject);
  return key ? key[0].replaceAll('\\', '').toLowerCase() : '*';
}

/** The declarations that matter here, by key. It errs on the side of finding too many. */
function readSheet(sheet: string): Map<string, Set<string>> {
  const rules = new Map<string, Set<string>>();
  const selectors: string[] = [];
  const pieces = sheet.replace(/\/\*.*?(?:\*\/|$)|"[^"\n]*"|'[^'\n]*'/gs, '').split(/([{}])/);
  for (let index = 0; index < pieces.length; index += 2) {
    const piece = pieces[index];
    const owner = selectors.findLast((selector) => !selector.startsWith('@'));
    const found = [KEEPS_SPACE, IS_INLINE, LEAVES_FLOW].flatMap((pattern) => pattern.exec(piece)?.[0] ?? []);
    if (owner !== undefined && found.length > 0) {
      for (const selector of owner.replace(/\([^()]*\)|\[[^[\]]*\]/g, ':').split(',')) {
        if (/:(?:before|after|marker|placeholder|backdrop)\s*$/i.test(selector)) continue;
        const key = keyOf(selector.trim());
        rules.set(key, new Set([...(rules.get(key) ?? []), ...found]));
      }
    }
    if (pieces[index + 1] === '{') selectors.push(piece.slice(piece.lastIndexOf(';') + 1).trim());
    else selectors.pop();
  }
  return rules;
}

/** Judges the elements of a page whose `style` elements hold `sheets`. */
export function flowJudge(sheets: readonly string[]): (element: Styled) => Flow {
  const rules = readSheet(sheets.join('\n'));
  return ({ name, attribute }) => {
    const classes = attribute('class')?.match(/\S+/g) ?? [];
    const keys = ['*', name, `#${attribute('id') ?? ''}`, ...classes.map((word) => `.${word}`)];
    const style = [...keys.flatMap((key) => [...(rules.get(key.toLowerCase()) ?? [])]), attribute('style')].join(';');
    const keepsSpace =
      KEEPS_SPACE.test(style) ||
      classes.some((word) => CLASS_KEEPS_SPACE.test(word)) ||
      attribute('xml:space') === 'preserve';
    const isBlockByName = BLOCK_ELEMENTS.has(name);
    const isInline = isBlockByName && IS_INLINE.test(style);
    const isAside = LEAVES_FLOW.test(style) || attribute('hidden') !== undefined || attribute('popover') !== undefined;
    return {
      isBlock: isBlockByName && (/^(?:html|head|body)$/.test(name) || !(isInline || isAside)),
      isTight: holdsNoText(name),
      trimsInside: holdsNoText(name) || (isBlockByName && !isInline),
      isVerbatim: keepsSpace || VERBATIM_ELEMENTS.has(name) || TEXT_ELEMENTS.has(name) || name === 'plaintext',
      isRestyled: isInline || (keepsSpace && !VERBATIM_ELEMENTS.has(name)),
    };
  };
}
