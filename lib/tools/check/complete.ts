// The props that may be written at a place in a component's tag.
import type ts from 'typescript';
import { HtmlError } from '../../errors/error.js';
import { HOLE_MARK } from '../../errors/position.js';
import { scan } from '../../template/scan.js';
import type { ComponentNode } from '../../template/tree.js';
import { readDeclarations } from './declarations.js';
import { TagProps } from './props.js';
import { rewrite } from './rewrite.js';
import { readFiles } from './source-file.js';
import type { Template } from './template.js';
import type { Program } from './typescript/compiler.js';
import { Vocabulary } from './vocabulary.js';

export interface Completion {
  readonly name: string;
  readonly type: string;
  readonly isRequired: boolean;
}

/** Stands where the cursor is. It is a noncharacter, so no template holds it. */
const CURSOR = '\ufdd0';

function tagWithCursor(source: string, isXml: boolean): ComponentNode | undefined {
  try {
    for (const token of scan(source, isXml)) {
      if (token.kind !== 'start' || token.node.kind !== 'component') continue;
      const { attributes } = token.node;
      const others = attributes.filter((attribute) => attribute.kind !== 'named' || !attribute.name.includes(CURSOR));
      if (others.length < attributes.length) return { ...token.node, attributes: others };
    }
  } catch (error) {
    if (!(error instanceof HtmlError)) throw error;
  }
  return undefined;
}

/** The tag in which a name is being typed, without that name. Tags need not be balanced, and this one need not end. */
function tagAt(template: Template, offset: number): ComponentNode | undefined {
  const before = template.sourceBefore(offset);
  if (before === undefined) return undefined;
  const after = template.texts.join(HOLE_MARK).slice(before.length);
  const restOfTag = /^(?:[^<>"']|"[^"]*"|'[^']*')*/.exec(after)?.[0];
  return (
    tagWithCursor(`${before}${CURSOR}${restOfTag}>`, template.isXml) ??
    tagWithCursor(`${before}${CURSOR}>`, template.isXml)
  );
}

export function complete(program: Program, path: string, offset: number): Completion[] {
  const [file] = readFiles(program, [path]);
  const template = file?.templates.findLast(({ start, end }) => start < offset && offset < end);
  const node = template && tagAt(template, offset);
  if (!node) return [];
  // The templates around it give callbacks their parameters, and the component may be one of those.
  for (const other of file.templates) other.parse();
  template.tree = [node];
  const { virtual } = rewrite(file, new Vocabulary(readDeclarations(program, file.library)));
  const { start } = template.spanAt(node.offset, 0);
  const tag = virtual.tags.find(({ origin }) => origin.start === start);
  if (!tag) return [];

  const rewritten = program.withFiles(new Map([[path, virtual.text]]));
  const { checker } = rewritten;
  const props = new TagProps(rewritten, rewritten.sourceFile(path) as ts.SourceFile, tag);
  const written = new Set(['children', ...tag.props.map(({ name }) => name)]);
  return props.all
    .filter(({ name }) => !written.has(name))
    .map((symbol) => ({
      name: symbol.name,
      type: checker.typeToString(checker.getTypeOfSymbol(symbol)),
      isRequired: props.isRequired(symbol),
    }));
}
