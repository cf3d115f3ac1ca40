import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cannotRun, check, IMPORT, OPTIONS, PAGER, project, watching, write } from './support.ts';

const PAGE = `${IMPORT}import { Pager } from './pager.js';\nhtml\`<\${Pager} page=\${1} />\`;`;

for (const version of ['5.0.4', '6', '7.1.2']) {
  test(`TypeScript ${version}: --watch follows edits, new files, removed files and the tsconfig`, async () => {
    const cwd = project({ 'page.ts': PAGE, 'pager.ts': PAGER }, version);
    const { next, stop } = watching(cwd);
    try {
      await next('No findings in 2 templates');
      write(cwd, { 'pager.ts': `${PAGER.replace('number', 'string')}html\`<dvi />\`;` });
      assert.match(
        await next('2 findings in 3 templates'),
        /pager\.ts:3:7.*unknown-element.*page\.ts:3:16.*invalid-prop/s,
      );
      // As an editor saves that does not write in place.
      write(cwd, { 'pager.tmp': `\ufeff${PAGER}` });
      renameSync(join(cwd, 'pager.tmp'), join(cwd, 'pager.ts'));
      await next('No findings in 2 templates');
      mkdirSync(join(cwd, 'deep/down'), { recursive: true });
      write(cwd, { 'deep/down/new.ts': `${IMPORT}html\`<p clas />\`;` });
      await next('1 finding in 3 templates');
      write(cwd, { 'tsconfig.json': '{ "compilerOptions": ' });
      await next('cannot use');
      write(cwd, { 'tsconfig.json': { compilerOptions: OPTIONS, exclude: ['deep'] } });
      await next('No findings in 2 templates');
      rmSync(join(cwd, 'page.ts'));
      await next('No findings in 1 template');
      rmSync(join(cwd, 'pager.ts'));
      await next('Nothing was checked');
    } finally {
      stop();
    }
  });
}

test('--watch follows a file that is imported from outside the project, also through a declaration', async () => {
  const files = {
    'app/tsconfig.json': { compilerOptions: OPTIONS },
    'app/page.ts': PAGE.replace('./pager', '../shared/pager'),
  };
  const declaration = (type) => ({ 'shared/pager.d.ts': `export function Pager(props: { page: ${type} }): string;` });
  const cwd = project({ ...files, ...declaration('number') });
  const { next, stop } = watching(join(cwd, 'app'));
  try {
    await next('No findings');
    write(cwd, declaration('string'));
    await next('1 finding');
  } finally {
    stop();
  }
});

test('--watch ends if TypeScript is missing', () =>
  cannotRun(project({ 'a.ts': PAGER }, null), 'TypeScript is not installed', '--watch'));

test('TypeScript 7 finds the errors of a large project in a second process, and loses none', async () => {
  const pages = Array.from({ length: 120 }, (_, index) => [
    `page${index}.ts`,
    `/* 😀 */${PAGE.replace('${1}', '${true}')} html\`\${[1].length && 'a'}\`;`,
  ]);
  const { code, places, stderr } = await check(project({ ...Object.fromEntries(pages), 'pager.ts': PAGER }, '7.1.2'));
  const expected = pages.flatMap(([name]) => [`${name}:3:16 invalid-prop`, `${name}:3:41 ?printed-zero`]);
  assert.equal([code, stderr, places.toSorted()], [1, '', expected.sort()]);
});

test.run();
