// Finds the templates in files. A tag is known by the brand on its type, so its name does not matter.
import { posix } from 'node:path';
import type ts from 'typescript';
import { type Finding, findingAt } from './finding.js';
import { Template } from './template.js';
import type { Program } from './typescript/compiler.js';
import { nodesHolding, spanOf } from './typescript/syntax.js';

export interface SourceFile {
  readonly path: string;
  readonly syntax: ts.SourceFile;
  /** In order of their starts, nested ones included. */
  readonly templates: Template[];
  /** Tagged templates with any other tag. */
  readonly others: ts.TaggedTemplateExpression[];
  readonly findings: Finding[];
  /** The folder of the tagloom modules that the file's tags come from. It need not be the copy that is running. */
  library: string;
}

interface Brand {
  readonly isXml: boolean;
  readonly library: string;
}

function brandOf(program: Program, type: ts.Type): Brand | undefined {
  const { checker } = program;
  const symbol = checker.getPropertyOfType(type, '~tagloom');
  const declaredIn = symbol && program.declaringFile(symbol);
  if (!declaredIn) return undefined;
  const isXml = checker.typeToString(checker.getTypeOfSymbol(symbol)) === '"xml"';
  return { isXml, library: posix.join(declaredIn, '../..') };
}

const UNTYPED_TAG =
  'This tag has no type, so its templates are not checked. ' +
  'Make sure that TypeScript resolves its import, or give it the type TemplateTag.';

export function readFiles(program: Program, paths: readonly string[]): SourceFile[] {
  const { SyntaxKind, TypeFlags } = program.enums;
  const tagged = paths.flatMap((path) => {
    const syntax = program.sourceFile(path);
    if (!syntax) return [];
    const nodes = nodesHolding<ts.TaggedTemplateExpression>(syntax, /`/g, SyntaxKind.TaggedTemplateExpression);
    return [{ path, syntax, nodes }];
  });
  program.foresee({ typed: tagged.flatMap(({ nodes }) => nodes.map((node) => node.tag)) });
  const brands = new Map<ts.Type, Brand | undefined>();

  return tagged.map(({ path, syntax, nodes }) => {
    const file: SourceFile = { path, syntax, templates: [], others: [], findings: [], library: '' };
    for (const node of nodes) {
      const type = program.checker.getTypeAtLocation(node.tag);
      if (!brands.has(type)) brands.set(type, brandOf(program, type));
      const brand = brands.get(type);
      if (brand) {
        file.templates.push(new Template(syntax, node, brand.isXml));
        file.library = brand.library;
        continue;
      }
      file.others.push(node);
      const span = spanOf(node.tag, syntax);
      const isLikelyOurs = /(?:^|\.)(?:html|xml)$/.test(syntax.text.slice(span.start, span.end));
      if (type.flags & TypeFlags.Any && isLikelyOurs && file.findings.length === 0) {
        file.findings.push(findingAt(span, 'not-checked', UNTYPED_TAG));
      }
    }
    return file;
  });
}
