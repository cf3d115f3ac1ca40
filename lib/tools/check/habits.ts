// Two habits from string templates that compile, and then escape a value twice.
import type ts from 'typescript';
import { holesInLiterals } from '../../escape/script/scan.js';
import { edit, type Finding, warningAt, withFix } from './finding.js';
import type { SourceFile } from './source-file.js';
import { Template } from './template.js';
import type { Program } from './typescript/compiler.js';
import { nodesHolding, outcomesOf, receiverOf, spanOf } from './typescript/syntax.js';
import { isView, languageOf } from './typescript/types.js';
import type { AttributeUse, ValueUse } from './uses.js';

const JOINED =
  '.join() turns these views into a string, which is then escaped as text. ' +
  'Pass the list itself or, for a separator, use join(items, separator) from tagloom.';
const STRINGIFIED = 'A hole in code is already written as JSON, so this gives a string. Pass the value itself.';

/** Version 0.1 took these for text, where `JSON.stringify` was right. A project that passed then gets only a hint. */
const ONCE_TEXT = /^(?:data-)?(?:hx-(?!(?:vals|headers|request|vars)$|on(?:$|[:-]))|include-vals|wire:)/i;

/** A call that stands outside its hole may have other uses, so no fix is sure for it. */
const isWithin = (inner: ts.Node, outer: ts.Node): boolean => inner.pos >= outer.pos && inner.end <= outer.end;

export class Habits {
  /** The variables whose initializers may be one of the two calls. */
  private readonly variables: ts.VariableDeclaration[];
  private readonly isPossible: boolean;

  constructor(
    private readonly program: Program,
    private readonly file: SourceFile,
  ) {
    const calls = /\.\s*(?:join|stringify)\b/g;
    this.isPossible = file.syntax.text.search(calls) >= 0;
    this.variables = nodesHolding(file.syntax, calls, program.enums.SyntaxKind.VariableDeclaration);
  }

  inValue(template: Template, { hole, place, within }: ValueUse): Finding[] {
    if (!this.isPossible) return [];
    const { expression } = template.holes[hole.index];
    if (place === 'text') return this.joinedViews(expression);
    return place === 'data' && within ? this.stringified(expression, within.texts, within.holes.indexOf(hole)) : [];
  }

  inAttribute(template: Template, { node, values }: AttributeUse): Finding[] {
    const found = values.flatMap((value) => this.inValue(template, value));
    return ONCE_TEXT.test(node.name) ? found.map((finding) => ({ ...finding, severity: 'hint' })) : found;
  }

  /** In the file's `js` templates. */
  inScripts(): Finding[] {
    if (!this.isPossible) return [];
    const { program } = this;
    return this.file.others.flatMap((node) => {
      const { holes, texts } = new Template(this.file.syntax, node, false);
      const found = holes.flatMap(({ expression }, index) => this.stringified(expression, texts, index));
      return found.length > 0 && languageOf(program, program.checker.getTypeAtLocation(node)) === 'js' ? found : [];
    });
  }

  joinedViews(expression: ts.Expression): Finding[] {
    return this.callsIn(expression, 'join', (receiver) => this.holdsViews(receiver)).map((call) => {
      const { name, expression: list } = call.expression as ts.PropertyAccessExpression;
      const warning = warningAt({ start: spanOf(name, this.file.syntax).start, end: call.end }, 'joined-views', JOINED);
      const isSure =
        isWithin(call, expression) && /^join\((['"`])\1\)$/.test(this.file.syntax.text.slice(warning.start, call.end));
      return isSure ? withFix(warning, 'Remove the join', edit({ start: list.end, end: call.end }, '')) : warning;
    });
  }

  private stringified(expression: ts.Expression, texts: readonly string[], index: number): Finding[] {
    const calls = this.callsIn(expression, 'stringify', (receiver) => (receiver as ts.Identifier).text === 'JSON');
    // In both of these the author does want a string.
    if (calls.length === 0 || holesInLiterals(texts)[index] || /JSON\.parse\(\s*$/.test(texts[index])) return [];
    const { syntax } = this.file;
    return calls.map((call) => {
      const warning = warningAt(spanOf(call, syntax), 'stringified-data', STRINGIFIED);
      if (call !== expression || call.arguments.length !== 1) return warning;
      const { start, end } = spanOf(call.arguments[0], syntax);
      return withFix(warning, 'Pass the value itself', edit(warning, syntax.text.slice(start, end)));
    });
  }

  /** The calls of a method that give an expression its value, directly or through a variable. */
  private callsIn(expression: ts.Node, method: string, fits: (receiver: ts.Node) => boolean): ts.CallExpression[] {
    const { enums } = this.program;
    return outcomesOf(expression, enums)
      .flatMap((outcome) => outcomesOf(this.initializerOf(outcome) ?? outcome, enums))
      .filter((outcome): outcome is ts.CallExpression => {
        const receiver = receiverOf(outcome, method, enums);
        return receiver !== undefined && fits(receiver);
      });
  }

  private initializerOf(node: ts.Node): ts.Node | undefined {
    const { checker, enums } = this.program;
    if (node.kind !== enums.SyntaxKind.Identifier) return undefined;
    return this.variables.find(
      ({ name }) =>
        (name as ts.Identifier).text === (node as ts.Identifier).text &&
        checker.getSymbolAtLocation(name) === checker.getSymbolAtLocation(node),
    )?.initializer;
  }

  private holdsViews(list: ts.Node): boolean {
    const { program } = this;
    const { checker } = program;
    return program
      .membersOf(checker.getTypeAtLocation(list))
      .flatMap((type) => checker.getIndexInfosOfType(type))
      .flatMap((info) => program.membersOf(program.valueTypeOf(info)))
      .some((item) => isView(program, item, this.file.library));
  }
}
