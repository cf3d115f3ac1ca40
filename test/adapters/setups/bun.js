import { htmlResponse, View } from 'tagloom';
import { finish, PAGES, visit } from './visit.js';

const page = (handler) => async (request) => {
  const result = await handler(request);
  return result instanceof View ? htmlResponse(result, { request }) : result;
};

const routes = Object.fromEntries(Object.entries(PAGES).map(([path, handler]) => [path, page(handler)]));
finish(await visit(Bun.serve({ hostname: '127.0.0.1', port: 0, routes }).port));
