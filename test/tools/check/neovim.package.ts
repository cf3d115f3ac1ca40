// Drives `tagloom lsp` from Neovim, which must be on the PATH, with the settings that the manual gives.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { HEAD, PARTS } from './editor-client.ts';
import { command, project, root } from './support.ts';

const manual = readFileSync(join(root, 'docs/editors.md'), 'utf8');
const [current, earlier] = Array.from(manual.matchAll(/```lua\n(.*?)```/gs), ([, code]) => code);
const settings = `if vim.fn.has('nvim-0.11') == 1 then\n${current}else\n${earlier}end\n`;

for (const version of ['5.9.3', '6', '7.1.2']) {
  test(`TypeScript ${version}: Neovim shows findings, completes, hovers and goes to a definition`, () => {
    const cwd = project({ 'init.lua': settings, 'parts.ts': PARTS, 'page.ts': `${HEAD}html\`<dvi />\`;\n` }, version);
    // As npm would, so that npx finds the command.
    mkdirSync(join(cwd, 'node_modules/.bin'));
    symlinkSync(command, join(cwd, 'node_modules/.bin/tagloom'));
    chmodSync(command, 0o755);
    const script = join(import.meta.dirname, 'neovim.lua');
    const parameters = ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', 'page.ts', '-S', script];
    const env = { ...process.env, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd, npm_config_offline: 'true' };
    const seen = JSON.parse(execFileSync('nvim', parameters, { cwd, env, encoding: 'utf8', stdio: 'pipe' }));

    assert.is(seen.failure, undefined);
    assert.equal(seen.opened, [[3, 6, 'ERROR', 'unknown-element']]);
    // Neovim counts columns in bytes, of which the emoji has four.
    assert.equal(seen.edited, [
      [3, 19, 'ERROR', 'invalid-prop'],
      [3, 32, 'INFO', 'printed-zero'],
    ]);
    assert.ok(seen.elements.includes('section'));
    assert.ok(seen.attributes.includes('enctype'));
    assert.equal(seen.values, ['dialog', 'get', 'post']);
    assert.equal(seen.props, ['page', 'size']);
    assert.match(seen.hover, /addUrl: string.*Where new items go/s);
    assert.equal(seen.definition, ['parts.ts', 7, 'addUrl']);
  });
}

test.run();
