// Runs each test file under uvu in a process of its own, and ends with "N passed, N failed".
// uvu alone exits 0 when a hook throws, no file matches or `run()` is missing, and hangs on a live timer.
// Usage: npm test [-- part-of-a-path …] [--generate always | never]
import { spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { stripTypes } from './support/strip-types.ts';

const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    folder: { type: 'string', default: import.meta.dirname },
    suffix: { type: 'string', default: 'test' },
    generate: { type: 'string' },
    seconds: { type: 'string', default: '600' },
  },
});

const pattern = new RegExp(`\\.${options.suffix}\\.[cm]?[jt]sx?$`);
const files = readdirSync(options.folder, { recursive: true, encoding: 'utf8' })
  .filter((name) => pattern.test(name) && !name.includes('node_modules'))
  .filter((name) => filters.length === 0 || filters.some((filter) => join('test', name).includes(filter)))
  .map((name) => join(options.folder, name))
  .sort();

const isQuick = options.suffix === 'test';
const loader = isQuick ? ['--enable-source-maps'] : ['--import', import.meta.resolve('tsx')];
const env = {
  ...process.env,
  // The tests set the mode where it matters.
  NODE_ENV: undefined,
  TEST_IS_COUNTED: undefined,
  TEST_GENERATES: options.generate,
  TEST_STRIPPED: isQuick ? await stripTypes(resolve(options.folder)) : undefined,
  // Reading certificates slows the start of each process, and the quick tests use no network.
  ...(isQuick && { NODE_EXTRA_CA_CERTS: undefined }),
};

async function runFile(file) {
  const preload = new URL('support/preload.js', import.meta.url).href;
  const child = spawn(process.execPath, [...loader, '--import', preload, file], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    env,
    timeout: Number(options.seconds) * 1000,
    killSignal: 'SIGKILL',
  });
  let output = '';
  let report = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  child.stdio[3].on('data', (data) => (report += data));
  const code = await new Promise((resolve) => child.on('close', resolve));

  const { declared = 0, passed = 0, problems = [] } = report ? JSON.parse(report) : {};
  if (code === null) problems.push(`it was stopped, or did not end within ${options.seconds} s`);
  else if (declared === 0) problems.push('it declares no test');
  else if (passed < declared) problems.push(`${declared - passed} of its tests failed or never ran`);
  else if (code !== 0 && problems.length === 0) problems.push(`it exited with ${code}`);
  const name = relative(process.cwd(), file);
  console.log(problems.length > 0 ? `FAIL ${name}: ${problems.join('; ')}\n${output}` : `ok   ${name} (${passed})`);
  return { passed, failed: Math.max(declared - passed, problems.length > 0 ? 1 : 0) };
}

const total = { passed: 0, failed: files.length === 0 ? 1 : 0 };
if (files.length === 0) console.log('FAIL no test file matches');
async function work() {
  for (let file = files.shift(); file; file = files.shift()) {
    const { passed, failed } = await runFile(file);
    total.passed += passed;
    total.failed += failed;
  }
}
await Promise.all(Array.from({ length: Math.min(4, availableParallelism() + 1) }, work));
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
