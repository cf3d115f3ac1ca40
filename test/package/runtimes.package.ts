import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT, run, runtime } from './tools.ts';

const TEXT = `é語🙂${'x'.repeat(50)}`;
const PAGE = `<style>p{top:0}</style><p title="&copy;">&lt;${TEXT}${TEXT}</p>`;
const EXPECTED = [
  PAGE,
  PAGE,
  PAGE,
  PAGE,
  '<?start name="tagloom-1">…<?end><template for="tagloom-1">late</template><!--tagloom-->',
];

const folder = join(ROOT, '.scratch/runtimes');
mkdirSync(folder, { recursive: true });
const write = (name, text) => writeFileSync(join(folder, name), text);
const IMPORT = "import { results } from '../../test/package/page.js';";
write('main.js', `${IMPORT} console.log(await results());`);

const COMMANDS = {
  'node@20': [],
  'node@22': [],
  'node@24': [],
  bun: ['--no-install'],
  deno: ['run', '--no-prompt', '--no-lock', '--cached-only'],
};
for (const [specifier, flags] of Object.entries(COMMANDS)) {
  test(`renders and streams on ${specifier}`, () => {
    process.env.DENO_NO_UPDATE_CHECK = '1';
    assert.equal(JSON.parse(run(ROOT, runtime(specifier), ...flags, join(folder, 'main.js'))), EXPECTED);
  });
}

test('on Bun, which drops tail calls from stacks, an error still has a place in the user’s file', () => {
  write(
    'faulty.js',
    `import { html, render } from 'tagloom';
    const Page = () => html\`<p>\${{}}</p>\`;
    try { render(html\`<\${Page} />\`); } catch (error) { console.log(error.location.file); }`,
  );
  const file = join(folder, 'faulty.js');
  assert.is(run(ROOT, runtime('bun'), '--no-install', file), `${file}\n`);
});

test('renders and streams on workerd, with no Node compatibility', () => {
  const contents = `${IMPORT} export default { async test() {
    if (typeof Buffer !== 'undefined') throw new Error('This is meant to run without Buffer.');
    const got = await results();
    if (got !== ${JSON.stringify(JSON.stringify(EXPECTED))}) throw new Error(got);
  } };`;
  buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    format: 'esm',
    outfile: join(folder, 'worker.js'),
  });
  write(
    'config.capnp',
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "worker.js", esModule = embed "worker.js")], compatibilityDate = "2025-01-01"))]);`,
  );
  run(folder, runtime('workerd'), 'test', 'config.capnp');
});

test.run();
