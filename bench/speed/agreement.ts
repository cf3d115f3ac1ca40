import { type DefaultTreeAdapterTypes as Dom, parse } from 'parse5';

/** vhtml writes `required="true"`, and Preact ends a style with a semicolon. */
function meaning(name: string, value: string): string {
  if (['required', 'selected', 'defer'].includes(name)) return '';
  return name === 'style' ? value.replace(/;$/, '') : value;
}

function outline(node: Dom.Node): string {
  if ('value' in node) return JSON.stringify(node.value).slice(1, -1).replaceAll('<', '\\<');
  if (!('childNodes' in node)) return node.nodeName === '#comment' ? '' : node.nodeName;
  const attributes = 'attrs' in node ? node.attrs.map(({ name, value }) => [name, meaning(name, value)]) : [];
  return `<${node.nodeName}${JSON.stringify(attributes.sort())}>${node.childNodes.map(outline).join('')}</>`;
}

/** What a browser builds, comments aside, as text to compare. A row needs a table around it, or its tags are dropped. */
export const domOf = (markup: string): string => outline(parse(markup.startsWith('<tr') ? `<table>${markup}` : markup));

/** The two texts around the first place where they differ, if they do. */
export function firstDifference(one: string, other: string): string | undefined {
  if (one === other) return undefined;
  let index = 0;
  while (one[index] === other[index]) index++;
  return [one, other].map((text) => `  ${text.slice(Math.max(0, index - 60), index + 60)}`).join('\n');
}

/** The JSX source spells three names as React needs them, and tagloom writes a name as it is given. */
export const withHtmlNames = (markup: string): string =>
  markup.replace(/ (?:charSet|srcSet|dateTime)="/g, (name) => name.toLowerCase());
