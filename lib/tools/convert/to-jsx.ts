import type { Attribute, Call } from './calls.js';
import { stringLiteral, textLiteral, UNSEEN } from './literals.js';
import { fits, INDENT, onLines, valueSource } from './print.js';

const NAME = /^[a-z_][\w-]*(?::[a-z_][\w-]*)?$/i;

function attributeText([name, value]: Attribute): string {
  const source = valueSource(value);
  if (!NAME.test(name)) return `{...{ ${stringLiteral(name)}: ${source} }}`;
  if (value === true) return name;
  const isPlain = typeof value === 'string' && !UNSEEN.test(value) && !/"|&[#\w]+;/.test(value);
  return isPlain ? `${name}="${value}"` : `${name}={${source}}`;
}

/** JSX drops the spaces at the ends of a line, so on a line of its own a text has them spelled out. */
function childText(text: string, hasOwnLine: boolean): string {
  if (UNSEEN.test(text) || /[{}<>]|&[#\w]+;| {2}|^ ?\/[/*]/.test(text)) return `{${textLiteral(text)}}`;
  return hasOwnLine ? text.replace(/^ | $/g, "{' '}") : text;
}

function withChildren(start: string, children: readonly Call[], end: string, margin: string): string {
  const printed = children.map((child) => {
    if (typeof child === 'string') return '';
    const source = expression(child, margin + INDENT);
    return child.kind === 'element' ? source : `{${source}}`;
  });
  const texts = (hasOwnLine: boolean): string[] =>
    children.map((child, index) => (typeof child === 'string' ? childText(child, hasOwnLine) : printed[index]));
  const line = start + texts(false).join('') + end;
  const [first] = children;
  const isLoneLiteral = children.length === 1 && typeof first !== 'string' && first.kind === 'expression';
  return children.length === 0 || isLoneLiteral || fits(line, margin)
    ? line
    : start + onLines(texts(true), margin) + end;
}

function expression(call: Exclude<Call, string>, margin: string): string {
  if (call.kind === 'expression') return call.source;
  if (call.kind === 'wrapper') {
    return `html\`${call.before}\${${withChildren('<>', call.children, '</>', margin)}}${call.after}\``;
  }
  const attributes =
    typeof call.attributes === 'string' ? [`{...${call.attributes}}`] : call.attributes.map(attributeText);
  const line = [`<${call.name}`, ...attributes].join(' ');
  const isShort = attributes.length < 2 || fits(line, margin);
  const start = isShort ? line : `<${call.name}${onLines(attributes, margin)}`;
  if (call.children.length === 0) return `${start}${isShort ? ' ' : ''}/>`;
  return withChildren(`${start}>`, call.children, `</${call.name}>`, margin);
}

export function toJsx(calls: readonly Call[], margin: string): string {
  const [first] = calls;
  const isLone = calls.length === 1 && typeof first !== 'string';
  const view = isLone ? expression(first, margin + INDENT) : withChildren('<>', calls, '</>', margin + INDENT);
  return `(${onLines([view], margin)})`;
}
