// `npm run bench:startup`: importing the root entry and rendering a first page in a new process, and the entry's size.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { machine, median, printTable, printTarget, ROOT, runScript } from './tools.ts';

const RUNS = 31;
const EXPECTED = '<main><h1>Hello</h1><a href="/a" class="b">&lt;</a></main>';

const FIRST_PAGES = {
  tagloom: `const { html, render } = await import('tagloom');
    const page = render(html\`<main><h1>Hello</h1><a href=\${'/a'} class="b">\${'<'}</a></main>\`);`,
  'react-dom/server': `const { createElement: h } = await import('react');
    const { renderToStaticMarkup } = await import('react-dom/server');
    const page = renderToStaticMarkup(h('main', null, h('h1', null, 'Hello'), h('a', { href: '/a', className: 'b' }, '<')));`,
};

const folder = join(ROOT, '.scratch/bench');
mkdirSync(folder, { recursive: true });
const files = Object.values(FIRST_PAGES).map((code, index) => {
  const file = join(folder, `first-page-${index}.js`);
  writeFileSync(
    file,
    `const start = performance.now();\n${code}\nconst time = performance.now() - start;\nconsole.log(JSON.stringify({ page, time }));`,
  );
  return file;
});

const node = process.argv[2];
const samples: number[][] = files.map(() => []);
for (let run = 0; run < RUNS; run++) {
  for (const [index, file] of files.entries()) {
    const { page, time } = runScript<{ page: string; time: number }>([file], node);
    if (page !== EXPECTED) throw new Error(`Another page came: ${page}`);
    samples[index].push(time);
  }
}
const times = samples.map(median);
printTable(`From before the import to the first page, median of ${RUNS} processes. ${machine()}`, [
  ['', 'ms'],
  ...Object.keys(FIRST_PAGES).map((name, index) => [name, times[index]]),
]);

const WORKER = `import { html, htmlResponse } from 'tagloom';
  export default { fetch: () => htmlResponse(html\`<p>Hello</p>\`) };`;

function sizesOf(contents: string, packages: 'bundle' | 'external'): number[] {
  const stdin = { contents, resolveDir: ROOT };
  const options = { stdin, bundle: true, minify: true, format: 'esm', write: false } as const;
  const [output] = buildSync({ ...options, external: packages === 'bundle' ? [] : ['htm', 'entities'] }).outputFiles;
  return [output.contents, gzipSync(output.contents)].map(({ length }) => length / 1024);
}

const worker = sizesOf(WORKER, 'bundle');
printTable('Bundled by esbuild', [
  ['', 'minified, KB', 'gzipped, KB'],
  ['a worker that imports html and htmlResponse', ...worker],
  ['the same without htm and entities', ...sizesOf(WORKER, 'external')],
  ['the whole root entry', ...sizesOf("export * from 'tagloom';", 'bundle')],
]);
console.log();
printTarget("first page against react-dom/server's", times[0] / times[1], '≤', 1 / 3);
printTarget("a worker's bundle, KB", worker[0], '≤', 169);
