// Sees the errors that a handler throws outside any render, and leaves them to go their way.
import { subscribe } from 'node:diagnostics_channel';
import { currentVisit } from './visit.js';

function keep(error: unknown): void {
  const visit = currentVisit();
  if (visit) visit.thrown ??= error;
}

interface Fastify {
  addHook(name: 'onError', hook: (request: unknown, reply: unknown, error: unknown, done: () => void) => void): void;
}

export function watchErrors(): void {
  subscribe('fastify.initialization', (message) => {
    (message as { fastify: Fastify }).fastify.addHook('onError', (_request, _reply, error, done) => {
      keep(error);
      done();
    });
  });
  // Hono and most handlers for node:http log the error. Express and Koa log its stack.
  const log = console.error;
  console.error = (...values: unknown[]): void => {
    const visit = currentVisit();
    const error = values.find(
      (value) => value instanceof Error || (typeof value === 'string' && /\n +at /.test(value)),
    );
    if (visit && error) visit.logged ??= error;
    log(...values);
  };
}

/** Express has no hook for errors, but passes each to the layers after the one that threw it. */
export function watchExpress(modules: NodeJS.Dict<NodeJS.Module>): void {
  for (const [file, module] of Object.entries(modules)) {
    if (!/[\\/]node_modules[\\/](?:router[\\/]lib|[^\\/]+[\\/]lib[\\/]router)[\\/]layer\.js$/.test(file)) continue;
    const layer = module?.exports.prototype ?? {};
    for (const name of ['handleError', 'handle_error']) {
      const handle: unknown = layer[name];
      if (typeof handle !== 'function') continue;
      layer[name] = function (this: unknown, ...parameters: unknown[]): unknown {
        keep(parameters[0]);
        return Reflect.apply(handle, this, parameters);
      };
    }
  }
}
