// Real VS Code, as code-server, which a browser shows.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { install, ROOT, run, runtime } from '../../package/tools.ts';
import { write } from '../check/support.ts';

const VERSION = '4.139.1';

/** The folder of the package, which takes 600 MB and is kept. It works without its native modules. */
export function codeServer() {
  const folder = join(ROOT, '.scratch/runtimes', `code-server-${VERSION}`);
  if (!existsSync(folder)) {
    // Test files run side by side, so the folder appears only once it is complete.
    const draft = install(`${folder}-${process.pid}`, '--ignore-scripts', `code-server@${VERSION}`);
    for (const part of ['lib/vscode', 'lib/vscode/extensions']) {
      run(
        join(draft, 'node_modules/code-server', part),
        'npm',
        'install',
        '--omit=dev',
        '--ignore-scripts',
        '--no-audit',
        '--no-fund',
      );
    }
    if (existsSync(folder)) rmSync(draft, { recursive: true });
    else renameSync(draft, folder);
  }
  return join(folder, 'node_modules/code-server');
}

const SETTINGS = {
  // These keep it from calling out.
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'telemetry.telemetryLevel': 'off',
  'workbench.enableExperiments': false,
  'chat.disableAIFeatures': true,
  // These keep the window plain.
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'security.workspace.trust.startupPrompt': 'never',
  'breadcrumbs.enabled': false,
  'editor.hover.above': false,
  'editor.minimap.enabled': false,
  'editor.wordBasedSuggestions': 'off',
  'files.autoSave': 'off',
  'git.enabled': false,
};

/** Installs the extension and starts the editor, with all that it stores in `home`. */
export async function startEditor(home, extension) {
  write(home, { 'data/User/settings.json': SETTINGS });
  const node = runtime('node@24');
  const entry = [join(codeServer(), 'out/node/entry.js'), '--config', join(home, 'config.yaml')];
  entry.push('--user-data-dir', join(home, 'data'), '--extensions-dir', join(home, 'extensions'));
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
  // Where the system allows it, the editor has no network at all, and is reached through a socket in its home.
  const isolation = spawnSync('unshare', ['-rn', 'true']).status === 0 ? ['unshare', '-rn'] : [];
  const [command, ...parameters] = [...isolation, node, ...entry];
  execFileSync(command, [...parameters, '--install-extension', extension], { env, stdio: 'pipe' });

  const socket = join(home, 'socket');
  const options = ['--auth', 'none', '--socket', socket, '--disable-telemetry', '--disable-update-check'];
  const child = spawn(command, [...parameters, ...options], { env, detached: true });
  const relay = createServer((browser) => pipeline(browser, connect(socket), browser, () => {}));
  function stop() {
    process.off('exit', stop);
    relay.close();
    // Its group holds the extension hosts and the language servers too.
    if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
  }
  process.on('exit', stop);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  let log = '';
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => {
        log += data;
        if (log.includes('HTTP server listening')) resolve(undefined);
      });
    }
    child.on('exit', () => reject(new Error(log)));
  });
  return { address: `http://127.0.0.1:${relay.address().port}/`, stop };
}
