import {
  component,
  createCollector,
  css,
  ErrorBoundary,
  h,
  html,
  js,
  Region,
  renderAsync,
  Scripts,
  Styles,
  Suspense,
} from 'tagloom';
import { createDocument, tags } from 'tagloom/builder';
import { jsx } from 'tagloom/jsx-runtime';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, gives, streamed } from '../../support/index.ts';

const A = component({ css: css`a{}`, render: () => 'a' });
const Widget = component({ js: js`go()`, render: () => 'w' });
const STYLE = '<style>a{}</style>';
const OPEN = '<template shadowrootmode="open">';

async function everywhere(view, markup) {
  assert.equal([await renderAsync(view), await streamed(view)], [markup, markup]);
}

const attributes = { shadowrootmode: 'open' };
const SHADOW_ROOTS = {
  'a template': (children) => html`<template shadowrootmode=open>${children}</template>`,
  'a mode in a hole': (children) => html`<template shadowrootmode=${'open'}>${children}</template>`,
  'a spread': (children) => html`<template ...${attributes}>${children}</template>`,
  'a name in a hole': (children) => html`<${'template'} shadowrootmode=open>${children}<//>`,
  h: (children) => h('template', attributes, children),
  JSX: (children) => jsx('template', { ...attributes, children }),
  tags: (children) => tags.template(attributes, children),
  'a tree': (children) => {
    const tree = createDocument();
    tree.child('template', attributes).append(children);
    return tree;
  },
};

for (const [name, shadow] of Object.entries(SHADOW_ROOTS)) {
  test(`${name}: each shadow root gets its own CSS, once, and so does the page`, async () => {
    const root = `${OPEN}${STYLE}aa</template>`;
    await everywhere([A(), shadow([A(), A()]), shadow([after(1, A()), A()]), A()], `${STYLE}a${root}${root}a`);
    await everywhere([shadow([A(), A()]), A()], `${root}${STYLE}a`);
    await everywhere([Styles.Outlet(), shadow(after(1, [A(), A()])), A()], `${STYLE}${root}a`);
    await everywhere([Styles.Outlet(), shadow([A(), A()])], root);
  });
}

const shadow = SHADOW_ROOTS['a template'];

test('shadow roots nest, and an outlet or a scope inside one serves it alone', async () => {
  await everywhere(shadow([shadow(A()), A()]), `${OPEN}${OPEN}${STYLE}a</template>${STYLE}a</template>`);
  await everywhere([shadow([Styles.Outlet(), '|', after(1, A())]), A()], `${OPEN}${STYLE}|a</template>${STYLE}a`);
  await everywhere(shadow([A(), Styles.Outlet()]), `${OPEN}a${STYLE}</template>`);
  await everywhere(shadow(Styles.Scope({ children: A() })), `${OPEN}a${STYLE}</template>`);
  await everywhere(Styles.Scope({ children: [shadow(A()), A()] }), `${OPEN}${STYLE}a</template>a${STYLE}`);
  await everywhere(shadow(html`<textarea><${A} /></textarea>`), `${OPEN}<textarea>a</textarea>${STYLE}</template>`);
});

test("a script in a shadow root is the page's", () => {
  gives([shadow(Widget()), Widget(), Scripts.Outlet()], `${OPEN}w</template>w<script>go()</script>`);
  gives([shadow(Widget()), Widget()], `${OPEN}w<script>go()</script></template>w`);
});

test('a shadow root keeps its CSS in a fallback, in a patch and in an update', async () => {
  const root = `${OPEN}${STYLE}a</template>`;
  const page = await streamed(html`<${A} /><${Suspense} fallback=${shadow(A())}>${after(20, shadow(A()))}<//>`);
  assert.is(page.split(root).length, 3);
  gives([A(), shadow([A(), Widget()])], `a${OPEN}${STYLE}aw</template>`, { assets: false });
  const options = { sentAssets: new Map() };
  gives([shadow(A()), A()], `${root}${STYLE}a`, options);
  gives([shadow(A()), A()], `${root}a`, options);
});

test('what leaves a shadow root takes its CSS along', () => {
  const Dialogs = createCollector();
  gives([shadow([Dialogs.Collect({ children: A() }), A()]), Dialogs.Outlet()], `${OPEN}${STYLE}a</template>${STYLE}a`);
  gives(shadow(Region({ name: 'r', children: A() })), `${STYLE}a`, { region: 'r' });
  gives(
    shadow(html`<iframe srcdoc=${A()}></iframe><${A} />`),
    `${OPEN}<iframe srcdoc="&lt;style&gt;a{}&lt;/style&gt;a"></iframe>${STYLE}a</template>`,
  );
});

test('a failure inside a shadow root does not leave the rest of the page in it', () => {
  const view = html`<${Styles.Outlet} /><${ErrorBoundary} fallback=${A()}>${shadow([A(), {}])}<//>`;
  gives(view, `${STYLE}a`, { onError() {} });
});

for (const name of ['template', 'noscript']) {
  test(`a first use inside ${name} leaves the page its copy`, async () => {
    const inside = (markup) => `<${name}>${markup}</${name}>`;
    for (const inert of [
      (children) => html`<${'div'}>${h(name, null, children)}<//>`,
      (children) => tags.div(tags[name](children)),
    ]) {
      const own = `<div>${inside(`${STYLE}aa`)}</div>`;
      await everywhere([inert([A(), A()]), inert([after(1, A()), A()]), A(), A()], `${own}${own}${STYLE}aa`);
      await everywhere([A(), inert(A())], `${STYLE}a<div>${inside('a')}</div>`);
      await everywhere([Styles.Outlet(), inert(A()), A()], `${STYLE}<div>${inside('a')}</div>a`);
    }
    const script = 'w<script>go()</script>';
    await everywhere([h(name, null, Widget()), Widget()], inside(script) + script);
  });
}

test('templates nest, in each other and in shadow roots', () => {
  gives(
    html`<template><template><${A} /></template><${A} /><template><${A} /></template></template>`,
    `<template><template>${STYLE}a</template>${STYLE}a<template>a</template></template>`,
  );
  gives(
    shadow(html`<template><${A} /></template><${A} />`),
    `${OPEN}<template>${STYLE}a</template>${STYLE}a</template>`,
  );
  gives(html`<${A} /><template shadowrootmode=${false}><${A} /></template>`, `${STYLE}a<template>a</template>`);
});

test.run();
