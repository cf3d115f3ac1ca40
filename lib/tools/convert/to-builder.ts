import { KNOWN_NAMES } from '../../builder/names.js';
import type { Attribute, Call, ElementCall } from './calls.js';
import { propertyKey, stringLiteral, textLiteral } from './literals.js';
import { fits, INDENT, onLines, valueSource } from './print.js';

function list(open: string, items: readonly string[], close: string, margin: string, padding = ''): string {
  const line = `${open}${padding}${items.join(', ')}${padding}${close}`;
  const isLoneLiteral = items.length === 1 && /^(?:js|css|raw)\b/.test(items[0]);
  return items.length === 0 || isLoneLiteral || fits(line, margin)
    ? line
    : `${open}${onLines(items, margin, ',')}${close}`;
}

export function objectSource(attributes: readonly Attribute[], margin: string): string {
  const entries = attributes.map(([name, value]) => `${propertyKey(name)}: ${valueSource(value)}`);
  return entries.length > 0 ? list('{', entries, '}', margin, ' ') : '{}';
}

function attributesText({ attributes }: ElementCall, margin: string): string[] {
  if (typeof attributes === 'string') return [attributes];
  return attributes.length > 0 ? [objectSource(attributes, margin)] : [];
}

/** Adds the names that it uses to `imports`. */
export function toBuilder(calls: readonly Call[], imports: Set<string>, outerMargin: string): string {
  function print(call: Call, margin: string): string {
    if (typeof call === 'string') return textLiteral(call);
    if (call.kind === 'expression') return call.source;
    const children = call.children.map((child) => print(child, margin + INDENT));
    if (call.kind === 'wrapper') return `html\`${call.before}\${${list('[', children, ']', margin)}}${call.after}\``;
    const { name } = call;
    const attributes = attributesText(call, margin + INDENT);
    if (!KNOWN_NAMES.has(name) && !name.includes('-')) {
      imports.add('h');
      return list('h(', [stringLiteral(name), attributes[0] ?? 'null', ...children], ')', margin);
    }
    imports.add('tags');
    const callee = name.includes('-') ? `tags[${stringLiteral(name)}]` : `tags.${name}`;
    return list(`${callee}(`, [...attributes, ...children], ')', margin);
  }

  if (calls.length === 1 && typeof calls[0] !== 'string') return print(calls[0], outerMargin);
  imports.add('createDocument');
  const items = calls.map((call) => print(call, outerMargin + INDENT));
  return list('createDocument().append(', items, ')', outerMargin);
}
