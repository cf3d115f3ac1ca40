// Reads what a project has added to the interfaces CustomElements and CustomAttributes.
import type ts from 'typescript';
import type { Program } from './typescript/compiler.js';
import { stringsOf } from './typescript/types.js';

/** The attribute names that one type allows. */
export class DeclaredNames {
  readonly names: readonly string[];
  private readonly patterns: readonly RegExp[];

  constructor(
    private readonly program: Program,
    private readonly type: ts.Type | undefined,
  ) {
    const { checker } = program;
    this.names = type ? checker.getPropertiesOfType(type).map((symbol) => symbol.name) : [];
    this.patterns = (type ? checker.getIndexInfosOfType(type) : []).map(({ keyType }) => {
      const key = checker.typeToString(keyType);
      const texts = key.startsWith('`') ? key.slice(1, -1).split(/\$\{\w+\}/) : ['', ''];
      return new RegExp(`^${texts.map((text) => text.replace(/\W/g, '\\$&')).join('.*')}$`);
    });
  }

  /** The strings that the type of an attribute names. */
  valuesOf(name: string): string[] {
    const { program, type } = this;
    const symbol = type && program.checker.getPropertyOfType(type, name);
    return symbol ? stringsOf(program, program.checker.getTypeOfSymbol(symbol)) : [];
  }

  /** The name as it is declared. HTML ignores case, but types do not. */
  find(name: string): string | undefined {
    const key = name.toLowerCase();
    const listed = this.names.find((declared) => declared.toLowerCase() === key);
    return listed ?? (this.patterns.some((pattern) => pattern.test(name)) ? name : undefined);
  }
}

export interface Declarations {
  readonly everywhere: DeclaredNames;
  readonly elements: ReadonlyMap<string, DeclaredNames>;
}

export function readDeclarations(program: Program, library: string): Declarations {
  const { checker } = program;
  const base = `${library}/components/attribute-types`;
  const file = program.sourceFile(`${base}.d.ts`) ?? program.sourceFile(`${base}.ts`);
  const names = file?.statements.map((statement) => (statement as ts.InterfaceDeclaration).name) ?? [];
  const [attributes, elements] = ['CustomAttributes', 'CustomElements'].map((name) => {
    // By its declaration, since the module's export is the interface as it was before anything merged into it.
    const identifier = names.find((candidate) => candidate?.text === name);
    const symbol = identifier && checker.getSymbolAtLocation(identifier);
    return symbol && checker.getDeclaredTypeOfSymbol(symbol);
  });
  const entries = (elements ? checker.getPropertiesOfType(elements) : []).map(
    (symbol) => [symbol.name, new DeclaredNames(program, checker.getTypeOfSymbol(symbol))] as const,
  );
  return { everywhere: new DeclaredNames(program, attributes), elements: new Map(entries) };
}
