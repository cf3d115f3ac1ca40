// Says which property a name in the code stands for. In a rewritten file, a tag's props are such names too.
import type ts from 'typescript';
import type { Program } from '../typescript/compiler.js';

export interface Meaning {
  /** There may be several: one for each member of a union, or an object's own and the one that it is given for. */
  readonly symbols: readonly ts.Symbol[];
  /** The types that have the property, where they are known. */
  readonly owners: readonly ts.Type[];
  /** Whether the name is that of a variable too, as in `{ page }`. */
  readonly isShorthand: boolean;
  /** Whether it declares the property by taking it from a parameter that has no type. */
  readonly isImplied: boolean;
}

/** A class may declare a prop twice: in `static props`, and in the type of `this.props`. */
function propsOfClass(object: ts.Node, { checker, enums }: Program): ts.Type | undefined {
  const member = object.parent as ts.PropertyDeclaration;
  if (member.kind !== enums.SyntaxKind.PropertyDeclaration || (member.name as ts.Identifier).text !== 'props')
    return undefined;
  const props = checker.getPropertyOfType(checker.getTypeAtLocation(member.parent), 'props');
  return props && checker.getTypeOfSymbol(props);
}

/** As callers see it. Asked at a pattern that has no type, TypeScript makes up a new one each time. */
function typeOfParameter(parameter: ts.ParameterDeclaration, { checker, enums }: Program): ts.Type | undefined {
  const { parent } = parameter;
  const [signature] = checker.getSignaturesOfType(checker.getTypeAtLocation(parent), enums.SignatureKind.Call);
  const symbol = signature?.getParameters()[[...parent.parameters].indexOf(parameter)];
  return symbol && checker.getTypeOfSymbol(symbol);
}

export function meaningOf(node: ts.Identifier | ts.StringLiteral, program: Program): Meaning {
  const { checker, enums } = program;
  const { SyntaxKind: Kind, SymbolFlags } = enums;
  const parent = node.parent as ts.BindingElement;
  const holder = node.parent.parent as ts.Expression;
  const inTypes = (types: readonly (ts.Type | undefined)[], isShorthand: boolean, isImplied = false): Meaning => {
    const owners = types.flatMap((type) => (type ? program.membersOf(checker.getNonNullableType(type)) : []));
    return {
      symbols: owners.flatMap((type) => checker.getPropertyOfType(type, node.text) ?? []),
      owners,
      isShorthand,
      isImplied,
    };
  };

  if (
    holder?.kind === Kind.ObjectBindingPattern &&
    (parent.propertyName ?? parent.name) === node &&
    !parent.dotDotDotToken
  ) {
    const declaration = holder.parent as ts.ParameterDeclaration;
    const isImplied = declaration.kind === Kind.Parameter && !declaration.type;
    const type = (isImplied && typeOfParameter(declaration, program)) || checker.getTypeAtLocation(holder);
    return inTypes([type], !parent.propertyName, isImplied);
  }
  if (holder?.kind === Kind.ObjectLiteralExpression && parent.name === node) {
    const types = [checker.getContextualType(holder), checker.getTypeAtLocation(holder), propsOfClass(holder, program)];
    return inTypes(types, node.parent.kind === Kind.ShorthandPropertyAssignment);
  }
  if (holder?.kind === Kind.JsxAttributes && parent.name === node)
    return inTypes([checker.getContextualType(holder)], false);
  const { heritageClauses } = (holder ?? {}) as Partial<ts.ClassLikeDeclaration>;
  if (heritageClauses && parent.name === node) {
    const bases = [...heritageClauses].flatMap(({ types }) => [...types]);
    const inherited = inTypes(
      bases.map((base) => checker.getTypeAtLocation(base)),
      false,
    );
    return { ...inherited, symbols: [checker.getSymbolAtLocation(node) ?? [], ...inherited.symbols].flat() };
  }
  const symbol = checker.getSymbolAtLocation(node);
  const isProperty = symbol && symbol.flags & (SymbolFlags.Property | SymbolFlags.Method | SymbolFlags.Accessor);
  return { symbols: isProperty ? [symbol] : [], owners: [], isShorthand: false, isImplied: false };
}
