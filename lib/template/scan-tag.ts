// Reads one start or end tag: https://html.spec.whatwg.org/multipage/parsing.html#tag-open-state
import { VOID_ELEMENTS } from '../data/elements.js';
import { HOLE_MARK } from '../errors/position.js';
import type { Cursor } from './cursor.js';
import { slashBelongsToValue } from './slash.js';
import type { Attribute, EndToken, HoleNode, NamedAttribute, ParentNode, Stretch, Token } from './tree.js';

const SPACE = /[ \t\n\r\f]*/y;
const TAG_NAME = /[^ \t\n\r\f/>\0]*/y;
const ATTRIBUTE_NAME = /[^ \t\n\r\f/>\0][^ \t\n\r\f/>=\0]*/y;
const EQUALS = /[ \t\n\r\f]*=[ \t\n\r\f]*/y;
const UNQUOTED_VALUE = /[^ \t\n\r\f>]*/y;
const TAG_END = /(?:\/[ \t\n\r\f]*)?>/y;
const STRAY_SLASH = /\//y;
const SPREAD = /\.\.\.(?=\0)/y;
const AFTER_NAME = /[ \t\n\r\f/>]|$/y;

/** Whether the slash in `name=value/>` is part of the value. */
type KeepsSlash = (name: string, value: string) => boolean;

function takeName(cursor: Cursor): HoleNode | string {
  const name = cursor.takeHole() ?? (cursor.take(TAG_NAME) as string);
  if (cursor.peek(AFTER_NAME) !== undefined) return name;
  const offset = typeof name === 'string' ? cursor.offset : name.offset;
  const remedy = 'Put the whole name in the hole: <${`h${level}`}>…<//>. For a less-than sign, write &lt;.';
  throw cursor.error(offset, 'misplaced-hole', 'A hole is inside the name of a tag', remedy);
}

function takeValue(cursor: Cursor, name: string, keepsSlash: KeepsSlash): Stretch {
  const { source, offset } = cursor;
  const quote = source[offset];
  if (quote === '"' || quote === "'") {
    const end = source.indexOf(quote, offset + 1);
    if (end < 0) throw cursor.unfinished(offset, 'the value of an attribute', `a closing ${quote}`);
    cursor.offset++;
    const value = cursor.takeStretch(end);
    cursor.offset++;
    return value;
  }
  const written = cursor.peek(UNQUOTED_VALUE) as string;
  const end = offset + written.length;
  const closes =
    written.endsWith('/') &&
    source[end] === '>' &&
    (written.includes(HOLE_MARK) || !keepsSlash(name, written.slice(0, -1)));
  return cursor.takeStretch(closes ? end - 1 : end);
}

function takeAttribute(cursor: Cursor, keepsSlash: KeepsSlash): Attribute {
  const { offset } = cursor;
  const isSpread = cursor.take(SPREAD) !== undefined;
  const hole = cursor.takeHole();
  if (hole && cursor.peek(AFTER_NAME) !== undefined && cursor.peek(EQUALS) === undefined) {
    return { kind: isSpread ? 'spread' : 'flag', hole, offset };
  }
  const name = hole ? '' : (cursor.take(ATTRIBUTE_NAME) as string);
  if (hole || cursor.source[cursor.offset] === HOLE_MARK) {
    const remedy = 'Spread an object to compute a name: ...${{ [name]: value }}.';
    throw cursor.error(
      hole?.offset ?? cursor.offset,
      'misplaced-hole',
      'A hole is inside the name of an attribute',
      remedy,
    );
  }
  return { kind: 'named', name, offset, value: cursor.take(EQUALS) ? takeValue(cursor, name, keepsSlash) : undefined };
}

/** Holes never count as the same, since their values are not known yet. On a component, a bare name is `true`. */
function haveOneValue(one: NamedAttribute, other: NamedAttribute, isProp: boolean): boolean {
  if (one.value?.holes.length || other.value?.holes.length) return false;
  const bare = isProp ? undefined : '';
  return (one.value?.texts[0] ?? bare) === (other.value?.texts[0] ?? bare);
}

function repeated(cursor: Cursor, { name, offset }: NamedAttribute): Error {
  const remedy = 'Remove one, or join their values: a browser would keep only the first.';
  return cursor.error(offset, 'repeated-attribute', `The attribute ${name} is repeated`, remedy);
}

/** Reads the start tag whose `<` the cursor is at. */
export function scanStartTag(cursor: Cursor, slashesClose = true): Token & { kind: 'start' } {
  const offset = cursor.offset++;
  const name = takeName(cursor);
  // Props and XML names have case.
  const keepsCase = typeof name !== 'string' || cursor.isXml;
  const key = typeof name !== 'string' ? '' : cursor.isXml ? name : name.toLowerCase();
  const keepsSlash: KeepsSlash = (attribute, value) =>
    !keepsCase && (!(slashesClose || VOID_ELEMENTS.has(key)) || slashBelongsToValue(key, attribute, value));
  const attributes: Attribute[] = [];
  const seen = new Map<string, NamedAttribute>();
  let lastSpread = -1;
  let ending: string | undefined;
  for (;;) {
    cursor.take(SPACE);
    if (cursor.isAtEnd) throw cursor.unfinished(offset, 'a tag', '>, or write &lt; for a less-than sign');
    ending = cursor.take(TAG_END);
    if (ending) break;
    if (cursor.take(STRAY_SLASH)) continue;
    const attribute = takeAttribute(cursor, keepsSlash);
    if (attribute.kind !== 'named') lastSpread = attribute.offset;
    else {
      const attributeKey = keepsCase ? attribute.name : attribute.name.toLowerCase();
      const earlier = seen.get(attributeKey);
      if (earlier && !haveOneValue(earlier, attribute, typeof name !== 'string')) throw repeated(cursor, attribute);
      // After a spread it is not idle: it wins over the spread's value.
      if (earlier && earlier.offset > lastSpread) continue;
      seen.set(attributeKey, attribute);
    }
    attributes.push(attribute);
  }

  const isSelfClosed = ending !== '>';
  const children: never[] = [];
  let node: ParentNode;
  if (typeof name !== 'string')
    node = { kind: 'component', hole: name, endHole: undefined, offset, attributes, children };
  else if (name === '') node = { kind: 'fragment', offset, attributes, children };
  else node = { kind: 'element', name, key, isSelfClosed, omitsEndTag: false, offset, attributes, children };
  return { kind: 'start', node, isSelfClosed };
}

/** Reads the end tag whose `</` the cursor is at. */
export function scanEndTag(cursor: Cursor): EndToken {
  const { offset } = cursor;
  cursor.offset += 2;
  const name = takeName(cursor);
  cursor.take(SPACE);
  if (cursor.take(TAG_END)) {
    if (typeof name !== 'string') return { kind: 'end', offset, hole: name };
    return name === '' ? { kind: 'end', offset } : { kind: 'end', offset, name };
  }
  if (!cursor.source.includes('>', cursor.offset)) throw cursor.unfinished(offset, 'an end tag', '>');
  throw cursor.error(
    offset,
    'stray-tag',
    'An end tag holds more than a name',
    'Write </name>, with attributes on the start tag.',
  );
}
