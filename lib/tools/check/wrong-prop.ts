// Words a prop of the wrong type. For two common mistakes, TypeScript's own message speaks of types that nobody wrote.
import type ts from 'typescript';
import { edit, type Finding, findingAt, withFix } from './finding.js';
import type { SourceFile } from './source-file.js';
import type { Program } from './typescript/compiler.js';
import { isCallable, isView } from './typescript/types.js';
import type { PropProbe } from './virtual-file.js';

export interface Mismatch {
  readonly prop: PropProbe;
  /** Such as `<Pager>.page`. */
  readonly subject: string;
  readonly given: ts.Type;
  readonly wanted: ts.Type | undefined;
  /** TypeScript's. */
  readonly message: string;
}

/** The rewriting adds this to text that may spell a number. */
export const withoutDigits = (message: string): string => message.replaceAll(' & `${number}`', '');

export function wrongProp(
  program: Program,
  file: SourceFile,
  { prop, subject, given, wanted, message }: Mismatch,
): Finding {
  const { checker, enums } = program;
  const { TypeFlags } = enums;
  const { name, origin, written = origin } = prop;
  const source = prop.written ? file.syntax.text.slice(written.start, written.end) : '';
  const taken = wanted ? program.membersOf(wanted) : [];
  const say = (text: string): Finding => findingAt(origin, 'invalid-prop', `${subject}${text}`);

  const component = /^\$\{\s*([\w$.]+)\s*\}$/.exec(source)?.[1];
  if (component && isCallable(program, given) && taken.some((type) => isView(program, type, file.library))) {
    const tag = `<\${${component}} />`;
    const remedy = written.start === origin.start ? tag : `${name}=\${html\`${tag}\`}`;
    return say(
      ` takes content, but ${component} is a function that needs arguments. A component goes in a tag: ${remedy}.`,
    );
  }

  const isText = (type: ts.Type): boolean =>
    Boolean(type.flags & TypeFlags.StringLike) ||
    (Boolean(type.flags & TypeFlags.Intersection) && checker.typeToString(type).startsWith('`'));
  const takesWords = taken.some(({ flags }) => flags & (TypeFlags.String | TypeFlags.StringLiteral));
  if (takesWords || !taken.some(({ flags }) => flags & TypeFlags.Number) || !program.membersOf(given).every(isText)) {
    return say(`: ${withoutDigits(message)}`);
  }
  const cause = ' takes a number, but gets a string.';
  const [, , digits] = /^(["']?)(-?(?:0|[1-9]\d*)(?:\.\d+)?)\1$/.exec(source) ?? [];
  if (!digits) return say(`${cause} Pass a number in one hole, as in ${name}=\${Number(text)}.`);
  return withFix(
    say(`${cause} Write ${name}=\${${digits}}.`),
    `Change to \${${digits}}`,
    edit(written, `\${${digits}}`),
  );
}
