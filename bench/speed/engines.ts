// Every row of the tables: its file under engines/, and how it is built and run.
import type { BuildOptions } from 'esbuild';
import type { Form } from './worker.ts';

export interface Engine {
  readonly file: string;
  readonly form?: Form;
  readonly jsx?: BuildOptions;
  readonly flags?: string[];
}

/** These have the application pages only. */
export const VIEW_ENGINES: Record<string, Engine> = {
  Pug: { file: 'pug.ts' },
  EJS: { file: 'ejs.ts' },
  Handlebars: { file: 'handlebars.ts' },
  Nunjucks: { file: 'nunjucks.ts' },
};

export const PEERS: Record<string, Engine> = {
  ghtml: { file: 'ghtml.ts' },
  Eta: { file: 'eta.ts' },
  'hono/html': { file: 'hono.ts' },
  '@kitajs/html': { file: 'kita.tsx', jsx: { jsxImportSource: '@kitajs/html' } },
  'preact-render-to-string': { file: 'preact.ts', jsx: { jsxImportSource: 'preact' } },
  'react-dom/server': { file: 'react.ts' },
  '@lit-labs/ssr': { file: 'lit.ts' },
  'htm + vhtml': { file: 'vhtml.ts' },
  ...VIEW_ENGINES,
};

/** These have the pages of `Fields` and the cache, and no others. */
export const FEATURE_ENGINES: Record<string, Engine> = {
  'concatenation, features': { file: 'concatenation-features.ts' },
  'tagloom, features': { file: 'tagloom-features.ts' },
};

const AS_CALLS_OF_H: BuildOptions = {
  jsx: 'transform',
  jsxFactory: 'createTag',
  banner: { js: "import { h as createTag } from 'tagloom';" },
};
const AS_CALLS_OF_TAGS: BuildOptions = {
  ...AS_CALLS_OF_H,
  banner: {
    js: `import { h as callTag } from 'tagloom';
      import { tags as allTags } from 'tagloom/builder';
      const createTag = (type, ...rest) => (typeof type === 'string' ? allTags[type](...rest) : callTag(type, ...rest));`,
  },
};

export const ENGINES: Record<string, Engine> = {
  concatenation: { file: 'concatenation.ts' },
  tagloom: { file: 'tagloom.ts' },
  'concatenation, string': { file: 'concatenation.ts', form: 'string' },
  'tagloom, string': { file: 'tagloom.ts', form: 'string' },
  'tagloom, stream': { file: 'tagloom.ts', form: 'stream' },
  'tagloom without generated code': { file: 'tagloom.ts', flags: ['--disallow-code-generation-from-strings'] },
  'tagloom with JSX': { file: 'tagloom-jsx.ts', jsx: { jsxImportSource: 'tagloom' } },
  'tagloom with h': { file: 'tagloom-h.ts', jsx: AS_CALLS_OF_H },
  'tagloom with tags': { file: 'tagloom-tags.ts', jsx: AS_CALLS_OF_TAGS },
  ...PEERS,
  'floor: unescaped concatenation': { file: 'unescaped.ts' },
  'floor: copying the bytes': { file: 'concatenation.ts', form: 'copy' },
  ...FEATURE_ENGINES,
};
