import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { project, root, runNode } from '../tools/check/support.ts';

// An editor pays this again after every edit.
test('a call of component() does not make TypeScript expand the attributes of every element', async () => {
  const cwd = project({
    'a.ts': `import { component, prop } from 'tagloom';
      export const Count = component({ props: { count: prop.number() }, render: ({ count }) => count });`,
  });
  const { code, stdout } = await runNode(cwd, [join(root, 'node_modules/typescript/bin/tsc'), '--diagnostics']);
  assert.is(code, 0, stdout);
  // Expanding them makes over 40,000.
  assert.ok(Number(/^Instantiations: +(\d+)/m.exec(stdout)[1]) < 10_000, stdout);
});

test.run();
