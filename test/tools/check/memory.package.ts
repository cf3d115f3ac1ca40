import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkFiles } from '../../../lib/tools/check/check-files.ts';
import { LiveProjects } from '../../../lib/tools/check/live-projects.ts';
import { realPath } from '../../../lib/tools/check/projects.ts';
import { PAGER, project } from './support.ts';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

test('a project that stays open lets go of the programs of earlier edits', async () => {
  const cwd = project({ 'page.ts': PAGER });
  const [configPath, path] = ['tsconfig.json', 'page.ts'].map((name) => realPath(join(cwd, name)));
  const projects = new LiveProjects();
  const config = (await projects.compilerFor(configPath)).readConfig(configPath);
  const checkers = [];
  for (let edit = 0; edit < 10; edit++) {
    const program = await projects.open(config, new Map([[path, `${PAGER}// ${edit}`]]));
    await checkFiles(program, [path]);
    checkers.push(new WeakRef(program.checker));
  }
  await setImmediate();
  collectGarbage();
  // The engine's own caches may hold a few.
  assert.ok(checkers.filter((checker) => checker.deref()).length <= 5);
  projects.close();
});

test.run();
