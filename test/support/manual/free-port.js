// Preloaded into the manual's servers, which say port 3000: it gives them a free loopback port, and prints it.
import { Server } from 'node:http';
import { Server as NetServer } from 'node:net';

// `tagloom dev` finds a free port by itself. In the server, it wraps the inherited `listen` after this file has run.
if (process.argv[2] !== 'dev') {
  Server.prototype.listen = function () {
    const { listen } = NetServer.prototype;
    return listen.call(this, 0, '127.0.0.1', () => console.log(`http://127.0.0.1:${this.address().port}`));
  };
}
