// Puts printed views and components into a module, under their imports.
import { importLine, stringLiteral } from './literals.js';
import { INDENT, onLines } from './print.js';

/** An expression, with the names that it needs. */
export interface Printed {
  readonly source: string;
  readonly imports: ReadonlySet<string>;
  /** The statements that must come before it. */
  readonly header?: string;
  readonly comments?: readonly string[];
}

const FROM_BUILDER = /^(?:tags|createDocument)$/;
// With these, the file compiles whatever the project's own JSX settings are.
const PRAGMAS = '/** @jsxRuntime automatic */\n/** @jsxImportSource tagloom */\n';

function commentLines({ comments = [] }: Printed): string {
  const lines = comments.flatMap((comment) => comment.trim().split(/[\n\u2028\u2029]/));
  return lines.map((line) => `${`// ${line.trim()}`.trimEnd()}\n`).join('');
}

/** `exported` maps each name, or `default`, to its value. */
export function moduleOf(exported: ReadonlyMap<string, Printed>, isJsx: boolean): string {
  const values = [...exported.values()];
  const names = [...new Set(values.flatMap(({ imports }) => [...imports]))];
  const [builder, main] = [true, false].map((wanted) => names.filter((name) => FROM_BUILDER.test(name) === wanted));
  const imports = (isJsx ? PRAGMAS : '') + importLine(main, 'tagloom') + importLine(builder, 'tagloom/builder');
  const statements = Array.from(exported, ([name, printed]) => {
    // The mark lets a bundler drop the icons that a program does not use.
    const start = name === 'default' ? 'default' : `const ${name} = /* @__PURE__ */`;
    return `${commentLines(printed)}export ${start} ${printed.source};\n`;
  });
  return [imports, ...new Set(values.flatMap(({ header }) => header ?? [])), ...statements].join('\n');
}

export interface Parts {
  readonly name: string;
  readonly element: string;
  /** The source of the root's own attributes, of the id if one is needed, and of the view. */
  readonly attributes: string;
  readonly id: string | undefined;
  readonly view: string;
  readonly takesChildren: boolean;
}

/** The margin of the statements in `render`. */
export const BODY = INDENT + INDENT;

export function componentSource({ name, element, attributes, id, view, takesChildren }: Parts): string {
  const parameters = (takesChildren ? '{ children, ...rest }' : 'rest') + (id ? ', context' : '');
  const statements = [`const attributes = mergeAttributes(${attributes}, rest)`, `return ${view}`];
  const render = `render(${parameters}) {${onLines(id ? [`const id = ${id}`, ...statements] : statements, INDENT, ';')}}`;
  const settings = [`name: ${stringLiteral(name)}`, `rest: ${stringLiteral(element)}`, render];
  return `component({${onLines(settings, '', ',')}})`;
}
