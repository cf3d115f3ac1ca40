// Turns TypeScript's errors in a rewritten file into findings in the real one.
import type ts from 'typescript';
import { contains, type Finding, findingAt, type Span, withSuggested } from './finding.js';
import { TagProps } from './props.js';
import { remedyFor } from './remedies.js';
import type { Rewritten } from './rewrite.js';
import type { SourceFile } from './source-file.js';
import type { Diagnostic, Program } from './typescript/compiler.js';
import { nodeAt } from './typescript/syntax.js';
import type { TagProbe, ValueProbe } from './virtual-file.js';
import { withoutDigits, wrongProp } from './wrong-prop.js';

const NO_OVERLOAD_MATCHES = 2769;
const NOT_ASSIGNABLE = 2322;
const WRONG_ARGUMENT = 2345;

/**
 * The rewriting causes these: a prop that a later one replaces, what has lost its context's type, an unused
 * `@ts-expect-error`, and a result that depends on itself because a template uses the component that it is in.
 */
const SIDE_EFFECTS = new Set([1117, 2783, 2578, 7006, 7019, 7031, 7057, 7022, 7023, 7024]);

const shorten = (type: string): string => (type.length > 100 ? `${type.slice(0, 99)}…` : type);

/** The author wrote no call, so a message should not speak of arguments. */
const withoutCall = (message: string): string =>
  withoutDigits(message)
    .replace(/^Argument of type/, 'Type')
    .replace('to parameter of type', 'to type');

/** One file's errors. Each is explained by the first probe that claims it. */
class Diagnosis {
  readonly findings: Finding[] = [];
  private readonly open: Set<Diagnostic>;
  private syntax: ts.SourceFile | undefined;

  constructor(
    private readonly program: Program,
    private readonly file: SourceFile,
    private readonly rewritten: Rewritten,
    private readonly errors: readonly Diagnostic[],
  ) {
    this.open = new Set(errors);
  }

  run(): Diagnostic[] {
    const { values, declared, tags } = this.rewritten.virtual;
    for (const probe of values) if (this.claim(({ start }) => start === probe.call.start).length > 0) this.value(probe);
    for (const { value, origin, subject } of declared) {
      const errors = this.claim((error) => error.code === WRONG_ARGUMENT && this.isAtStartOf(value, error));
      for (const { message } of errors) {
        const detail = withoutCall(message);
        this.findings.push(findingAt(origin, 'invalid-value', `${subject}: ${detail}`));
      }
    }
    for (const tag of tags) {
      const call = { start: tag.callee.start, end: tag.object.end };
      if (this.errors.some(({ start }) => contains(call, start))) this.tag(tag);
    }
    return [...this.open];
  }

  /** Fetched only when needed, since TypeScript 7 has to send it over. */
  private get tree(): ts.SourceFile {
    this.syntax ??= this.program.sourceFile(this.file.path) as ts.SourceFile;
    return this.syntax;
  }

  private claim(isExplained: (error: Diagnostic) => boolean): Diagnostic[] {
    const claimed = [...this.open].filter(isExplained);
    for (const error of claimed) this.open.delete(error);
    return claimed;
  }

  /** Versions differ in whether an error about an argument includes its parentheses. */
  private isAtStartOf(span: Span, { start }: Diagnostic): boolean {
    return contains(span, start) && /^[\s(]*$/.test(this.rewritten.virtual.text.slice(span.start, start));
  }

  /** TypeScript blames the value, and not its name, when that is a function whose result would fit. */
  private isAboutAll(value: Span, error: Diagnostic): boolean {
    const rest = this.rewritten.virtual.text.slice(error.end, value.end);
    return error.code === NOT_ASSIGNABLE && this.isAtStartOf(value, error) && /^[\s)]*$/.test(rest);
  }

  private value(probe: ValueProbe): void {
    const { call, place, origin, code, subject } = probe;
    const { checker, enums } = this.program;
    const result = checker.getPropertyOfType(checker.getTypeAtLocation(nodeAt(this.tree, call)), place) as ts.Symbol;
    // What depends on a type parameter is not known to be wrong.
    const refused = this.program
      .membersOf(checker.getTypeOfSymbol(result))
      .filter((type) => !(type.flags & (enums.TypeFlags.InstantiableNonPrimitive | enums.TypeFlags.Any)));
    if (refused.length === 0) return;
    const shown = shorten(refused.map((type) => checker.typeToString(type)).join(' | '));
    const remedy = remedyFor(this.program, probe, refused[0]);
    this.findings.push(findingAt(origin, code, `${subject} cannot take a value of type ${shown}. ${remedy}`));
  }

  private tag(tag: TagProbe): void {
    const { label, origin, callee, object } = tag;
    if (this.claim(({ code, start }) => code === NO_OVERLOAD_MATCHES && contains(callee, start)).length > 0) {
      const { checker } = this.program;
      const [given] = (nodeAt(this.tree, callee) as ts.CallExpression).arguments;
      const type = shorten(checker.typeToString(checker.getTypeAtLocation(given)));
      const remedy = 'A tag takes a function of props, a class that extends Component, or the name of an element.';
      this.findings.push(findingAt(origin, 'invalid-component', `${label} has the type ${type}. ${remedy}`));
      this.claim(({ start }) => start === object.start || tag.props.some(({ key }) => key.start === start));
      return;
    }

    const props = new TagProps(this.program, this.tree, tag);
    const unknown = props.unknown();
    const named = [...unknown.values(), ...props.missing()];
    this.findings.push(...named);
    for (const prop of tag.props) {
      const errors = this.claim((error) => error.start === prop.key.start || this.isAboutAll(prop.value, error));
      if (errors.length === 0 || unknown.has(prop) || props.isStringable(prop, this.rewritten.footer.canary)) continue;
      const types = { given: props.typeAt(prop.value), wanted: props.wantedFor(prop) };
      this.findings.push(
        wrongProp(this.program, this.file, {
          prop,
          subject: `${label}.${prop.name}`,
          message: errors[0].message,
          ...types,
        }),
      );
    }
    const [whole] = this.claim(({ start }) => start === object.start || start === callee.start);
    if (whole && named.length === 0) {
      const detail = withoutCall(whole.message);
      this.findings.push(findingAt(origin, 'invalid-prop', `${label} cannot take these props: ${detail}`));
    }
  }
}

/** `ownErrors` gives those of the file as it is written, which tsc reports and this command leaves out. */
export function diagnose(
  program: Program,
  file: SourceFile,
  rewritten: Rewritten,
  errors: readonly Diagnostic[],
  ownErrors: () => readonly Diagnostic[],
): Finding[] {
  const relevant = errors.filter(
    ({ code, start }) => !SIDE_EFFECTS.has(code) && start < rewritten.footer.declaration.start,
  );
  if (relevant.length === 0) return [];
  const diagnosis = new Diagnosis(program, file, rewritten, relevant);
  let known: readonly Diagnostic[] | undefined;
  for (const error of diagnosis.run()) {
    const origin = rewritten.virtual.originOf(error);
    if (!file.templates.some((template) => contains(template, origin.start))) continue;
    known ??= ownErrors();
    if (known.some(({ start, code }) => start === origin.start && code === error.code)) continue;
    diagnosis.findings.push(withSuggested(findingAt(origin, 'type-error', error.message)));
  }
  return diagnosis.findings;
}
