import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { htmlResponse } from 'tagloom';
import { PAGES } from './pages.js';

const app = new Hono();
for (const [path, view] of Object.entries(PAGES))
  app.get(path, ({ req }) => htmlResponse(view(), { request: req.raw }));
serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' });
