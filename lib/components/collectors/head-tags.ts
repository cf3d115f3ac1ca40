// The tags that may stand only once in a head, and which of their repeats stays.
// https://html.spec.whatwg.org/multipage/semantics.html#standard-metadata-names and https://ogp.me/

// Left out, because their repeats add up: robots, author, keywords, og:image, Content-Security-Policy and the like.
const SINGLE_NAME =
  /^(?:description|viewport|theme-color|color-scheme|application-name|og:(?:title|type|url|description|determiner|locale|site_name)|article:(?:(?:published|modified|expiration)_time|section)|twitter:(?:card|title|description|url|image(?::alt)?|(?:site|creator)(?::id)?))$/;
const SINGLE_PRAGMA = /^(?:content-language|default-style|refresh|x-ua-compatible)$/;
const SINGLE_LINK = /(?<!\S)(?:canonical|manifest)(?!\S)/;

// Data never holds a bare `<`, so every tag found here is one that an author wrote.
const MARKUP =
  /<!--.*?(?:-->|$)|<(script|style|svg|template|noscript|title)(?=[\s/>]).*?(?:<\/\1>|$)|<([a-z][^\s/>]*)((?:[^>=]+|=\s*(?:"[^"]*"|'[^']*')?)*)>?/gis;
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

/** Must come before what they govern, so the last one takes the place of the first. */
const LEADING = /^(?:charset|base)/;

interface Tag {
  /** The index of the text that holds it. */
  readonly item: number;
  readonly start: number;
  readonly markup: string;
  /** What it says about the page. A `meta` with both `name` and `property` says two things. */
  readonly subjects: readonly string[];
}

function attributesIn(text: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (let match = ATTRIBUTE.exec(text); match; match = ATTRIBUTE.exec(text)) {
    attributes.set(match[1].toLowerCase(), match[2] ?? match[3] ?? match[4] ?? '');
  }
  return attributes;
}

function subjectsOf(element: string, attributeText: string): string[] {
  if (element === 'title') return [element];
  const isCandidate =
    element === 'link' ? /canonical|manifest/i.test(attributeText) : element === 'meta' || element === 'base';
  if (!isCandidate) return [];
  const attributes = attributesIn(attributeText);
  const value = (name: string): string => attributes.get(name)?.trim().toLowerCase() ?? '';
  if (element === 'base') return [attributes.has('href') ? 'base href' : 'base target'];
  if (element === 'link') return SINGLE_LINK.exec(value('rel'))?.slice() ?? [];
  const pragma = value('http-equiv');
  if (attributes.has('charset') || pragma === 'content-type') return ['charset'];
  if (SINGLE_PRAGMA.test(pragma)) return [pragma];
  const names = [value('name'), value('property')].filter((name) => name !== '');
  // There may be one for each medium and language, as with a light and a dark theme-color.
  return names.every((name) => SINGLE_NAME.test(name))
    ? names.map((name) => `${name} ${value('media')} ${value('lang')}`)
    : [];
}

function singleTagsIn(texts: readonly string[]): Tag[] {
  const tags: Tag[] = [];
  texts.forEach((text, item) => {
    for (let match = MARKUP.exec(text); match; match = MARKUP.exec(text)) {
      const subjects = subjectsOf((match[1] ?? match[2] ?? '').toLowerCase(), match[3]);
      if (subjects.length > 0) tags.push({ item, start: match.index, markup: match[0], subjects });
    }
  });
  return tags;
}

/** The texts without the tags that a later one replaces. */
export function keepLastTags(texts: readonly string[]): readonly string[] {
  const tags = singleTagsIn(texts);
  const last = new Map<string, Tag>();
  for (const tag of tags) for (const subject of tag.subjects) last.set(subject, tag);
  const stays = (tag: Tag): boolean => tag.subjects.some((subject) => last.get(subject) === tag);
  if (tags.every(stays)) return texts;

  const placed = new Set<string>();
  function replacement(tag: Tag): string {
    const [subject] = tag.subjects;
    if (!LEADING.test(subject)) return stays(tag) ? tag.markup : '';
    if (placed.has(subject)) return '';
    placed.add(subject);
    return (last.get(subject) as Tag).markup;
  }
  let next = 0;
  return texts.map((text, item) => {
    let kept = '';
    let copied = 0;
    for (; tags[next]?.item === item; next++) {
      const tag = tags[next];
      kept += text.slice(copied, tag.start) + replacement(tag);
      copied = tag.start + tag.markup.length;
    }
    return kept + text.slice(copied);
  });
}
