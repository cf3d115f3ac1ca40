import type { FastifyPluginCallback } from 'fastify';
import { HtmlError } from '../errors/error.js';
import { type HtmlPluginOptions, type Reply, SENDING } from './fastify/answer.js';
import { baseOf, overrides } from './fastify/internals.js';
import { isSent, send } from './fastify/send.js';

export type { HtmlPluginOptions };

const plugin: FastifyPluginCallback<HtmlPluginOptions> = (app, options, done) => {
  // Hooks come too late: by then Fastify has made JSON of an object, or skipped them for a reply with a type.
  function override(this: Reply, payload: unknown): unknown {
    return send(this, payload, options);
  }
  overrides.add(override);
  try {
    app.decorateReply(SENDING, null);
    app.decorateReply('send', override as never);
    app.decorateReply('sent', {
      getter(this: Reply) {
        return isSent(this);
      },
      // Fastify 4 lets a handler assign it.
      setter(this: Reply, value: boolean) {
        Reflect.set(baseOf(this), 'sent', value, this);
      },
    } as never);
  } catch (cause) {
    const message =
      'htmlPlugin is registered twice, or another plugin replaces reply.send. Register it once, and vary it with perRequest.';
    done(new HtmlError('invalid-option', message, { cause }));
    return;
  }
  done();
};

/** Makes `return view` and `reply.send(view)` work in Fastify 4 and 5, in error and 404 handlers too. */
export const htmlPlugin: FastifyPluginCallback<HtmlPluginOptions> = Object.assign(plugin, {
  // What fastify-plugin would set: the plugin applies to the scope that registers it.
  [Symbol.for('skip-override')]: true,
  [Symbol.for('fastify.display-name')]: 'tagloom',
  [Symbol.for('plugin-meta')]: { name: 'tagloom', fastify: '4.x || 5.x' },
});
