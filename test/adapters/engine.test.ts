// Moving an Express application over: the view engine, and the middleware that it already has.
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ejs from 'ejs';
import express5 from 'express';
import session from 'express-session';
import express4 from 'express4';
import { html } from 'tagloom';
import { htmlEngine, htmlMiddleware } from 'tagloom/express';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { startExample } from '../support/example.ts';
import { after, deferred, rejection, tick, until } from '../support/index.ts';
import { call, listen } from '../support/servers.ts';

const BOOK = '<h1>&lt;Dune for Ann</h1><footer>Shop n</footer>';

for (const [name, express] of Object.entries({ 'Express 4': express4, 'Express 5': express5 })) {
  function application(...middleware) {
    const app = express()
      .set('env', 'test')
      .set('views', join(import.meta.dirname, 'views'));
    app.engine('js', htmlEngine()).engine('cjs', htmlEngine()).engine('ejs', ejs.renderFile).set('view engine', 'js');
    Object.assign(app.locals, { site: 'Shop', user: 'Nobody', title: 'None' });
    return app.use(...middleware, (_, response, next) => {
      response.locals.user = 'Ann';
      next();
    });
  }
  const adapter = (options?) => htmlMiddleware({ nonce: 'n', ...options });

  /** `check` gets a function that requests the page. */
  const serving = (title, middleware, handler, check) =>
    test(`${name}: ${title}`, async () => {
      const app = application(...middleware).use((request, response) => handler(response, request));
      app.use(
        (error, _request, response, _next) =>
          response.headersSent || response.status(500).send(error.code ?? error.message),
      );
      const server = await listen(createServer(app));
      try {
        await check(async (headers?, meanwhile?) => {
          const response = call(server, false, { headers });
          await meanwhile?.(response);
          await response.ended;
          return response;
        });
      } finally {
        server.close();
      }
    });
  const gives = (text) => async (request) => {
    // The first render loads the module, and the second finds it loaded.
    for (const response of [await request(), await request()]) {
      assert.equal([response.text.trim(), response.headers['content-type']], [text, 'text/html; charset=utf-8']);
      assert.ok(response.headers.etag);
    }
  };
  const rendering = (view) => (response) => response.render(view, { title: '<Dune' });

  serving('the locals are merged, as props and as context', [adapter()], rendering('book'), gives(BOOK));
  serving('without the middleware the page is a string', [], rendering('book'), gives(BOOK.replace(' n<', ' <')));
  serving(
    'a declared component gets only what it declares',
    [adapter({ dev: true })],
    rendering('declared'),
    gives('<h1>&lt;Dune</h1>'),
  );
  serving('a view can be the default export', [adapter()], rendering('plain'), gives('<p>Plain</p>'));
  serving('a module compiled to CommonJS works', [adapter()], rendering('compiled.cjs'), gives('&lt;Dune'));
  serving('another engine works beside it', [adapter()], rendering('old.ejs'), gives('<p>&lt;Dune for Ann</p>'));
  serving('a file with no default export is an error', [adapter()], rendering('named'), gives('invalid-component'));
  serving('the later of two adapters counts', [adapter({ nonce: 'm' }), adapter()], rendering('book'), gives(BOOK));

  serving(
    'a callback gets a string, with the nonce and without the region',
    [adapter({ region: 'rows' })],
    (response) =>
      response.render('book', { title: '<Dune', reviews: after(1) }, (_, page) =>
        response.send(`${typeof page} ${page}`),
      ),
    gives(`string ${BOOK}`),
  );

  function layout(_, response, next) {
    const { render } = response;
    response.render = (view, locals) =>
      render.call(response, view, locals, (_, page) => response.send(page.toUpperCase()));
    next();
  }
  for (const [where, middleware] of [
    ['before', [layout, adapter()]],
    ['after', [adapter(), layout]],
  ]) {
    serving(
      `layout middleware ${where} the adapter gets a string`,
      middleware,
      rendering('book'),
      gives(BOOK.toUpperCase()),
    );
  }

  serving(
    'res.render owns the response at once',
    [adapter()],
    (response) => {
      rendering('book')(response);
      response.render('plain');
      response.send('second');
    },
    gives(BOOK),
  );

  for (const [how, answer] of Object.entries({
    'a page': (response, locals) => response.render('book', locals),
    "a callback's string": (response, locals) => response.render('book', locals, (_, text) => response.send(text)),
  })) {
    serving(
      `${how} gets ids of its own if a script asked for it`,
      [adapter()],
      (response) => answer(response, { title: (context) => context.id() }),
      async (request) => {
        // The first render waits for the file.
        await request();
        const twice = async (headers) => new Set([(await request(headers)).text, (await request(headers)).text]).size;
        assert.equal([await twice({}), await twice({ 'hx-request': 'true' })], [1, 2]);
      },
    );
  }

  const gates = [];
  serving(
    'the page streams',
    [adapter()],
    (response) => response.render('book', { title: 'Dune', reviews: gates.at(-1).promise }),
    async (request) => {
      gates.push(deferred());
      const open = (seen) =>
        until(() => seen.text === '<h1>Dune for Ann</h1>').then(() => gates.at(-1).resolve('Good'));
      assert.match((await request({}, open)).text, 'Good<footer>');
    },
  );

  test(`${name}: app.render gives a string, or the error`, async () => {
    const app = application(adapter());
    const render = promisify(app.render).bind(app);
    assert.is(await render('book', { title: 'Mail' }), '<h1>Mail for Nobody</h1><footer>Shop </footer>');
    assert.is((await rejection(render('book', { title: {} }))).code, 'invalid-value');
  });

  function cache() {
    let kept;
    return (_, response, next) => {
      if (kept) return response.set('x-cache', 'hit').send(kept);
      const { send } = response;
      response.send = (body) => send.call(response, (kept = body));
      next();
    };
  }
  for (const [where, middleware] of [
    ['before', [cache(), adapter()]],
    ['after', [adapter(), cache()]],
  ]) {
    serving(
      `a cache ${where} the adapter replays HTML`,
      middleware,
      (response) => response.send(html`<p>é</p>`),
      async (request) => {
        await gives('<p>é</p>')(request);
        assert.is((await request()).headers['x-cache'], 'hit');
      },
    );
  }

  const sessions = () => session({ secret: 'test', resave: false, saveUninitialized: false });
  function visit(response, request) {
    async function Count() {
      await tick().then(tick);
      request.session.visits = (request.session.visits ?? 0) + 1;
      return request.session.visits;
    }
    if (request.headers.early) request.session.isKnown = true;
    response.send(html`<p><${Count} /></p>`);
  }
  async function twoVisits(request, headers?) {
    const first = await request(headers);
    const cookie = first.headers['set-cookie']?.[0].split(';')[0] ?? '';
    return (await request({ cookie })).text;
  }
  serving(
    'a session must begin before the first byte, and is saved with the last',
    [sessions(), adapter()],
    visit,
    async (request) =>
      assert.equal([await twoVisits(request), await twoVisits(request, { early: 1 })], ['<p>1</p>', '<p>2</p>']),
  );
  serving(
    "with stream: 'shell' a component may begin it",
    [sessions(), adapter({ stream: 'shell' })],
    visit,
    async (request) => assert.is(await twoVisits(request), '<p>2</p>'),
  );
}

test('the Express example shows its error page when the body parser fails', async () => {
  const { origin, stop } = await startExample('express');
  try {
    const response = await fetch(`${origin}/todos`, {
      method: 'POST',
      body: new URLSearchParams({ text: 'a'.repeat(200_000) }),
    });
    assert.is(response.status, 413);
    assert.match(await response.text(), 'The request failed.');
  } finally {
    stop();
  }
});

test.run();
