// Times `tagloom check` against `tsc --noEmit` on one generated project, with each generation of TypeScript.
// Usage: npm run bench:check [-- --files 500 --runs 3]
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { command, OPTIONS, project, runNode } from '../test/tools/check/support.ts';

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

const files = {
  ...Object.fromEntries(Array.from({ length: count }, (_, index) => [`page${index}.ts`, source(index)])),
  'tsconfig.json': { compilerOptions: { ...OPTIONS, lib: ['es2022', 'dom'] } },
};
console.log(`${count} files with ${count * 5} templates; the median of ${runs} runs\n`);
console.log('| TypeScript | tsc --noEmit | tagloom check | ratio |\n| --- | --- | --- | --- |');
for (const version of ['5.9.3', '6', '7.1.2']) {
  const cwd = project(files, version);
  const tsc: number[] = [];
  const check: number[] = [];
  for (let run = 0; run < runs; run++) {
    tsc.push(await seconds(cwd, [join(cwd, 'node_modules/typescript/bin/tsc'), '--noEmit']));
    check.push(await seconds(cwd, [command, 'check']));
  }
  const [base, own] = [median(tsc), median(check)];
  console.log(`| ${version} | ${base.toFixed(2)} s | ${own.toFixed(2)} s | ${(own / base).toFixed(2)} |`);
}
