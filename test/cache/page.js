// One process of a site: renders a page for each line of input, with the Keyv that `folder` has.
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';
import { component, createContext, css, Head, html, renderAsync, Styles } from 'tagloom';
import { createCache } from 'tagloom/cache';

const [folder, port] = process.argv.slice(2);
const load = (name) =>
  import(createRequire(`${folder}/`).resolve(name)).then((module) => module.default.default ?? module.default);
const [Keyv, KeyvRedis] = await Promise.all(['keyv', '@keyv/redis'].map(load));
const store = new Keyv({ store: new KeyvRedis(`redis://127.0.0.1:${port}`), throwOnErrors: true });
store.on('error', () => {});

const Cached = createCache({ store, version: 1, timeout: 3000 });
const User = createContext(undefined, { cacheKey: (user) => user.name });
let runs = 0;
const Badge = component({ css: css`b{top:0}`, render: () => html`<b></b>` });
async function Menu(_, context) {
  runs++;
  return html`<${Head.Collect}><title>t</title><//><${Badge} /><p id=${context.id()}>${context.get(User).name}</p>`;
}

for await (const line of createInterface({ input: process.stdin })) {
  const { name, nonce, forget } = JSON.parse(line);
  const errors = [];
  if (forget) await Cached.delete('menu');
  const view = html`<${Head.Outlet} /><${Styles.Outlet} /><${Badge} /><${Cached} key="menu" seconds=${600}><${Menu} /><//>`;
  const page = await renderAsync(view, {
    nonce,
    provide: [[User, { name }]],
    onError: ({ code }) => errors.push(code),
  });
  console.log(JSON.stringify({ page, runs, errors }));
}
process.exit();
