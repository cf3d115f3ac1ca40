// Ties the parts of `tagloom dev` together.
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { relative } from 'node:path';
import type { WebSocket } from 'ws';
import { openEditor } from './editor.js';
import { Exchange } from './exchange.js';
import { listen, serve } from './front.js';
import type { ToPage } from './messages.js';
import { Pages } from './pages.js';
import { Project } from './project.js';
import type { Settings } from './settings.js';
import { Supervisor } from './supervisor.js';
import { Terminal } from './terminal.js';
import { watchFiles } from './watch.js';

export interface LoopOptions extends Settings {
  /** For Node: its options, the server's file and that file's own arguments. */
  readonly parameters: readonly string[];
  /** The real path of the project's folder. */
  readonly root: string;
  readonly port: number | undefined;
  readonly editor: string | undefined;
  readonly watched: readonly string[];
  readonly ignored: readonly string[];
}

/** Milliseconds after which a server that has not listened is worth a word. */
const SLOW_START = 10_000;

// The build puts these beside the folder of this file.
const PRELOAD = new URL('../loop/server/preload.js', import.meta.url);
const CLIENT = new URL('../loop/client.js', import.meta.url);

/** Starts the loop, and gives the function that ends it. */
export async function startLoop(options: LoopOptions): Promise<() => Promise<void>> {
  const { port, editor, hooks, hasLoader, serverPort } = options;
  const project = new Project(options.root);
  const terminal = new Terminal();
  const pages = new Pages(project, terminal);
  const script = readFileSync(CLIENT);
  const front = await listen(port);

  const slowStart = setTimeout(() => {
    terminal.say(`Still waiting for the server to listen for HTTP${serverPort ? ` on port ${serverPort}` : ''}.`);
  }, SLOW_START);
  let isAnnounced = false;
  function announce(): void {
    clearTimeout(slowStart);
    if (!isAnnounced) terminal.address(`http://localhost:${(front.address() as AddressInfo).port}/`);
    isAnnounced = true;
  }

  const parameters = ['--enable-source-maps', '--import', PRELOAD.href, ...options.parameters];
  const supervisor = new Supervisor(
    parameters,
    { hooks, hasLoader, serverPort },
    {
      ready() {
        pages.tellAll({ type: 'reload' });
        announce();
      },
      crashed(thrown, output) {
        const note = project.complete(thrown, output);
        terminal.say('The server has stopped. It starts again at the next save.');
        pages.tellAll({ type: 'failure', note });
        announce();
        return note;
      },
      heard: ({ type, visit, note }) => (type === 'note' ? pages.note(visit, note) : pages.fail(visit, note)),
    },
  );

  function greet(socket: WebSocket, query: URLSearchParams): void {
    const tell = (message: ToPage): void => socket.send(JSON.stringify(message));
    const { id, state } = supervisor.run;
    pages.connect(socket, query.get('visit') ?? '');
    socket.on('message', (data) => openEditor(String(data), project, editor, tell));
    if (!state) tell({ type: 'restarting' });
    else if (state.crash) tell({ type: 'failure', note: state.crash });
    else if (query.get('run') !== id) tell({ type: 'reload' });
  }

  serve(front, {
    script,
    page: greet,
    address: async () => (await supervisor.settled())[1].address,
    request: (request, response) => void new Exchange(request, response, supervisor, pages).pass(),
  });

  const isDown = (): boolean => supervisor.run.state?.crash !== undefined;
  const stopWatching = watchFiles({
    root: project.root,
    also: options.watched,
    ignored: options.ignored,
    isUsed: (path) => supervisor.run.dataFiles.includes(path) || (isDown() && path.endsWith('.json')),
    onChange([path, ...others], isSame) {
      // A server that writes the same file at each start must not restart for ever.
      if (isSame && !isDown()) return;
      terminal.forget();
      terminal.say(`${relative(project.root, path)}${others.length > 0 ? ` and ${others.length} more` : ''} changed`);
      pages.tellAll({ type: 'restarting' });
      supervisor.restart();
    },
  });

  return () => {
    clearTimeout(slowStart);
    stopWatching();
    front.close();
    return supervisor.close();
  };
}
