// Times `tagloom check` against `tsc --noEmit` on one generated project, with each generation of TypeScript,
// and then the wait from an edit to its finding.
// Usage: npm run bench:check [-- --files 500 --runs 3]
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { editor } from '../test/tools/check/editor-client.ts';
import { command, OPTIONS, project, runNode, watching, write } from '../test/tools/check/support.ts';

const { values } = parseArgs({
  options: { files: { type: 'string', default: '500' }, runs: { type: 'string', default: '3' } },
});
const [count, runs] = [values.files, values.runs].map(Number);
if (![count, runs].every((number) => Number.isInteger(number) && number > 0)) {
  throw new Error('--files and --runs take whole numbers above 0.');
}

/** Five templates: a plain, a generic and a declared component, and a page that uses them and the file before. */
function source(index: number): string {
  const before = Math.max(0, index - 1);
  return `import { type Child, component, html, prop } from 'tagloom';
${index > 0 ? `import { Card${before} } from './page${before}.js';` : ''}

export interface Item${index} { id: number; title: string; tags: string[]; done: boolean; field${index}?: Date }

export const Card${index} = ({ title, children }: { title: string; children?: Child }) => html\`
  <section class="card" aria-label=\${title}><h2>\${title}</h2>\${children}</section>\`;

const List = <Row>({ rows, children }: { rows: Row[]; children: (row: Row) => Child }) => html\`
  <ul>\${rows.map(children)}</ul>\`;

const Form = component({
  props: { addUrl: prop.string(), limit${index}: prop.number().default(10) },
  ${index % 10 === 0 ? "rest: 'form'," : ''}
  render: ({ addUrl, limit${index} }) => html\`
    <form action=\${addUrl} method="post"><input type="text" name="title" maxlength=\${limit${index}}></form>\`,
});

export const page = (items: Item${index}[]) => html\`
  <\${Card${before}} title="Page ${index}">
    <\${List} rows=\${items}>
      \${(item) => html\`<li class=\${{ done: item.done }}><a href="/items/\${item.id}">\${item.title}</a> \${item.tags}</li>\`}
    <//>
    <\${Form} addUrl="/add" limit${index}="3" />
  <//>\`;
`;
}

async function seconds(cwd: string, parameters: string[]): Promise<number> {
  const start = performance.now();
  const { code, stdout, stderr } = await runNode(cwd, parameters);
  if (code !== 0) throw new Error(`${parameters.join(' ')} exited with ${code}:\n${stdout}${stderr}`);
  return (performance.now() - start) / 1000;
}

const median = (list: number[]): number => list.toSorted((one, other) => one - other)[list.length >> 1];

const middle = count >> 1;
const EDITED = `page${middle}.ts`;
/** Each edit gives a prop that no other gives, so that its finding cannot be an earlier one. */
const edited = (run: number): string => source(middle).replace('addUrl="/add"', `$& wrong${run}`);

async function waitInEditor(cwd: string): Promise<number> {
  const { type, diagnostics, child } = await editor(cwd);
  const waits: number[] = [];
  try {
    for (let run = 0; run <= runs; run++) {
      const start = performance.now();
      await type(EDITED, edited(run));
      const [finding] = await diagnostics(EDITED);
      if (!finding?.message.includes(`wrong${run}`)) throw new Error('The language server missed the edit.');
      waits.push((performance.now() - start) / 1000);
    }
  } finally {
    child.kill();
  }
  // The first opens the project.
  return median(waits.slice(1));
}

async function waitInWatch(cwd: string): Promise<number> {
  const { next, stop } = watching(cwd);
  const waits: number[] = [];
  try {
    for (let run = 0; run < runs; run++) {
      await next();
      const start = performance.now();
      write(cwd, { [EDITED]: edited(run) });
      await next(`wrong${run}`);
      waits.push((performance.now() - start) / 1000);
    }
  } finally {
    stop();
  }
  return median(waits);
}

const files = {
  ...Object.fromEntries(Array.from({ length: count }, (_, index) => [`page${index}.ts`, source(index)])),
  'tsconfig.json': { compilerOptions: { ...OPTIONS, lib: ['es2022', 'dom'] } },
};
console.log(`${count} files with ${count * 5} templates; the median of ${runs} runs\n`);
console.log(
  '| TypeScript | tsc --noEmit | tagloom check | ratio | edit to finding, editor | with --watch |\n| --- | --- | --- | --- | --- | --- |',
);
for (const version of ['5.9.3', '6', '7.1.2']) {
  const cwd = project(files, version);
  const tsc: number[] = [];
  const check: number[] = [];
  for (let run = 0; run < runs; run++) {
    tsc.push(await seconds(cwd, [join(cwd, 'node_modules/typescript/bin/tsc'), '--noEmit']));
    check.push(await seconds(cwd, [command, 'check']));
  }
  const [base, own] = [median(tsc), median(check)];
  const waits = [await waitInEditor(cwd), await waitInWatch(cwd)].map((wait) => `${wait.toFixed(2)} s`);
  console.log(
    `| ${version} | ${base.toFixed(2)} s | ${own.toFixed(2)} s | ${(own / base).toFixed(2)} | ${waits.join(' | ')} |`,
  );
}
