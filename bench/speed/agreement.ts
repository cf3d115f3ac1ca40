import { type DefaultTreeAdapterTypes as Dom, parse } from 'parse5';

/** vhtml writes `required="true"`, and Preact ends a style with a semicolon. */
function meaning(name: string, value: string): string {
  if (name === 'required' || name === 'selected') return '';
  return name === 'style' ? value.replace(/;$/, '') : value;
}

function outline(node: Dom.Node): string {
  if ('value' in node) return JSON.stringify(node.value).slice(1, -1).replaceAll('<', '\\<');
  if (!('childNodes' in node)) return node.nodeName === '#comment' ? '' : node.nodeName;
  const attributes = 'attrs' in node ? node.attrs.map(({ name, value }) => [name, meaning(name, value)]) : [];
  return `<${node.nodeName}${JSON.stringify(attributes.sort())}>${node.childNodes.map(outline).join('')}</>`;
}

/** Whether a browser builds the same from both, comments aside. */
export const sameDom = (one: string, other: string): boolean => outline(parse(one)) === outline(parse(other));
