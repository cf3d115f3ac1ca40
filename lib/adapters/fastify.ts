import type { FastifyPluginCallback, FastifyReply, FastifyRequest } from 'fastify';
import { HtmlError } from '../errors/error.js';
import { type Reply, SENDING } from './fastify/answer.js';
import { Internals, type Send } from './fastify/internals.js';
import { isSent, send } from './fastify/send.js';
import type { AdapterOptions } from './options.js';

export type HtmlPluginOptions = AdapterOptions<FastifyRequest, FastifyReply>;

const overrides = new WeakSet<Send>();

const plugin: FastifyPluginCallback<HtmlPluginOptions> = (app, options, done) => {
  let internals: Internals | undefined;
  const internalsOf = (reply: FastifyReply): Internals => {
    internals ??= new Internals(reply, (candidate) => overrides.has(candidate));
    return internals;
  };
  // Hooks come too late: by then Fastify has made JSON of an object, or skipped them for a reply with a type.
  const override: Send = function (payload) {
    return send(this as Reply, payload, options, internalsOf(this));
  };
  overrides.add(override);
  try {
    app.decorateReply(SENDING, null);
    app.decorateReply('send', override as never);
    app.decorateReply('sent', {
      getter(this: FastifyReply) {
        return isSent(this as Reply, internalsOf(this));
      },
      setter(this: FastifyReply, value: boolean) {
        internalsOf(this).setSent(this, value);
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
