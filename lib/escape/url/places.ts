// Finds where each hole of a URL stands. Only the static text decides, so data cannot move a later hole.
import { HOLE_MARK } from '../../errors/position.js';

/** `query` is in a query, but neither a name nor a value. `body` and `base64` are the content of a `data:` URL. */
export type UrlPart = 'start' | 'host' | 'path' | 'query' | 'name' | 'value' | 'fragment' | 'body' | 'base64';

export interface UrlPlace {
  readonly part: UrlPart;
  /** The hole's own URL up to the hole, with a mark for each earlier hole. */
  readonly head: string;
  /** The static text from the hole to the next one. */
  readonly after: string;
  /** Whether nothing at all follows the hole. */
  readonly isLast: boolean;
}

type State = 'start' | 'path' | 'query' | 'value';

const IN_BODY = /^\s*data:[^,#]*,[^#]*$/i;
const IN_HOST = /^\s*(?:(?:[a-z][a-z\d+.-]*|\0):)?\/\/[^\\/?#]*$/i;

function partOf(state: State, head: string, after: string): UrlPart {
  if (state === 'value') return state;
  if (state === 'query' && after.startsWith('=')) return 'name';
  if (IN_BODY.test(head)) return /^[^,]*;\s*base64\s*,/i.test(head) ? 'base64' : 'body';
  if (state !== 'path') return state;
  if (head.includes('#')) return 'fragment';
  return IN_HOST.test(head) ? 'host' : 'path';
}

/** The place of each hole between the texts. In a list, `separator` is what ends one URL. */
export function urlPlaces(texts: readonly string[], separator?: RegExp): UrlPlace[] {
  let state: State = 'start';
  let head = '';
  return texts.slice(1).map((after, index) => {
    const stretches = separator ? texts[index].split(separator) : [texts[index]];
    const text = stretches[stretches.length - 1];
    if (stretches.length > 1) state = 'start';
    head = index === 0 || stretches.length > 1 ? text : head + HOLE_MARK + text;
    for (const character of text) {
      if (character === '&' || (character === '?' && state !== 'value')) state = 'query';
      else if (character === '=' && state === 'query') state = 'value';
      else if (character === '#' || state === 'start') state = 'path';
    }
    return { part: partOf(state, head, after), head, after, isLast: after === '' && index === texts.length - 2 };
  });
}

/** Whether the hole stands straight after `?` or `&`, where an object is a query. */
export const takesQuery = ({ part, head }: UrlPlace): boolean => part === 'query' && /[?&]$/.test(head);
