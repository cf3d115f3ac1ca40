// The props of the component whose tag the cursor is in.
import type ts from 'typescript';
import type { ComponentNode } from '../../../template/tree.js';
import { TagProps } from '../props.js';
import type { TypedCode } from '../typed-code.js';
import type { Program } from '../typescript/compiler.js';
import type { TagProbe } from '../virtual-file.js';
import type { Cursor } from './cursor.js';
import { typedFiles } from './typed-files.js';

export interface Prop {
  readonly name: string;
  readonly isRequired: boolean;
  /** One for each member of a union that has the prop. */
  readonly symbols: readonly ts.Symbol[];
}

export class PropsAtCursor {
  readonly code: TypedCode;
  readonly all: readonly Prop[];

  constructor(program: Program, { file, template, attribute }: Cursor, tag: ComponentNode) {
    // The templates around it give callbacks their parameters, and the component may be one of those.
    for (const other of file.templates) other.parse();
    // What is still being typed would narrow a union, or keep a type argument from being inferred.
    const attributes = tag.attributes.filter(
      (node) => node.kind !== 'named' || node.name !== attribute || node.value?.holes.length,
    );
    template.tree = [{ ...tag, attributes }];
    [this.code] = typedFiles(program, [file]);
    const { start } = template.spanAt(tag.offset, 0);
    const probe = this.code.virtual?.tags.find(({ origin }) => origin.start === start) as TagProbe;
    const props = new TagProps(this.code.program, this.code.syntax, probe);
    const symbols = props.variants.flat();
    this.all = props.all.map((symbol) => ({
      name: symbol.name,
      isRequired: props.isRequired(symbol),
      symbols: symbols.filter(({ name }) => name === symbol.name),
    }));
  }

  named(name: string): Prop | undefined {
    return this.all.find((prop) => prop.name === name);
  }

  typesOf({ symbols }: Prop): ts.Type[] {
    return [...new Set(symbols.map((symbol) => this.code.program.checker.getTypeOfSymbol(symbol)))];
  }

  typeTextOf(prop: Prop): string {
    return this.typesOf(prop)
      .map((type) => this.code.program.checker.typeToString(type))
      .join(' | ');
  }
}
