// Preloaded into the manual's servers, which say port 3000: it gives them a free loopback port, and prints it.
import { Server } from 'node:http';

const { listen } = Server.prototype;
Server.prototype.listen = function () {
  return listen.call(this, 0, '127.0.0.1', () => console.log(`http://127.0.0.1:${this.address().port}`));
};
