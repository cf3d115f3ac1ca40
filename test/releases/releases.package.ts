// Programs that worked with a release must work with this checkout. Each release is built from git's history.
import { mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT, writeFiles } from '../package/tools.ts';
import { built, entriesOf, load, RELEASES } from './build.ts';
import { casesFor, outcomeOf, viewOf } from './cases.ts';
import { CORRECTIONS, correctionFor, REGRESSIONS } from './corrections.ts';

const cases = casesFor(Number(process.env.PROPERTY_SEED ?? 1), 60);
const main = await load(ROOT);

/** Compares a build with every release. Gives the differences that nothing explains, and the names that were used. */
async function compare(build) {
  const releases = await Promise.all(RELEASES.map((commit) => load(built(commit))));
  const unexplained = [];
  const used = new Set();
  let compared = 0;
  for (const example of cases) {
    const after = outcomeOf(example, build);
    let isLikeEarlier = false;
    for (const [index, commit] of RELEASES.entries()) {
      const before = outcomeOf(example, releases[index]);
      // What a release refused, it did not promise.
      if (typeof before !== 'string') continue;
      compared++;
      const regression = isLikeEarlier && Object.keys(REGRESSIONS).find((name) => REGRESSIONS[name](example));
      const name =
        before !== after && typeof after === 'string' && (regression || correctionFor(commit, example, before, after));
      isLikeEarlier = before === after || Boolean(name);
      if (name) used.add(name);
      if (!isLikeEarlier) unexplained.push(`${inspect(example, { depth: 4 })}\n${commit}: ${before}\nnow: ${after}`);
    }
  }
  return { unexplained, used, compared };
}

test('every export of a release is still there', async () => {
  for (const commit of RELEASES) {
    for (const [entry, exports] of Object.entries(await load(built(commit)))) {
      for (const [name, value] of Object.entries(exports))
        assert.type(main[entry]?.[name], typeof value, `${entry} ${name}`);
    }
  }
});

test('ordinary templates give what each release gave, or a named correction', async () => {
  const { unexplained, used, compared } = await compare(main);
  assert.ok(
    unexplained.length === 0,
    `${unexplained.length} differences, such as:\n\n${unexplained.slice(0, 5).join('\n\n')}`,
  );
  assert.ok(compared > 20_000, `only ${compared} cases were compared`);
  const names = [...Object.values(CORRECTIONS), REGRESSIONS].flatMap(Object.keys);
  assert.equal(
    names.filter((name) => !used.has(name)),
    [],
    'no case needs these',
  );
});

test('the comparison fails for the regressions that 7550c38 had', async () => {
  const found = (await compare(await load(built('7550c38')))).unexplained.join('\n');
  for (const sign of [
    'a.svg%23star',
    '%253Csvg',
    '<style>unset',
    'from an origin that data chose',
    '; auto',
    '<my-list></my-list>',
  ]) {
    assert.ok(found.includes(sign), sign);
  }
});

test('a long page of them is the same as each release wrote it, in a string and in a stream', async () => {
  for (const commit of RELEASES) {
    const release = await load(built(commit));
    const isSame = (example) => example.way !== 'xhtml' && outcomeOf(example, release) === outcomeOf(example, main);
    const same = cases.filter(isSame);
    const pageOf = (build) =>
      same.map((example, index) =>
        index % 50 === 0 ? Promise.resolve(viewOf(example, build)) : viewOf(example, build),
      );
    const before = await release['.'].renderAsync(pageOf(release), { dev: false });
    assert.ok((await main['.'].renderAsync(pageOf(main), { dev: false })) === before, commit);
    assert.ok((await new Response(main['.'].renderStream(pageOf(main), { dev: false })).text()) === before, commit);
  }
});

/** A program for each release, which uses the types that are new in it. */
const programOf = (commit) => join(import.meta.dirname, `programs/${commit}.tsx.txt`);

/** Compiles the programs up to a release against the package in a folder. */
function compile(commit, folder) {
  const project = join(ROOT, `.scratch/releases/project-${process.pid}`);
  mkdirSync(join(project, 'node_modules'), { recursive: true });
  try {
    symlinkSync(folder, join(project, 'node_modules/tagloom'), 'junction');
    const commits = RELEASES.slice(0, RELEASES.indexOf(commit) + 1);
    const sources = Object.fromEntries(commits.map((one) => [`${one}.tsx`, readFileSync(programOf(one), 'utf8')]));
    writeFiles(project, { ...sources, 'package.json': '{ "type": "module" }' });
    const settings = {
      target: 'es2023',
      module: 'nodenext',
      types: ['node'],
      strict: true,
      skipLibCheck: true,
      noEmit: true,
      jsx: 'react-jsx',
      jsxImportSource: 'tagloom',
    };
    const program = ts.createProgram(
      Object.keys(sources).map((name) => join(project, name)),
      ts.convertCompilerOptionsFromJson(settings, ROOT).options,
    );
    const host = { getCanonicalFileName: String, getCurrentDirectory: () => project, getNewLine: () => '\n' };
    return {
      program,
      errors: ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host),
      text: Object.values(sources).join('\n'),
    };
  } finally {
    rmSync(project, { recursive: true });
  }
}

test("each release's program uses all that it exports, and compiles against it", () => {
  for (const commit of RELEASES) {
    const { program, errors, text } = compile(commit, built(commit));
    assert.not.match(errors, new RegExp(`^${commit}`, 'm'), errors);
    // This release broke the program before it, which shows that the next test can fail.
    if (commit === '7550c38') assert.match(errors, /^ba6a5b8.*toUpperCase/m);
    const checker = program.getTypeChecker();
    for (const { name, types } of entriesOf(built(commit))) {
      for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)))) {
        // Once where it is imported, and again where it is used.
        assert.ok(text.split(new RegExp(`\\b${symbol.name}\\b`)).length > 2, `${commit}: ${symbol.name} of ${name}`);
      }
    }
  }
});

test('the programs compile against this checkout', () => {
  assert.is(compile(RELEASES.at(-1), ROOT).errors, '');
});

test.run();
