// The results of a release that were wrong, and are meant to differ. Each says which cases it is about, and checks
// that nothing else has changed in them.
import { isDeepStrictEqual } from 'node:util';
import { decodeHTML } from 'entities';
import { elements } from '../support/index.ts';

const valueIn = (markup, name) => elements(markup)[0]?.attributes[name.toLowerCase()];
const without = (pattern, before, after) => before.replace(pattern, '') === after.replace(pattern, '');
const decoded = (markup) => markup.replace(/%(?:2[35]|3F|0A|5C)/g, decodeURIComponent);
const isOneOf = (name, names) => names.split(' ').includes(name);
const isRecord = (value) => value?.constructor === Object;

const REACT_NAMES = { className: 'class', htmlFor: 'for', strokeWidth: 'stroke-width', defaultValue: 'value' };
const LISTS = 'role rel for htmlFor accept sandbox points sizes aria-describedby';
const IDS = 'for htmlFor aria-describedby';

/** By the last release that had the wrong result. Each takes the case and the markup before and after. */
export const CORRECTIONS = {
  ba6a5b8: {
    "React's names are the real attributes": ({ name }, before, after) =>
      name in REACT_NAMES &&
      without(/(?<= )[\w-]+(=(?:"[^"]*"))?(?=>)/, before, after) &&
      after.includes(` ${REACT_NAMES[name]}`) &&
      !before.includes(` ${REACT_NAMES[name]}=`),

    'a list of words is joined, and no JSON': ({ name, values: [list] }, _, after) =>
      isOneOf(name, LISTS) &&
      Array.isArray(list) &&
      valueIn(after, REACT_NAMES[name] ?? name) === list.join(isOneOf(name, 'accept sizes') ? ',' : ' '),

    'an object in key or ref is left out': ({ element, name, values: [value] }, _, after) =>
      isOneOf(name, 'key ref') && typeof value === 'object' && element === 'p' && after === '<p></p>',

    'a boolean is a word, or no attribute, where the bare name or "false" was misread': (
      { source, values: [value] },
      before,
      after,
    ) =>
      typeof value === 'boolean' &&
      without(
        / (?:value|hx-boost|hx-swap-oob|data-hx-indicator|aria-describedby)(?:="(?:true|false|)")?/,
        before,
        after,
      ) &&
      (value
        ? after.includes('="true"') !== source.includes('aria-')
        : /option|checkbox|hx-boost/.test(source)
          ? after.includes('="false"')
          : !after.includes('false')),

    'the value of a textarea is its text, and that of a select chooses an option': (
      { element, name, values: [value] },
      before,
      after,
    ) =>
      name === 'value' &&
      (element === 'select'
        ? after === '<select></select>'
        : element === 'textarea' &&
          elements(after)[0].text === (value === true ? 'true' : (valueIn(before, name) ?? ''))),

    'x-target is text, and no code': ({ name, values: [value] }, _, after) =>
      name === 'x-target' && (valueIn(after, name) ?? '') === String(typeof value === 'boolean' ? '' : (value ?? '')),

    'a space in a URL of srcset is encoded': ({ name }, before, after) =>
      name === 'srcset' && before.replace('b c', 'b%20c') === after,

    'a track may be a data: URL': ({ element, values: [value] }, before, after) =>
      element === 'track' && before.replace('about:invalid', value) === after,

    'a date field gets the day alone': ({ source }, before, after) =>
      source.includes('type="date"') && before.replace(/T[\d:.]+Z/, '') === after,

    'what would end a name in a URL is encoded, and true in a query is a word': ({ source, values }, before, after) => {
      const ends =
        values.some((value) => /50% off|^why\?$|^c#$|#1|#f00/.test(value)) || /\$\.png|text\/plain/.test(source);
      const [old, current] = [before, after].map((markup) => (ends ? decoded(markup) : markup));
      if (source.includes('text/plain')) return old === current;
      return old === (values.includes(true) ? current.replaceAll('=true', '=') : current);
    },

    'a hole in style may hold declarations, and a semicolon keeps them apart': (
      { name, text, values },
      before,
      after,
    ) => {
      if (name !== 'style' || !/(?:^|; )\$(?:$|[; ])/.test(text)) return false;
      const texts = values.filter((value) => typeof value === 'string' && value.includes(':'));
      const declarations = (markup) => markup.replace(/;(?= [\w-]+:)/g, '');
      return declarations(before.replaceAll('unset', () => texts.shift())) === declarations(after);
    },

    'a conditional comment has the rules for styles and links': ({ source }, before, after) =>
      source.startsWith('<!--[if') &&
      (source.includes('<style>')
        ? decodeHTML(before) === decodeHTML(after).replace('- -', '--')
        : before.replace(/(?<=href=")data:[^"]*/, 'about:invalid') === after),
  },

  '7550c38': {
    'an empty list of ids writes no attribute': ({ name, values: [list] }, before, after) =>
      isOneOf(name, IDS) && isDeepStrictEqual(list, []) && before.replace(/ [\w-]+="(?:\[\])?"/, '') === after,

    'each collected script has an element of its own': ({ way }, before, after) =>
      way === 'collected' && before.replace('\n;', '</script><script>') === after,

    "Unpoly's switches get the word false": ({ name, values: [value] }, _, after) =>
      name === 'up-follow' && value === false && valueIn(after, name) === 'false',
  },
};

/** The name of the correction that explains a difference from this release. */
export function correctionFor(release, example, before, after) {
  const releases = Object.keys(CORRECTIONS);
  const since = Object.values(CORRECTIONS).slice(releases.indexOf(release)).flatMap(Object.entries);
  return since.find(([, explains]) => explains(example, before, after))?.[0];
}

/** Where 7550c38 broke what ba6a5b8 wrote. Main must then write what ba6a5b8 did, or a correction of that. */
export const REGRESSIONS = {
  'a query or a fragment after a dash': ({ source }) => /[-_]\$/.test(source) && /href|url\(/.test(source),
  'the body of a data: URL': ({ source }) => source.includes('data:image'),
  'a CSS value that is continued': ({ name, text }) => name === 'style' && text.startsWith('$ '),
  "a custom element's key": ({ element, name }) => element === 'my-list' && isOneOf(name, 'key ref'),
  'a list of objects': ({ name, values: [list] }) => isOneOf(name, LISTS) && Array.isArray(list) && list.some(isRecord),
  'code and pictures in a conditional comment': ({ source }) => /^<!--\[if.*(?:style|v:fill)/.test(source),
};
