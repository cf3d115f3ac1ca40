// What the checker needs of TypeScript. Versions 5 and 6 provide it in one way and version 7 in another, but their
// nodes and type checkers are alike enough to share the declarations of the former.
import { sep } from 'node:path';
import type ts from 'typescript';

/** Texts that stand in for files on disk, by path. */
export type Overlay = ReadonlyMap<string, string>;

export interface Diagnostic {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly code: number;
  readonly message: string;
}

export interface Config {
  readonly path: string;
  readonly files: readonly string[];
  /** The compiler's options, as a text to compare. */
  readonly options: string;
  /** The folders or files that `references` names. */
  readonly references: readonly string[];
  readonly errors: readonly Pick<Diagnostic, 'code' | 'message'>[];
}

/** The methods that every supported version has. */
export type Checker = Pick<
  ts.TypeChecker,
  | 'getAliasedSymbol'
  | 'getApparentType'
  | 'getContextualType'
  | 'getDeclaredTypeOfSymbol'
  | 'getIndexInfosOfType'
  | 'getNonNullableType'
  | 'getPropertiesOfType'
  | 'getPropertyOfType'
  | 'getSignaturesOfType'
  | 'getSymbolAtLocation'
  | 'getTypeArguments'
  | 'getTypeAtLocation'
  | 'getTypeOfSymbol'
  | 'isArrayType'
  | 'isTypeAssignableTo'
  | 'isValidPropertyAccess'
  | 'typeToString'
>;

/** Their numbers differ between versions. */
export type Enums = Pick<typeof ts, 'SyntaxKind' | 'TypeFlags' | 'SymbolFlags' | 'SignatureKind' | 'NodeFlags'>;

export interface Questions {
  /** Nodes for `getTypeAtLocation`. */
  readonly typed?: readonly ts.Node[];
  /** Nodes for `getSymbolAtLocation`, whose imports are followed too. */
  readonly named?: readonly ts.Node[];
}

export interface Program {
  readonly enums: Enums;
  readonly checker: Checker;
  /** Every file but those of libraries, imported ones included. */
  ownFiles(): string[];
  allFiles(): readonly string[];
  sourceFile(path: string): ts.SourceFile | undefined;
  syntaxErrors(paths: readonly string[]): Diagnostic[];
  typeErrors(paths: readonly string[]): Diagnostic[];
  /** The same, perhaps from another process, which works while this one goes on and lets its event loop turn. */
  typeErrorsAside(paths: readonly string[]): Promise<Diagnostic[]>;
  /** Says what will be asked. With TypeScript 7 each question is a round trip, and these then take one together. */
  foresee(questions: Questions): void;
  /** The members of a union, or the type itself. */
  membersOf(type: ts.Type): readonly ts.Type[];
  declaringFile(symbol: ts.Symbol): string | undefined;
  declarationsOf(symbol: ts.Symbol): readonly ts.Declaration[];
  /** The value that a name stands for at a node, unless it is a global one. */
  localValue(name: string, at: ts.Node): ts.Symbol | undefined;
  valueTypeOf(index: ts.IndexInfo): ts.Type;
  /** The same project with some files rewritten. This program stays usable. */
  withFiles(overlay: Overlay): Program;
  /** The project with these texts from now on, and with the files in `stale` read again. */
  afterEdits(overlay: Overlay, stale: readonly string[]): Program;
  /** Ends the compiler's other programs. */
  endOthers(): void;
}

export interface Compiler {
  readonly version: string;
  readConfig(path: string): Config;
  /** Reads the project afresh. The programs that it gave before are no longer usable. */
  open(config: Config, overlay: Overlay): Program;
  close(): void;
}

/** A path as TypeScript spells it. */
export const withSlashes = (path: string): string => path.replaceAll(sep, '/');

export const isSource = (path: string): boolean => /(?<!\.d)\.[cm]?[jt]sx?$/.test(path);
