// Asks the type checker about the props of one tag. TypeScript reports only the first kind of mistake in an object,
// so that a wrong type hides an unknown name and that hides a missing one.
import type ts from 'typescript';
import { type Finding, findingAt, type Span, suggestion, withSuggested } from './finding.js';
import type { Program } from './typescript/compiler.js';
import { nodeAt } from './typescript/syntax.js';
import type { PropProbe, TagProbe } from './virtual-file.js';

export class TagProps {
  /** What the component takes: one list for each member of a union. */
  readonly variants: ts.Symbol[][] = [];
  private readonly object: ts.Expression;

  constructor(
    private readonly program: Program,
    private readonly file: ts.SourceFile,
    private readonly tag: TagProbe,
  ) {
    const { checker } = program;
    this.object = nodeAt(file, tag.object) as ts.Expression;
    const wanted = checker.getContextualType(this.object);
    for (const member of wanted ? program.membersOf(checker.getNonNullableType(wanted)) : []) {
      if (!(member.flags & program.enums.TypeFlags.Instantiable))
        this.variants.push(checker.getPropertiesOfType(member));
    }
  }

  /** Each prop once, without the marker of a component that takes none. */
  get all(): ts.Symbol[] {
    const byName = new Map(this.variants.flat().map((symbol) => [symbol.name, symbol]));
    byName.delete('~none');
    return [...byName.values()];
  }

  isRequired = (symbol: ts.Symbol): boolean => !(symbol.flags & this.program.enums.SymbolFlags.Optional);

  unknown(): Map<PropProbe, Finding> {
    const found = new Map<PropProbe, Finding>();
    if (this.variants.flat().length === 0) return found;
    const names = this.all.map((symbol) => symbol.name);
    const { label } = this.tag;
    for (const prop of this.tag.props) {
      // A name that fits an index signature is no property, but its value still has a type to meet.
      if (names.includes(prop.name) || this.wantedFor(prop)) continue;
      const listed = names.length > 12 ? 'Remove it, or declare it.' : `Its props are: ${names.join(', ') || 'none'}.`;
      const message =
        prop.name === 'children'
          ? `${label} takes no children. Remove them, or give it a prop named children.`
          : `${label} has no prop ${prop.name}. ${suggestion(prop.name, names) ?? listed}`;
      found.set(prop, withSuggested(findingAt(prop.origin, 'unknown-prop', message)));
    }
    return found;
  }

  missing(): Finding[] {
    const { checker, enums } = this.program;
    const object = checker.getTypeAtLocation(this.object);
    // A spread of `any` or of a generic value may hold anything.
    if (!(object.flags & enums.TypeFlags.Object) || this.variants.length === 0) return [];
    const given = new Set(checker.getPropertiesOfType(object).map((symbol) => symbol.name));
    const [first, ...others] = this.variants.map((variant) => variant.filter(this.isRequired).map(({ name }) => name));
    const { label, origin } = this.tag;
    return first
      .filter((name) => !given.has(name) && others.every((names) => names.includes(name)))
      .map((name) => {
        const message = name === 'children' ? 'children. Put them between its tags' : `the prop ${name}. Add ${name}=…`;
        return findingAt(origin, 'missing-prop', `${label} needs ${message}.`);
      });
  }

  /** Whether a prop that takes text got objects with a `toString`, which work although no type can say so. */
  isStringable(prop: PropProbe, sample: Span): boolean {
    const { program } = this;
    const { checker } = program;
    const wanted = this.wantedFor(prop);
    if (!wanted || !checker.isTypeAssignableTo(this.typeAt(sample), wanted)) return false;
    const fits = (type: ts.Type, depth: number): boolean =>
      program.membersOf(type).every((member) => {
        if (checker.isTypeAssignableTo(member, wanted)) return true;
        if (checker.isArrayType(member)) {
          return depth < 4 && fits(checker.getTypeArguments(member as ts.TypeReference)[0], depth + 1);
        }
        if (!(member.flags & (program.enums.TypeFlags.Object | program.enums.TypeFlags.Intersection))) return false;
        const names = checker.getPropertiesOfType(member).map(({ name }) => name);
        const isCode = names.includes('trusted') && names.includes('language');
        return names.includes('toString') && !isCode;
      });
    return fits(this.typeAt(prop.value), 0);
  }

  typeAt(span: Span): ts.Type {
    return this.program.checker.getTypeAtLocation(nodeAt(this.file, span));
  }

  wantedFor(prop: PropProbe): ts.Type | undefined {
    return this.program.checker.getContextualType(nodeAt(this.file, prop.value) as ts.Expression);
  }
}
