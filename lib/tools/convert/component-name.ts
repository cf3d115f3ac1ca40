import { parse } from 'node:path';

const capitalized = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

/** An identifier for a file: `solid/arrow-left.svg` gives `SolidArrowLeft`, and `404.html` gives `Html404`. */
export function componentName(path: string): string {
  const { dir, name, ext } = parse(path.normalize());
  // Digits stay apart, or `1-2` and `12` would be one name.
  const words = `${dir} ${name}`.replace(/(?<=\d)[\s.-]+(?=\d)/g, '_').match(/(?:_(?=\d)|(?!_)\p{ID_Continue})+/gu);
  const joined = (words ?? []).map(capitalized).join('');
  return /^\p{ID_Start}/u.test(joined) ? joined : capitalized(/^\.([a-z]+)$/i.exec(ext)?.[1] ?? 'html') + joined;
}
