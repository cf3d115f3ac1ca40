import Fastify from 'fastify';
import { htmlPlugin } from 'tagloom/fastify';
import { PAGES } from './pages.js';

const app = Fastify();
await app.register(htmlPlugin);
for (const [path, view] of Object.entries(PAGES)) app.get(path, async () => view());
await app.listen({ port: 0 });
