import { argument } from '../errors/position.js';
import { Part } from '../render/order/part.js';
import { Tree } from '../render/walk/tree.js';
import type { Props, Walk } from '../render/walk/walk.js';
import type { Markup } from '../values/markup.js';
import type { Code, Language } from '../values/trusted.js';
import { collectCode } from './collectors/collect.js';
import type { Item } from './collectors/item.js';
import { type Kind, SCRIPTS, STYLES } from './collectors/kinds.js';

type Optional<Of extends Language> = Code<Of> | Markup | false | null | undefined;

/** A component's CSS or script. A value is collected once per page, and a function's result once per use. */
export type Asset<Of extends Language, Given> = Optional<Of> | ((props: Given) => Optional<Of>);

export interface Assets {
  readonly css?: unknown;
  readonly js?: unknown;
}

const ASSET = argument("A component's css or js");

/** `assets: false` says that the page has them already, which is no help to a shadow root. */
const isLeftOut = (walk: Walk, kind: Kind): boolean =>
  walk.job.options.assets === false && !(kind === STYLES && Tree.around(walk)?.shadow);

function collectAsset(walk: Walk, kind: Kind, asset: object, props: Props): Item | undefined {
  if (typeof asset === 'function') {
    return isLeftOut(walk, kind) ? undefined : collectCode(walk, kind, asset(props), undefined, ASSET, true);
  }
  walk.collected ??= new Set();
  walk.collected.add(asset);
  return isLeftOut(walk, kind) ? undefined : collectCode(walk, kind, asset, asset, ASSET, false);
}

/** Collects before the component renders. Gives its script, for `placeScript` afterwards. */
export function collectAssets(walk: Walk, css: unknown, js: unknown, props: Props): Item | undefined {
  if (css && walk.collected?.has(css) !== true) collectAsset(walk, STYLES, css, props);
  return js && walk.collected?.has(js) !== true ? collectAsset(walk, SCRIPTS, js, props) : undefined;
}

/** Where no outlet takes it, a script follows the markup that it works on. */
export function placeScript(walk: Walk, script: Item | undefined): void {
  if (script) script.anchor = walk.append(new Part());
}
