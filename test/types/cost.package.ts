import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { project, root, runNode } from '../tools/check/support.ts';

// An editor pays this again after every edit.
for (const [setting, limit] of [
  ['', 10_000],
  ["rest: 'form',", 15_000],
]) {
  test(`component({ ${setting} … }) does not make TypeScript expand the attributes of every element`, async () => {
    const cwd = project({
      'a.ts': `import { component, prop } from 'tagloom';
        export const Count = component({ ${setting} props: { count: prop.number() }, render: ({ count }) => count });`,
    });
    const { code, stdout } = await runNode(cwd, [join(root, 'node_modules/typescript/bin/tsc'), '--diagnostics']);
    assert.is(code, 0, stdout);
    // Expanding them makes over 25,000.
    assert.ok(Number(/^Instantiations: +(\d+)/m.exec(stdout)[1]) < limit, stdout);
  });
}

test.run();
