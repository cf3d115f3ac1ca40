// The type checker of TypeScript 7, with fewer round trips: it remembers answers, and can ask for many at once.
import type ts from 'typescript';
import type { Checker, Enums, Questions } from './compiler.js';

/** A method that can also be called in a batch, through `gen`. */
type Batchable<Given, Answer> = ((given: Given) => Answer) & { gen(given: Given): Generator<unknown, Answer> };

export type Batch = <Answer>(...requests: Generator<unknown, Answer>[]) => Answer[];

export type RemoteChecker = Checker & {
  getTypeAtLocation(nodes: readonly ts.Node[]): ts.Type[];
  getSymbolAtLocation(nodes: readonly ts.Node[]): (ts.Symbol | undefined)[];
  getAliasedSymbol: Batchable<ts.Symbol, ts.Symbol>;
  resolveName(name: string, meaning: number, at: ts.Node, excludeGlobals: boolean): ts.Symbol | undefined;
};

/** The requests of a batch are arguments, of which a call takes only so many. */
const BATCH_SIZE = 1000;

function remembering<Given, Answer>(ask: (list: Given[]) => Answer[]): (list: readonly Given[]) => Answer[] {
  const answers = new Map<Given, Answer>();
  return (list) => {
    const open = [...new Set(list)].filter((given) => !answers.has(given));
    if (open.length > 0) for (const [index, answer] of ask(open).entries()) answers.set(open[index], answer);
    return list.map((given) => answers.get(given) as Answer);
  };
}

export function thriftyChecker(
  remote: RemoteChecker,
  batch: Batch,
  enums: Enums,
): { checker: Checker; foresee(questions: Questions): void } {
  const types = remembering((nodes: ts.Node[]) => remote.getTypeAtLocation(nodes));
  const symbols = remembering((nodes: ts.Node[]) => remote.getSymbolAtLocation(nodes));
  const targets = remembering((aliases: ts.Symbol[]) => {
    const found: ts.Symbol[] = [];
    for (let start = 0; start < aliases.length; start += BATCH_SIZE) {
      found.push(
        ...batch(...aliases.slice(start, start + BATCH_SIZE).map((alias) => remote.getAliasedSymbol.gen(alias))),
      );
    }
    return found;
  });
  const texts = remembering((list: ts.Type[]) => list.map((type) => remote.typeToString(type)));
  const own: Partial<Checker> = {
    getTypeAtLocation: (node) => types([node])[0],
    getSymbolAtLocation: (node) => symbols([node])[0],
    getAliasedSymbol: (symbol) => targets([symbol])[0],
    typeToString: (type) => texts([type])[0],
  };
  return {
    checker: new Proxy(remote, { get: (_, name: keyof Checker) => own[name] ?? remote[name] }),
    foresee({ typed = [], named = [] }) {
      types(typed);
      targets(symbols(named).flatMap((symbol) => (symbol && symbol.flags & enums.SymbolFlags.Alias ? symbol : [])));
    },
  };
}
