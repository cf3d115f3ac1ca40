// Questions about types, asked in a way that suits every version.
import type ts from 'typescript';
import type { Program } from './compiler.js';

/** Whether a type is that of a view from the copy of tagloom in `library`. */
export function isView(program: Program, type: ts.Type, library: string): boolean {
  const marker = program.checker.getPropertyOfType(type, 'markup');
  return marker !== undefined && (program.declaringFile(marker)?.startsWith(`${library}/`) ?? false);
}

/** `js`, `css` or `url`, if the type is that of what the tag of this name makes. */
export function languageOf({ checker }: Program, type: ts.Type): string | undefined {
  const [, name] = /^(?:Code<")?(js|css|Url)\b/.exec(checker.typeToString(type)) ?? [];
  return name && checker.getPropertyOfType(type, 'trusted') ? name.toLowerCase() : undefined;
}

/** Whether its values are functions or classes. */
export function isCallable({ checker, enums }: Program, type: ts.Type): boolean {
  const { Call, Construct } = enums.SignatureKind;
  return [Call, Construct].some((kind) => checker.getSignaturesOfType(type, kind).length > 0);
}

/** The one value of a literal type, in a list. The list is empty for any other type. */
export function literalOf({ checker, enums }: Program, type: ts.Type): unknown[] {
  const { StringLiteral, NumberLiteral, BooleanLiteral, Null, Undefined } = enums.TypeFlags;
  if (type.flags & (StringLiteral | NumberLiteral)) return [(type as ts.LiteralType).value];
  if (type.flags & BooleanLiteral) return [checker.typeToString(type) === 'true'];
  if (type.flags & Null) return [null];
  return type.flags & Undefined ? [undefined] : [];
}

/** What an import stands for, or the symbol itself. */
export const targetOf = ({ checker, enums }: Program, symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & enums.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** The string literals among the members of a type. */
export const stringsOf = (program: Program, type: ts.Type): string[] =>
  program.membersOf(type).flatMap((member) => literalOf(program, member).filter((value) => typeof value === 'string'));
