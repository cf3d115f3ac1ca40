import type { AddressInfo } from 'node:net';
import compression from 'compression';
import express, { type ErrorRequestHandler } from 'express';
import { htmlMiddleware } from 'tagloom/express';
import { failurePage, homePage, notFoundPage } from './pages.ts';
import { HOST, htmx, PORT, pageOptions } from './site.ts';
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
app.use(express.urlencoded());

app.get('/', (_, response) => response.send(homePage()));
app.get('/htmx.js', (_, response) => response.type('js').send(htmx));

app.post('/todos', (request, response, next) => {
  const { kind, refusal } = applyForm(request.body);
  if (!kind) return next();
  if (request.get('hx-request')) response.locals.region = kind;
  else if (!refusal) return response.redirect(303, '/');
  return response.status(refusal ? 422 : 200).send(homePage(refusal));
});

app.use((_, response) => response.status(404).send(notFoundPage));
app.use(((error, _request, response, _next) => {
  console.error(error);
  response.locals.region = undefined;
  response.status(error.status ?? 500).send(failurePage);
}) satisfies ErrorRequestHandler);

const server = app.listen(PORT, HOST, (error) => {
  if (error) {
    console.error(`${error.message}\nChoose another port: PORT=3001 npm start`);
    process.exit(1);
  }
  console.log(`The todo example is at http://${HOST}:${(server.address() as AddressInfo).port}`);
});
