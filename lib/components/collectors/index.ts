import { siteOfCall } from '../../errors/site.js';
import type { Child } from '../../render/child.js';
import type { View } from '../../render/view.js';
import type { Code, Language } from '../../values/trusted.js';
import { builtIn } from '../built-in.js';
import { withOrigin } from '../origin.js';
import { prop } from '../prop.js';
import { collect } from './collect.js';
import { Collection } from './collection.js';
import { HEAD, type Kind, SCRIPTS, STYLES } from './kinds.js';
import { writeOutlet, writeScope } from './outlet.js';

/** Moves output to another place in the page. An outlet's function gets `Item`s; `Collect` takes `Given`. */
export interface Collector<Item = Child, Given = Item> {
  /** Hands its children over, once for each `key`. */
  readonly Collect: (props: { key?: string | number | undefined; children?: Given }) => View;
  /** Writes the collection in document order, or what its function makes of the items. */
  readonly Outlet: (props?: { children?: (items: Item[]) => Child }) => View;
  /** Collects from its own children alone, and writes the result after or before them. */
  readonly Scope: (props: { position?: 'before' | 'after' | undefined; children?: Child }) => View;
}

type CodeChild<Of extends Language> = Code<Of> | View | boolean | null | undefined | readonly CodeChild<Of>[];

function collectorOf<Item, Given>(kind: Kind): Collector<Item, Given> {
  const { name } = kind;
  const position = prop.choice(['before', 'after']).default('after');
  return Object.freeze({
    Collect: builtIn(`${name}.Collect`, { key: prop.string().optional() }, (walk, { key, children }, hole) =>
      collect(walk, kind, children, key, hole),
    ),
    Outlet: builtIn(`${name}.Outlet`, { children: prop.func().optional() }, (walk, { children }, hole) => {
      const format = typeof children === 'function' ? (children as Kind['format']) : undefined;
      writeOutlet(walk, Collection.of(walk, kind), format, hole);
    }),
    Scope: builtIn(`${name}.Scope`, { position }, (walk, props, hole) =>
      writeScope(walk, kind, props.position === 'before', props.children, hole),
    ),
  });
}

/** Makes a collector of your own, for footnotes, dialogs or a table of contents. */
export function createCollector<Item = Child>({ name = 'Collector' }: { name?: string } = {}): Collector<Item> {
  return collectorOf(withOrigin<Kind>({ name, format: (items) => items }, name, siteOfCall(createCollector)));
}

/** Collects elements for the head. The last item with a key wins, and so does the last title. */
export const Head: Collector<View, Child> = collectorOf(HEAD);

/** Collects CSS, and writes it in one `<style>`. A component's `css` goes here. */
export const Styles: Collector<Code<'css'>, CodeChild<'css'>> = collectorOf(STYLES);

/** Collects scripts, and writes each in a `<script>` of its own. A component's `js` goes here. */
export const Scripts: Collector<Code<'js'>, CodeChild<'js'>> = collectorOf(SCRIPTS);
