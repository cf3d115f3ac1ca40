import * as Sentry from '@sentry/node';
import { finish } from './visit.js';

const events = [];
const transport = () => ({
  async send([, items]) {
    for (const [{ type }, event] of items) if (type === 'event') events.push(event);
    return {};
  },
  flush: async () => true,
});
Sentry.init({ dsn: 'https://key@sentry.invalid/1', transport });

await import('./reporting.js');
await Sentry.flush(10_000);
finish(events.map(({ request, exception }) => `${new URL(request.url).pathname}: ${exception.values[0].value}`));
