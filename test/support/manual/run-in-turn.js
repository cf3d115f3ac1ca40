// Imports each file in turn, waits until it has nothing left to do, and prints as JSON what each one printed.
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';

const results = {};
let current;
const fail = (error) => (current.failure = inspect(error));

const write = process.stdout.write.bind(process.stdout);
process.stdout.write = (text) => {
  current.printed += Buffer.from(text);
  return true;
};
process.on('uncaughtException', fail);

for (const file of process.argv.slice(2)) {
  current = results[file] = { printed: '' };
  let hasEnded = false;
  // From a task of its own: without one, Node would not come back to `beforeExit`.
  setImmediate(() => import(pathToFileURL(file)).then(() => (hasEnded = true), fail));
  await once(process, 'beforeExit');
  if (!hasEnded) current.failure ??= 'It awaits a promise that never settles.';
}
write(JSON.stringify(results));
