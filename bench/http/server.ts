import { createServer } from 'node:http';
import express from 'express';
import Fastify from 'fastify';
import { htmlMiddleware } from 'tagloom/express';
import { htmlPlugin } from 'tagloom/fastify';
import { ALL_DATA } from '../data.ts';
import { pages as byHand } from '../engines/concatenation.ts';
import { pages as views } from '../engines/tagloom.ts';
import { serve } from '../load/serve.ts';

const [framework, engine] = process.argv.slice(2);
const usesTagloom = engine === 'tagloom';
const pages: Record<string, (data: never) => unknown> = usesTagloom ? views : byHand;
const page = (name: string): unknown => pages[name](ALL_DATA[name] as never);

function timeUsed(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

if (framework === 'Express') {
  const app = express();
  if (usesTagloom) app.use(htmlMiddleware());
  for (const name of Object.keys(pages)) {
    app.get(
      `/${name}`,
      name === 'async'
        ? async (_, response) => response.send(await page(name))
        : (_, response) => response.send(page(name)),
    );
  }
  serve(createServer(app), timeUsed);
} else {
  const app = Fastify();
  if (usesTagloom) await app.register(htmlPlugin);
  for (const name of Object.keys(pages)) {
    app.get(`/${name}`, (_, reply) => {
      if (!usesTagloom) reply.type('text/html; charset=utf-8');
      return page(name);
    });
  }
  await app.ready();
  serve(app.server, timeUsed);
}
