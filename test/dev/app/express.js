import { readFileSync } from 'node:fs';
import compression from 'compression';
import express from 'express';
import { htmlMiddleware } from 'tagloom/express';
import { WebSocketServer } from 'ws';
import { PAGES } from './pages.js';

const app = express().use(compression({ threshold: 0 }), htmlMiddleware());
for (const [path, view] of Object.entries(PAGES)) app.get(path, (_, response) => response.send(view()));
app.get('/htmx.js', (_, response) => response.type('js').send(readFileSync('node_modules/htmx.org/dist/htmx.js')));
app.get('/policy', (request, response) =>
  response.set('content-security-policy', request.query.is).send(PAGES['/faults']()),
);
app.post('/login', express.urlencoded({ extended: false }), (request, response) => {
  response.cookie('name', request.body.name).cookie('theme', 'dark');
  response.redirect(303, `http://localhost:${server.address().port}/`);
});
app.get('/crash', () => setImmediate(() => JSON.parse('null').crashed));
app.use((_error, _request, response, _next) => response.status(500).send('Sorry'));

const server = app.listen(0, '127.0.0.1');
new WebSocketServer({ server }).on('connection', (socket) =>
  socket.on('message', (data) => socket.send(`echo ${data}`)),
);
