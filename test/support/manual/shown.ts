import { transformSync } from 'esbuild';
import { parse } from 'parse5';

// White space cannot show on either side of these elements' tags.
const BLOCK = new RegExp(
  '^(html|head|body|title|meta|link|style|script|template|main|header|footer|nav|section|article|aside|div|p|h[1-6]|' +
    'hr|br|pre|blockquote|figure|dialog|details|summary|[uod]l|li|d[dt]|form|fieldset|legend|option|optgroup|' +
    'table|caption|thead|tbody|tfoot|t[rdh])$',
);
// And not just inside these.
const INLINE_BLOCK = /^(button|select|video|audio)$/;
const EDGE = '\0';

function minified(code, loader) {
  try {
    return transformSync(code, { loader, minify: true, minifyIdentifiers: false }).code;
  } catch {
    // A page may show a script that is cut short, or in another language.
    return code;
  }
}

function attribute({ name, value }) {
  if (name === 'style') return `style=${minified(`a{${value}}`, 'css')}`;
  return `${name}=${JSON.stringify(name === 'class' ? value.split(/\s+/).filter(Boolean) : value)}`;
}

function content(element) {
  const { tagName, attrs, childNodes } = element.content ?? element;
  const text = childNodes[0]?.value ?? '';
  if (tagName === 'style') return minified(text, 'css');
  if (tagName === 'script') return minified(text, attrs.some(({ value }) => value.endsWith('json')) ? 'json' : 'js');
  if (tagName === 'pre' || tagName === 'textarea') return encodeURIComponent(text) + childNodes.slice(1).map(node);
  return childNodes.map(node).join('');
}

function node(given) {
  const { nodeName, tagName, value, data, attrs } = given;
  if (nodeName === '#text') return value.replaceAll('<', '&lt;');
  if (!tagName) return `<!${encodeURIComponent(data ?? nodeName)}>`;
  const outer = BLOCK.test(tagName) ? EDGE : '';
  const inner = INLINE_BLOCK.test(tagName) ? EDGE : outer;
  return `${outer}<${[tagName, ...attrs.map(attribute)].join(' ')}>${inner}${content(given)}${inner}</>${outer}`;
}

/** A page's DOM as text, without what a browser cannot show: white space beside blocks, and the layout of code. */
export const shown = (markup) =>
  content(parse(markup))
    .replace(/[ \t\n]+/g, ' ')
    .replace(/[ \0]*\0[ \0]*/g, '\n');
