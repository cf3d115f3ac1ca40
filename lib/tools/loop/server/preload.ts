// Runs in the user's server before its own code. Only `tagloom dev` loads it.
import { Server as HttpServer } from 'node:http';
import { createRequire, register } from 'node:module';
import { type AddressInfo, Server } from 'node:net';
import { Server as TlsServer } from 'node:tls';
import { isMainThread } from 'node:worker_threads';
import type { Address, ToServer } from '../messages.js';
import { SETTINGS, type Settings } from '../settings.js';
import { watchErrors, watchExpress } from './errors.js';
import { noteOf } from './notes.js';
import { watchRenders } from './renders.js';
import { reportOn } from './report.js';
import { tell, watchRequests } from './visit.js';

const require = createRequire(import.meta.url);

/** In a CommonJS project, a loader such as tsx would compile a second copy of any entry that is not loaded yet. */
function requireEntries(): void {
  for (const path of Object.keys(require('tagloom/package.json').exports)) require(`tagloom${path.slice(1)}`);
}

function addressOf(given: AddressInfo | string): Address {
  if (typeof given === 'string') return { socketPath: given };
  return { host: /^(?:::|0\.0\.0\.0)$/.test(given.address) ? '127.0.0.1' : given.address, port: given.port };
}

function watchListening({ serverPort }: Settings): void {
  const { listen } = Server.prototype;
  let isFound = false;
  function onListening(this: Server): void {
    const address = addressOf(this.address() as AddressInfo | string);
    if (isFound || (serverPort !== undefined && !('port' in address && address.port === serverPort))) return;
    if (this instanceof TlsServer)
      console.error('tagloom dev: it cannot stand in front of HTTPS. Serve plain HTTP too.');
    if (!(this instanceof HttpServer)) return;
    isFound = true;
    const { cache } = require;
    watchExpress(cache);
    tell({ type: 'listening', address, dataFiles: Object.keys(cache).filter((file) => file.endsWith('.json')) });
  }
  Server.prototype.listen = function (this: Server, ...parameters: unknown[]): Server {
    return Reflect.apply(listen, this.once('listening', onListening), parameters);
  };
}

const settings: Settings = JSON.parse(process.env[SETTINGS] ?? '{}');
if (settings.hooks) register(settings.hooks);

// The server's own workers and child processes inherit Node's options, and with them this file.
if (isMainThread && settings.parent === process.ppid) {
  if (settings.hasLoader) requireEntries();
  watchListening(settings);
  watchRequests();
  watchRenders();
  watchErrors();
  process.on('uncaughtExceptionMonitor', (error) => tell({ type: 'crash', note: noteOf('error', error) }));
  process.on('message', (message: ToServer | undefined) => {
    if (message?.type === 'tagloom:report') tell({ type: 'report', visit: message.visit, report: reportOn(message) });
  });
  // A server must not outlive the command, nor be kept alive by it.
  process.on('disconnect', () => process.exit());
  process.channel?.unref();
}
