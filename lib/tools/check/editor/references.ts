// Finds every place in a project that names one prop: in tags, in its declaration, and in the code that gives or reads it.
import type ts from 'typescript';
import { contains, type Span } from '../finding.js';
import { readFiles } from '../source-file.js';
import type { TypedCode } from '../typed-code.js';
import type { Config, Program } from '../typescript/compiler.js';
import { nodesHolding, spanOf } from '../typescript/syntax.js';
import type { Definition } from './describe.js';
import { type Meaning, meaningOf } from './property-names.js';
import { typedFiles } from './typed-files.js';

export interface Reference extends Definition {
  readonly isInTag: boolean;
  readonly isDeclaration: boolean;
  readonly isShorthand: boolean;
}

export interface References {
  readonly name: string;
  /** The one at the cursor. */
  readonly here: Reference;
  readonly all: readonly Reference[];
  /** Why these are not all that would have to change with the name. */
  readonly obstacle: string | undefined;
  /** Whether another prop beside it has this name. */
  isTaken(name: string): boolean;
}

/** A name in the code, with what it stands for: declarations or, where there are none, symbols. */
interface Mention {
  readonly reference: Reference;
  readonly meaning: Meaning;
  readonly targets: readonly object[];
}

const wordPattern = (name: string): RegExp => new RegExp(`(?<![\\w$])${name.replace(/[$.]/g, '\\$&')}(?![\\w$])`, 'g');

function referenceAt(
  code: TypedCode,
  node: ts.Node,
  name: string,
): Omit<Reference, 'isDeclaration' | 'isShorthand'> | undefined {
  const {
    path,
    syntax: { text },
  } = code.file;
  const span = spanOf(node, code.syntax);
  const quotes = span.end - span.start > name.length ? 1 : 0;
  const prop = code.virtual?.tags.flatMap(({ props }) => props).find(({ key }) => key.start === span.start);
  const place: Span = prop?.origin ?? code.originOf({ start: span.start + quotes, end: span.end - quotes });
  // The rewriting writes names of its own, such as `children`.
  return text.slice(place.start, place.end) === name
    ? { ...place, path, text, isInTag: prop !== undefined }
    : undefined;
}

function mentionsIn(code: TypedCode, name: string): Mention[] {
  const { program, syntax } = code;
  const { Identifier, StringLiteral } = program.enums.SyntaxKind;
  const nodes = ([Identifier, StringLiteral] as const).flatMap((kind) =>
    nodesHolding<ts.Identifier | ts.StringLiteral>(syntax, wordPattern(name), kind),
  );
  return nodes.flatMap((node) => {
    const place = node.text === name && referenceAt(code, node, name);
    if (!place) return [];
    const meaning = meaningOf(node, program);
    const targets = meaning.symbols.flatMap((symbol): readonly object[] => {
      const declarations = program.declarationsOf(symbol);
      return declarations.length > 0 ? declarations : [symbol];
    });
    const isDeclaration = !place.isInTag && (targets.includes(node.parent) || meaning.isImplied);
    return { reference: { ...place, isDeclaration, isShorthand: meaning.isShorthand }, meaning, targets };
  });
}

/** The mentions that share a target with the first, or with one that does. */
function linkedTo(first: Mention, mentions: readonly Mention[]): Mention[] {
  const byTarget = new Map<object, Mention[]>();
  for (const mention of mentions)
    for (const target of mention.targets) if (!byTarget.get(target)?.push(mention)) byTarget.set(target, [mention]);
  const linked = new Set([first]);
  for (const { targets } of linked) {
    for (const target of targets) {
      for (const other of byTarget.get(target) ?? []) linked.add(other);
      byTarget.delete(target);
    }
  }
  return [...linked];
}

/** Nothing unless the word is a prop in some tag. TypeScript finds the references of any other name itself. */
export function referencesAt(
  program: Program,
  config: Config,
  path: string,
  word: Span,
  name: string,
): References | undefined {
  const own = new Set([...program.ownFiles(), ...config.files]);
  const holdsName = (text = ''): boolean => wordPattern(name).test(text);
  const files = readFiles(
    program,
    [...own].filter((file) => holdsName(program.sourceFile(file)?.text)),
  );
  if (!files.some(({ templates }) => templates.some(({ source }) => holdsName(source)))) return undefined;
  const broken = files.filter(
    ({ templates }) => templates.filter((one) => one.parse() && holdsName(one.source)).length > 0,
  );
  const codes = typedFiles(program, files);
  const mentions = codes.flatMap((code) => mentionsIn(code, name));
  const first = mentions.find(({ reference }) => reference.path === path && contains(reference, word.start));
  const linked = first ? linkedTo(first, mentions) : [];
  if (!first || !linked.some(({ reference }) => reference.isInTag)) return undefined;

  const all = linked.map(({ reference }) => reference);
  const declarations = new Set(
    linked.flatMap(({ meaning }) => meaning.symbols.flatMap((symbol) => codes[0].program.declarationsOf(symbol))),
  );
  let isForeign = false;
  for (const declaration of declarations) {
    const code = codes.find(({ file }) => file.path === declaration.getSourceFile().fileName);
    const node = (declaration as ts.NamedDeclaration).name;
    const place = code && node && referenceAt(code, node, name);
    isForeign ||= !code;
    // A search of the code does not reach those in JSDoc.
    if (place && !all.some(({ path, start }) => path === place.path && start === place.start))
      all.push({ ...place, isDeclaration: true, isShorthand: false });
  }
  let obstacle: string | undefined;
  if (name === 'children') obstacle = 'tagloom passes what stands between the tags by this name';
  else if (isForeign || !all.some(({ isDeclaration }) => isDeclaration)) obstacle = 'this project does not declare it';
  else if (broken.length > 0) obstacle = `a template in ${broken[0].path} has a mistake that hides its props`;
  const owners = new Set(linked.flatMap(({ meaning }) => meaning.owners));
  return {
    name,
    here: first.reference,
    all,
    obstacle,
    isTaken: (other) => [...owners].some((type) => codes[0].program.checker.getPropertyOfType(type, other)),
  };
}
