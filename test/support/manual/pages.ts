// The pages of the manual, and the code blocks in them.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../../..');

export const read = (path) => readFileSync(join(ROOT, path), 'utf8');

const docs = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const wanted = process.env.PAGES?.split(',');

/** Every page, or those that `PAGES=guide,README` names. */
export const pages = ['README.md', ...docs.map((name) => `docs/${name}`)].filter(
  (page) => wanted?.includes(basename(page, '.md')) ?? true,
);
if (wanted && wanted.length !== pages.length) throw new Error(`PAGES names a page that does not exist: ${wanted}`);

const BLOCK = /(?:<!-- from: (\S+) -->\n)?```(\w+)\n(.*?)\n```(?:\n\n```(?:html|text)\n(.*?)\n```)?/gs;
const FILE_NAME = /^\/\/ ([\w/.-]+\.\w+)\n/;

/** A page's fenced blocks, each with the output that the page shows for it. */
export function blocksOf(page) {
  const text = read(page);
  return Array.from(text.matchAll(BLOCK), ({ 1: origin, 2: language, 3: code, 4: output, index }) => {
    const before = text.slice(0, index);
    return {
      place: `${page}:${before.split('\n').length}`,
      section: before.match(/(?<=^## ).*/gm)?.at(-1),
      fileName: FILE_NAME.exec(code)?.[1],
      origin,
      language,
      code,
      output,
    };
  });
}

export const scriptsOf = (page) => blocksOf(page).filter(({ language }) => /^(js|ts|tsx)$/.test(language));
