// Runs the manual's code blocks. Starting Node costs more than most of them do, so they are compiled here
// instead of by a loader, and those that cannot affect one another share a process.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import { ROOT } from './pages.ts';

export const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2023',
  module: 'nodenext',
  types: ['node'],
  jsx: 'react-jsx',
  jsxImportSource: 'tagloom',
};

/** Inside the package, so that `tagloom` resolves to it. */
export function scratchFolder(name) {
  mkdirSync(join(ROOT, '.scratch'), { recursive: true });
  return mkdtempSync(join(ROOT, `.scratch/${name}-`));
}

/** Writes a source file and, for TypeScript, its JavaScript. Gives the file that Node can run. */
function writeSource(file, { code, language }) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, code);
  if (language === 'js') return file;
  const compiled = file.replace(/\.tsx?$/, '.js');
  const tsconfigRaw = { compilerOptions: COMPILER_OPTIONS };
  writeFileSync(compiled, transformSync(code, { loader: language, target: 'es2023', tsconfigRaw }).code);
  return compiled;
}

/** Gives each of one page's modules a folder, which also holds the named files that the page has shown so far. */
export function writeModules(folder, blocks) {
  const named = new Map();
  return blocks.map((block) => {
    const cwd = join(folder, block.place.replace(/\W/g, '-'));
    for (const [name, earlier] of named) writeSource(join(cwd, name), earlier);
    const file = writeSource(join(cwd, block.fileName ?? `block.${block.language}`), block);
    if (block.fileName) named.set(block.fileName, block);
    return { ...block, cwd, file };
  });
}

export const node = (parameters, cwd?) => promisify(execFile)(process.execPath, parameters, { cwd, timeout: 120_000 });

const HARMLESS_IMPORT = /^(tagloom(\/builder|\/pretty)?|node:(timers\/promises|crypto|async_hooks))$/;
const canShare = ({ code }) =>
  !/setDevMode|process\b|globalThis|import\(/.test(code) &&
  Array.from(code.matchAll(/(?:from|^import) '(.*?)'/gm)).every(([, name]) => HARMLESS_IMPORT.test(name));

async function runAlone({ file, cwd }) {
  return (await node(['--import', import.meta.resolve('../visit-server.js'), file], cwd)).stdout;
}

/** Gives a function that runs one of the modules, and resolves to what it printed. */
export function moduleRunner(modules) {
  const files = modules.filter(canShare).map(({ file }) => file);
  let shared;
  return async (module) => {
    if (!files.includes(module.file)) return (await runAlone(module)).trimEnd();
    shared ??= node([join(import.meta.dirname, 'run-in-turn.js'), ...files]).then(({ stdout }) => JSON.parse(stdout));
    const { printed, failure } = (await shared)[module.file];
    if (failure) throw new Error(failure);
    return printed.trimEnd();
  };
}
