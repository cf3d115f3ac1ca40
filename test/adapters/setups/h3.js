import { H3, HTTPResponse, serve, setCookie } from 'h3';
import { htmlResponse, View } from 'tagloom';
import { finish, PAGES, visit } from './visit.js';

const app = new H3().use(async (event, next) => {
  const result = await next();
  if (!(result instanceof View)) return result;
  const { body, headers } = htmlResponse(result, { request: event.req });
  return new HTTPResponse(body, { headers });
});

for (const [path, page] of Object.entries(PAGES)) {
  app.get(path, (event) => {
    event.res.status = 404;
    setCookie(event, 'seen', '1');
    return page();
  });
}
const server = await serve(app, { hostname: '127.0.0.1', port: 0, silent: true }).ready();
finish(await visit(new URL(server.url).port));
