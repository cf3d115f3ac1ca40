// Wherever the stack ends, a render gives the page or an error.
import { createCollector, ErrorBoundary, html, Region, render, renderAsync, Suspense } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { streamed } from '../support/index.ts';

const Notes = createCollector();
const WRAPPERS = {
  boundaries: (content) => html`<${ErrorBoundary} fallback="failed">${content}<//>`,
  'boundaries and Suspense': (content) => html`<${ErrorBoundary} fallback="failed"><${Suspense}>${content}<//><//>`,
  scopes: (content) => html`<${Notes.Scope}>${content}<//>`,
  'collected items': (content) => html`<${Notes.Collect}><b>${content}</b><//>`,
};

/** Calls from lower on the stack, so that it ends at another place in the render each time. */
const from = (height, action) => Reflect.apply(action, undefined, Array.from({ length: height * 29 }));

const RENDERS = {
  render: async (view, options) => render(view, options),
  renderAsync,
  renderStream: streamed,
};

for (const [kind, wrap] of Object.entries(WRAPPERS)) {
  test(`nested ${kind}`, async () => {
    for (const [name, call] of Object.entries(RENDERS)) {
      const wait = name === 'render' ? '' : Promise.resolve('');
      const Level = ({ depth }) => depth > 0 && wrap(html`${wait}<${Level} depth=${depth - 1} />`);
      const page = html`<${Region} name="all"><${Level} depth=${1000} /><footer>end</footer><//>`;
      for (let height = 0; height < 6; height++) {
        const options = { dev: false, onError() {}, region: height % 3 === 0 && 'all' };
        const outcome = await from(height, () => call(page, options)).catch((error) => error);
        if (typeof outcome === 'string') assert.match(outcome, '<footer>end</footer>', name);
        else assert.is(outcome.code, 'nesting-too-deep', outcome.stack);
      }
    }
  });
}

test('items that are collected inside one another, each after a wait', async () => {
  const Level = async ({ depth }) => depth > 0 && html`<${Notes.Collect}>a<${Level} depth=${depth - 1} /><//>`;
  assert.is(await renderAsync(html`<${Level} depth=${700} />`), 'a'.repeat(700));
});

test('a boundary still catches a component that holds itself', () => {
  const Endless = () => html`<b><${Endless} /></b>`;
  const page = html`<${ErrorBoundary} fallback=${(error) => error.code}><${Endless} /><//>.`;
  assert.is(render(page, { onError() {} }), 'nesting-too-deep.');
});

test.run();
