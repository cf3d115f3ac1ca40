import { HtmlError } from '../../errors/error.js';
import { childrenOf, type DomParent, elementsOf, parseMarkup } from '../../pretty/dom.js';
import { flowsIn } from '../../pretty/dom-flow.js';
import { firstDifference } from '../../pretty/outline.js';
import { render } from '../../render/whole.js';
import { createHtml, xml } from '../../tags/html.js';
import { InputFault, type Note } from './fault.js';
import { lineBreakNotes } from './line-breaks.js';
import { templateText } from './literals.js';
import type { Printed } from './module.js';
import { serialize } from './serialize.js';

const stringsOf = (source: string): TemplateStringsArray => Object.assign([source], { raw: [source] });

/** Why `html` would not give the page back from this source, or undefined if it would. */
function objectionTo(source: string, root: DomParent, whitespace: 'collapse' | 'preserve'): string | undefined {
  try {
    // With a nonce, so that a bare `nonce` shows up as a difference.
    const rendered = render(createHtml({ whitespace })(stringsOf(source)), { nonce: 'probe' });
    return firstDifference(root, parseMarkup(rendered).root) && 'It would give another page.';
  } catch (error) {
    // The place that the message starts with is this call, which means nothing to the user.
    if (error instanceof HtmlError) return error.message.split('\n')[0].replace(/^.*?:\d+:\d+: /, '');
    throw error;
  }
}

/** Beside components that collapse white space, a tag that keeps it needs another name than `html`. */
function printed(source: string, whitespace: 'collapse' | 'preserve', keepingTag: string): Printed {
  const text = templateText(source);
  if (whitespace === 'collapse') return { source: `html\`\n${text}\n\``, imports: new Set(['html']) };
  const header = `// White space matters in this page.\nconst ${keepingTag} = createHtml({ whitespace: 'preserve' });\n`;
  return { source: `${keepingTag}\`${text}\``, imports: new Set(['createHtml']), header };
}

/** The template for an XML file as it is written, or undefined if it is not sound XML. */
export function toXmlTemplate(source: string): Printed | undefined {
  try {
    render(xml(stringsOf(source)));
  } catch (error) {
    if (error instanceof HtmlError) return undefined;
    throw error;
  }
  return { source: `xml\`\n${templateText(source.trim())}\n\``, imports: new Set(['xml']) };
}

/** `written` is the author's own spelling, which is kept if a template reads it as a browser does. */
export function toTemplate(root: DomParent, written: string | undefined, notes: Note[], keepingTag = 'html'): Printed {
  const flowOf = flowsIn(root);
  const isRestyled = elementsOf(root).some((element) => flowOf(element).isRestyled);
  const regular = childrenOf(root)
    .map(serialize)
    .join(root.nodeName === '#document' ? '\n' : '');
  let objection: string | undefined;
  for (const source of written === undefined ? [regular] : [written, regular]) {
    for (const whitespace of isRestyled ? (['preserve'] as const) : (['collapse', 'preserve'] as const)) {
      const trimmed = whitespace === 'collapse' ? source.replace(/^\n+|(?<!\n)\n+$/g, '') : source;
      objection = objectionTo(whitespace === 'collapse' ? `\n${trimmed}\n` : trimmed, root, whitespace);
      if (objection !== undefined) continue;
      if (whitespace === 'collapse') notes.push(...lineBreakNotes(root));
      return printed(trimmed, whitespace, keepingTag);
    }
  }
  throw new InputFault(`A template cannot hold this page. ${objection} Try --to builder or --to jsx.`);
}
