// One request to an application of each framework, written in the calls that they have in common.
import { createServer } from 'node:http';
import connectTimeout from 'connect-timeout';
import express5 from 'express';
import express4 from 'express4';
import Fastify from 'fastify';
import Fastify4 from 'fastify4';
import OldestFastify from 'fastify5.0';
import { htmlMiddleware } from 'tagloom/express';
import { htmlPlugin } from 'tagloom/fastify';
import { call, listen } from '../support/servers.ts';

const sendMessage = (error, response) => void (response.headersSent || response.status(500).send(error.message));

async function startExpress(express, { options, timeout, handler, onFailure }) {
  const app = express().set('env', 'test');
  if (timeout) app.use(connectTimeout(timeout));
  app.use(htmlMiddleware(options), (_, response, next) => handler(response)?.catch(next));
  app.use((error, _request, response, _next) => onFailure(error, response));
  return listen(createServer(app));
}

async function startFastify(create, { options, timeout, onSend, preHandler, handler, onFailure }) {
  const app = create({ handlerTimeout: timeout });
  await app.register(htmlPlugin, options);
  if (onSend) app.addHook('onSend', async (_request, _reply, payload) => onSend(payload));
  if (preHandler) app.addHook('preHandler', async (_, reply) => preHandler(reply));
  app.setErrorHandler((error, _, reply) => onFailure(error, reply));
  app.get('/', (_, reply) => handler(reply));
  await app.listen({ host: '127.0.0.1', port: 0 });
  return app.server;
}

/** Gives the response once it has ended, with the `errors` that went to `onError`. */
const serving = (start, framework) => async (settings) => {
  const errors = [];
  const options = { onError: (error) => errors.push(error), ...settings.options };
  const server = await start(framework, { onFailure: sendMessage, ...settings, options });
  try {
    const response = call(server, false, settings);
    await settings.meanwhile?.(response);
    const isWhole = await response.ended;
    return { ...response, isWhole, errors };
  } finally {
    server.close();
  }
};

export const FRAMEWORKS = {
  'Express 4': { serve: serving(startExpress, express4) },
  'Express 5': { serve: serving(startExpress, express5) },
  Fastify: { serve: serving(startFastify, Fastify), isFastify: true, hasTimeout: true },
  'Fastify 5.0': { serve: serving(startFastify, OldestFastify), isFastify: true },
  'Fastify 4': { serve: serving(startFastify, Fastify4), isFastify: true },
};
