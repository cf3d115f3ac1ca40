import { Elysia, ElysiaCustomStatusResponse } from 'elysia';
import { htmlResponse, View } from 'tagloom';
import { finish, PAGES, visit } from './visit.js';

const app = new Elysia().onAfterHandle(({ responseValue, request }) => {
  const hasStatus = responseValue instanceof ElysiaCustomStatusResponse;
  const [body, status] = hasStatus ? [responseValue.response, responseValue.code] : [responseValue];
  if (body instanceof View) return htmlResponse(body, { request, status });
});

for (const [path, page] of Object.entries(PAGES)) {
  app.get(path, ({ set, cookie }) => {
    if (path !== '/early') set.status = 404;
    cookie.seen.value = '1';
    return page();
  });
}
app.get('/status', ({ status }) => status(410, PAGES['/whole']()));
const { port } = app.listen({ hostname: '127.0.0.1', port: 0 }).server;
finish(await visit(port, [...Object.keys(PAGES), '/status']));
