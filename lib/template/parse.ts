import { balance } from './balance.js';
import { Skeleton } from './nest.js';
import { resolveEntities } from './resolve.js';
import { scan } from './scan.js';
import type { TreeNode } from './tree.js';
import { type TidyOptions, tidy } from './whitespace.js';

function nest(source: string, isXml: boolean, slashesClose: boolean): TreeNode[] {
  const skeleton = new Skeleton();
  balance(source, scan(source, isXml, slashesClose), isXml, skeleton);
  return skeleton.build();
}

/** `<div class=a/>` closes itself, unless the tags pair up only if it stays open, as it does in HTML. */
function nestHtml(source: string): TreeNode[] {
  try {
    return nest(source, false, true);
  } catch (error) {
    try {
      return nest(source, false, false);
    } catch {
      throw error;
    }
  }
}

/** The tree of a source made by `joinSource`. It holds no fragments. Throws `HtmlError` for a mistake. */
export function parse(source: string, options: TidyOptions): TreeNode[] {
  if (!options.isXml) return tidy(nestHtml(source), options);
  return resolveEntities(tidy(nest(source, true, true), options), source);
}
