// Keeps the user's server running, in a process of its own.
import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import type { Address, FromServer, Note, Report, ToServer } from './messages.js';
import { SETTINGS, type Settings } from './settings.js';

/** Milliseconds for a server to shut down by itself. */
const GRACE = 1000;
const KEPT_OUTPUT = 8000;

export type State =
  { readonly address: Address; readonly crash?: never } | { readonly address?: never; readonly crash: Note };

export interface Listener {
  ready(): void;
  /** `output` is the end of what the server wrote to standard error. Gives the note to show. */
  crashed(note: Note, output: string): Note;
  heard(message: FromServer & { type: 'note' | 'failure' }): void;
}

/** One process, from its start to its exit. */
export class Run {
  readonly id = randomUUID();
  /** Unset while it is starting or being stopped. */
  state: State | undefined;
  /** The JSON files that it has loaded as modules. */
  dataFiles: readonly string[] = [];
  readonly ended: Promise<void>;
  isStopping = false;
  private readonly child: ChildProcess;
  private readonly questions = new Map<string, (report: Report | undefined) => void>();
  private thrown: Note | undefined;
  private output = '';

  constructor(
    parameters: readonly string[],
    settings: Settings,
    private readonly listener: Listener,
  ) {
    const env = { ...process.env, [SETTINGS]: JSON.stringify({ ...settings, parent: process.pid }) };
    this.child = spawn(process.execPath, parameters, { env, stdio: ['inherit', 'inherit', 'pipe', 'ipc'] });
    this.child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      process.stderr.write(text);
      this.output = (this.output + text).slice(-KEPT_OUTPUT);
    });
    // The server may send messages of its own, as it would to a process manager.
    this.child.on('message', (sent?: { tagloom?: FromServer }) => sent?.tagloom && this.hear(sent.tagloom));
    this.ended = this.awaitEnd();
  }

  private hear(message: FromServer): void {
    if (message.type === 'crash') this.thrown = message.note;
    else if (message.type === 'report') this.questions.get(message.visit)?.(message.report);
    else if (message.type !== 'listening') this.listener.heard(message);
    else if (!this.isStopping) {
      this.state = { address: message.address };
      this.dataFiles = message.dataFiles;
      this.listener.ready();
    }
  }

  private async awaitEnd(): Promise<void> {
    const closed = new Promise((resolve) => this.child.once('close', resolve));
    const [code, signal] = await once(this.child, 'exit');
    const hasListened = this.state !== undefined;
    this.state = undefined;
    // Its last words may still be on their way, but a child of its own can keep the pipe open for ever.
    if (!this.isStopping) await Promise.race([closed, sleep(GRACE)]);
    for (const answer of this.questions.values()) answer(undefined);
    if (this.isStopping) return;
    const output = stripVTControlCharacters(this.output);
    const how = signal ? `was ended by ${signal}` : `exited with code ${code}`;
    const exit: Note = {
      kind: 'error',
      title: 'Server stopped',
      cause: `The server ${how}${hasListened ? '' : ' before it listened for HTTP'}.\n\n${output.slice(-1000)}`.trim(),
      components: [],
    };
    this.state = { crash: this.listener.crashed(this.thrown ?? exit, output) };
  }

  /** Gives nothing if the server has gone. */
  report(visit: string, markup?: string): Promise<Report | undefined> {
    return new Promise<Report | undefined>((resolve) => {
      this.questions.set(visit, resolve);
      const question: ToServer = { type: 'tagloom:report', visit, markup };
      this.child.send(question, (error) => error && resolve(undefined));
    }).finally(() => this.questions.delete(visit));
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    this.state = undefined;
    this.child.kill();
    const timer = setTimeout(() => this.child.kill('SIGKILL'), GRACE);
    await this.ended;
    clearTimeout(timer);
  }
}

export class Supervisor {
  run: Run;
  private isClosed = false;
  private readonly waiting = new Set<() => void>();

  constructor(
    private readonly parameters: readonly string[],
    private readonly settings: Settings,
    private readonly listener: Listener,
  ) {
    this.run = this.start();
  }

  private start(): Run {
    const wake = (): void => {
      for (const resume of this.waiting) resume();
      this.waiting.clear();
    };
    const ready = (): void => {
      wake();
      this.listener.ready();
    };
    const run = new Run(this.parameters, this.settings, { ...this.listener, ready });
    run.ended.then(wake);
    return run;
  }

  /** The run, once it is listening or has crashed. */
  async settled(): Promise<[Run, State]> {
    while (!this.run.state) await new Promise<void>((resume) => this.waiting.add(resume));
    return [this.run, this.run.state];
  }

  async restart(): Promise<void> {
    // The start that follows will read this save too.
    if (this.run.isStopping) return;
    await this.run.stop();
    if (!this.isClosed) this.run = this.start();
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.run.stop();
  }
}
