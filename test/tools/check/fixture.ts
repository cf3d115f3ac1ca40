// The files in project/ mark each mistake where it must be found. Anything else in them must pass.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { check, OPTIONS, planted, project } from './support.ts';

const folder = join(import.meta.dirname, 'project');

/** As an editor on Windows might save it, with characters of every length before the mistakes. */
export const windows = (text) =>
  (text.startsWith('#!') ? text : `\ufeff/* 😀 é */ ${text}`)
    .replaceAll('wrong = html`\n', 'wrong = html`😀\n  👩‍👩‍👧 é 中')
    .replaceAll('\n', '\r\n');

export function fixture(version, save) {
  const compilerOptions = { ...OPTIONS, lib: ['es2022', 'dom'], allowJs: true, checkJs: true };
  const files = { 'tsconfig.json': { compilerOptions } };
  const expected = [];
  for (const file of readdirSync(folder).sort()) {
    const name = file.replace(/\.txt$/, '');
    const marked = planted(name, save(readFileSync(join(folder, file), 'utf8')));
    files[name] = marked.text;
    expected.push(...marked.expected);
  }
  return { cwd: project(files, version), expected };
}

export async function findsAll({ cwd, expected }) {
  const { code, findings, places, stderr } = await check(cwd);
  assert.is(stderr, '');
  const wanted = expected.map(({ at }) => at);
  const unwanted = findings.filter(({ at }) => !wanted.includes(at));
  assert.equal({ unwanted, missed: wanted.filter((at) => !places.includes(at)) }, { unwanted: [], missed: [] });
  assert.equal(places, wanted);
  for (const [index, { message }] of expected.entries()) {
    assert.ok(findings[index].message.includes(message), `${findings[index].message} lacks ${message}`);
  }
  assert.is(code, 1);
}
