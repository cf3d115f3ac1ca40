// What there is to say about the name that the cursor is on.
import type ts from 'typescript';
import type { Span } from '../finding.js';
import type { TypedCode } from '../typed-code.js';
import type { Program } from '../typescript/compiler.js';
import { spanOf } from '../typescript/syntax.js';
import type { Cursor } from './cursor.js';
import { PropsAtCursor } from './tag-props.js';

/** A name in a file, with the file's text. */
export interface Definition extends Span {
  readonly path: string;
  readonly text: string;
}

export interface Description {
  /** The name that is described. */
  readonly word: Span;
  /** As a member of an interface is written. */
  readonly signature: string;
  readonly documentation: string;
  readonly definitions: readonly Definition[];
}

/** Read from the text, since the check has TypeScript skip these comments. */
function documentationOf(declaration: ts.Node): string {
  const file = declaration.getSourceFile();
  const comments = file.text.slice(declaration.pos, declaration.getStart(file)).matchAll(/\/\*\*(.*?)\*\//gs);
  return (
    [...comments]
      .at(-1)?.[1]
      .replace(/^[ \t]*\* ?/gm, '')
      .trim() ?? ''
  );
}

export function describe(code: TypedCode, signature: string, symbols: readonly ts.Symbol[], word: Span): Description {
  const declarations = [...new Set(symbols.flatMap((symbol) => code.program.declarationsOf(symbol)))];
  return {
    word,
    signature,
    documentation: declarations.map(documentationOf).find(Boolean) ?? '',
    definitions: declarations.map((declaration) => {
      const name = (declaration as ts.NamedDeclaration).name ?? declaration;
      const place = code.placeOf(name);
      const home = place ? code.file.syntax : name.getSourceFile();
      return { ...(place ?? spanOf(name, home)), path: home.fileName, text: home.text };
    }),
  };
}

export function describeProp(program: Program, cursor: Cursor): Description | undefined {
  const { tag, part, attribute } = cursor;
  if (tag.kind !== 'component' || part !== 'name') return undefined;
  const props = new PropsAtCursor(program, cursor, tag);
  const prop = props.named(attribute);
  if (!prop) return undefined;
  return describe(
    props.code,
    `${prop.name}${prop.isRequired ? '' : '?'}: ${props.typeTextOf(prop)}`,
    prop.symbols,
    cursor.word,
  );
}
