import { atCaller, locate } from '../errors/locate.js';
import type { Hole } from '../errors/position.js';
import type { Site } from '../errors/site.js';
import type { Entry } from '../errors/stack.js';
import type { Parts } from '../escape/parts.js';
import { inDevMode } from '../render/dev-mode.js';
import { joinSource, readTexts } from '../template/source.js';
import { siteOfTemplate } from './template-site.js';

/** What a hole may hold. Not `unknown`, which would leave the parameters of a callback without types. */
// biome-ignore lint/suspicious/noExplicitAny: lets `${(item) => …}` compile; `tagloom check` gives it real types
export type HoleValue = NonNullable<unknown> | null | undefined | ((...parameters: any[]) => unknown);

/** For what a tag or another entry throws: leads the error to the user's line. */
export const fromCaller = (error: unknown, entry: Entry): unknown => atCaller(error, entry, inDevMode());

/** A template as the user wrote it. */
export interface Written {
  readonly texts: readonly string[];
  readonly source: string;
  readonly site: Site;
}

type ForCallSite<Prepared> = (strings: TemplateStringsArray) => Prepared;

/**
 * Remembers what `prepare` makes of each call site of `tag`, which errors call `name`.
 * The engine passes the same strings array every time.
 */
export function perCallSite<Prepared>(
  name: string,
  tag: Entry,
  prepare: (written: Written) => Prepared,
): ForCallSite<Prepared> {
  const cache = new WeakMap<TemplateStringsArray, Prepared>();
  function firstUse(strings: TemplateStringsArray): Prepared {
    const texts = readTexts(strings, name);
    const site = siteOfTemplate(tag, strings.raw, texts);
    try {
      const prepared = prepare({ texts, source: joinSource(texts), site });
      cache.set(strings, prepared);
      return prepared;
    } catch (error) {
      throw locate(error, site);
    }
  }
  return (strings) => cache.get(strings) ?? firstUse(strings);
}

/** The same for a tag whose template is one value written in parts, such as `js`. */
export function partsPerCallSite<Prepared>(
  name: string,
  tag: Entry,
  prepare: (parts: Parts) => Prepared,
): ForCallSite<Prepared> {
  return perCallSite(name, tag, ({ texts, source, site }) => {
    let offset = -1;
    const holes = texts.slice(0, -1).map((text, index): Hole => {
      offset += text.length + 1;
      return { index, label: `Hole ${index + 1} (in ${name}\`…\`)`, source, offset, site };
    });
    return prepare({ texts, holes });
  });
}
