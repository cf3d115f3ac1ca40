import { once } from 'node:events';
import { createServer } from 'node:http';
import { createApp, eventHandler, setCookie, setResponseStatus, toNodeListener } from 'h3-1';
import { View } from 'tagloom';
import { sendHtml } from 'tagloom/node';
import { finish, PAGES, visit } from './visit.js';

const app = createApp({
  async onBeforeResponse(event, response) {
    if (!(response.body instanceof View)) return;
    await sendHtml(event.node.res, response.body);
    response.body = null;
  },
});

app.use(
  eventHandler((event) => {
    setResponseStatus(event, 404);
    setCookie(event, 'seen', '1');
    return PAGES[event.path]();
  }),
);
const server = createServer(toNodeListener(app)).listen(0, '127.0.0.1');
await once(server, 'listening');
finish(await visit(server.address().port));
