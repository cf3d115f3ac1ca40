// JSX's `{name}`, where a template needs `${name}`.
import type { Attribute } from '../../../template/tree.js';
import { type Finding, hintAt, insertion, withFix } from '../finding.js';
import type { SourceFile } from '../source-file.js';
import type { Template } from '../template.js';
import type { Program } from '../typescript/compiler.js';
import { nodeAt } from '../typescript/syntax.js';
import type { Use } from '../uses.js';

/** A name with its properties, indexes and calls. `{{name}}` and `\${name}` are meant for another template language. */
const BRACES =
  /(?<![{$\\]|\{ )\{ *([\p{ID_Start}_$][\p{ID_Continue}$]*)(?:\??\.[\p{ID_Continue}$]+|\([^(){}\0]*\)|\[[^[\]{}\0]*\])* *\}(?!\})/gu;

/** Texts of the template's source, each with its offset. */
type Piece = readonly [text: string, offset: number];

/** In quotes, braces are often the syntax of Alpine, htmx or a route, and JSX would not read them either. */
function unquotedValue({ source }: Template, attribute: Attribute): Piece[] {
  const value = attribute.kind === 'named' ? attribute.value : undefined;
  return value && !/["']/.test(source[value.offset - 1]) ? [[value.texts[0], value.offset]] : [];
}

function piecesOf(template: Template, use: Use): Piece[] {
  if (use.kind === 'attribute') return unquotedValue(template, use.node);
  if (use.kind === 'component') return use.node.attributes.flatMap((prop) => unquotedValue(template, prop));
  if (use.kind !== 'text' || use.around.showsSource || !use.node.text.includes('{')) return [];
  // From the source, since the node's white space has been tidied.
  const { offset } = use.node;
  return [[template.source.slice(offset).split(/[<\0]/, 1)[0], offset]];
}

export function strayBraces(program: Program, file: SourceFile, template: Template, use: Use): Finding[] {
  return piecesOf(template, use).flatMap(([text, offset]) =>
    [...text.matchAll(BRACES)].flatMap(({ 0: written, 1: name, index }) => {
      const span = template.spanAt(offset + index, written.length);
      if (!program.localValue(name, nodeAt(file.syntax, template.tag))) return [];
      const message = `The page will show ${written} as it stands. Write $${written} for the value, or &#123; for a brace.`;
      return withFix(hintAt(span, 'plain-braces', message), `Change to $${written}`, insertion(span.start, '$'));
    }),
  );
}
