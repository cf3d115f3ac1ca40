import { constants } from 'node:zlib';
import compress from '@fastify/compress';
import formbody from '@fastify/formbody';
import Fastify, { type FastifyError, type FastifyRequest } from 'fastify';
import { htmlPlugin } from 'tagloom/fastify';
import { failurePage, homePage, notFoundPage } from './pages.ts';
import { HOST, htmx, PORT, pageOptions } from './site.ts';
import { applyForm, type Form } from './store.ts';

const regions = new WeakMap<FastifyRequest, string>();
const app = Fastify();

await app.register(compress, {
  // Without these, the compressor holds the start of the page back until the slow part comes.
  zlibOptions: { flush: constants.Z_SYNC_FLUSH },
  brotliOptions: { flush: constants.BROTLI_OPERATION_FLUSH },
});
await app.register(htmlPlugin, {
  perRequest: (request, reply) => ({
    ...pageOptions((name, value) => reply.header(name, value)),
    region: regions.get(request),
  }),
});
await app.register(formbody);

app.get('/', async () => homePage());
app.get('/htmx.js', (_, reply) => reply.type('text/javascript').send(htmx));

app.post<{ Body: Form }>('/todos', (request, reply) => {
  const { kind, refusal } = applyForm(request.body);
  if (!kind) return reply.callNotFound();
  if (request.headers['hx-request']) regions.set(request, kind);
  else if (!refusal) return reply.redirect('/', 303);
  return reply.code(refusal ? 422 : 200).send(homePage(refusal));
});

app.setNotFoundHandler((_, reply) => reply.code(404).send(notFoundPage));
app.setErrorHandler((error: FastifyError, request, reply) => {
  console.error(error);
  regions.delete(request);
  return reply.code(error.statusCode ?? 500).send(failurePage);
});

console.log(`The todo example is at ${await app.listen({ host: HOST, port: PORT })}`);
