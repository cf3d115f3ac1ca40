import type { AddressInfo } from 'node:net';
import compression from 'compression';
import express, { type ErrorRequestHandler } from 'express';
import { htmlMiddleware } from 'tagloom/express';
import { homePage } from './pages.ts';
import { badFormPage, failurePage, HOST, htmx, notFoundPage, PORT, pageOptions } from './site.ts';
import { applyForm } from './store.ts';

const app = express();
app.use(compression());
// Before anything that can fail, so that the error page can always be sent.
app.use(
  htmlMiddleware({
    perRequest: (_, response) => ({
      ...pageOptions((name, value) => response.set(name, value)),
      region: response.locals.region,
    }),
  }),
);
app.use(express.text({ type: 'application/x-www-form-urlencoded' }));

app.get('/', (_, response) => response.send(homePage()));
app.get('/htmx.js', (_, response) => response.type('js').send(htmx));

app.post('/todos', (request, response) => {
  const kind = applyForm(new URLSearchParams(request.body));
  if (!kind) return response.status(400).send(badFormPage());
  if (!request.get('hx-request')) return response.redirect(303, '/');
  response.locals.region = kind;
  return response.send(homePage());
});

app.use((_, response) => response.status(404).send(notFoundPage()));
app.use(((error, _request, response, _next) => {
  console.error(error);
  response.locals.region = undefined;
  response.status(error.status ?? 500).send(failurePage());
}) satisfies ErrorRequestHandler);

const server = app.listen(PORT, HOST, (error) => {
  if (error) {
    console.error(`${error.message}\nChoose another port: PORT=3001 npm start`);
    process.exit(1);
  }
  console.log(`The todo example is at http://${HOST}:${(server.address() as AddressInfo).port}`);
});
