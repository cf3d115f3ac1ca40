// A language server that shows the findings of `tagloom check` and answers questions about templates.
import { checkFiles } from '../check-files.js';
import { CheckFailure } from '../failure.js';
import type { Finding } from '../finding.js';
import { Lines, type Position } from '../lines.js';
import type { Config } from '../typescript/compiler.js';
import { type Details, REQUESTS, Refusal, type Request } from './answers.js';
import { diagnosticOf, quickFixes } from './findings.js';
import { frame, readFrames } from './protocol.js';
import { type Document, Workspace } from './workspace.js';

interface Message {
  id?: number | string;
  method?: string;
  params: Details & {
    textDocument: { uri: string; version: number; text: string };
    contentChanges: { text: string }[];
    position: Position;
    range: { start: Position; end: Position };
  };
}

// The protocol's own numbers.
const ERROR = 1;
const WHOLE_TEXT = 1;
const PARSE_ERROR = -32700;
const METHOD_NOT_FOUND = -32601;
const INTERNAL_ERROR = -32603;
const REQUEST_FAILED = -32803;

const CAPABILITIES = {
  textDocumentSync: { openClose: true, change: WHOLE_TEXT, save: true },
  completionProvider: { triggerCharacters: ['<', '"', '.'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  codeActionProvider: { codeActionKinds: ['quickfix'] },
  experimental: { closingTag: true },
};

/** A check waits for a pause in typing. */
const PAUSE_MILLISECONDS = 100;

/** The files that may hold templates. A failure to check any other is not worth a message. */
const MAY_HOLD_TEMPLATES = /(?:html|xml)`|tagloom/i;

class Server {
  readonly workspace = new Workspace();
  isShutDown = false;
  private timer: NodeJS.Timeout | undefined;
  private readonly shown = new Set<string>();
  /** An edit makes a new document, so no fix is offered for a text that has changed since. */
  private readonly findings = new WeakMap<Document, readonly Finding[]>();
  /** Checks and messages take turns, since opening a project ends the programs that it gave before. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly send: (message: object) => void) {}

  /** Resolves once the message has been dealt with. */
  receive({ id, method, params }: Message): Promise<unknown> {
    return this.inTurn(async () => {
      try {
        const result = await this.handle(method, params);
        if (id === undefined || method === undefined) return;
        if (result !== undefined) this.send({ id, result });
        else this.send({ id, error: { code: METHOD_NOT_FOUND, message: `tagloom does not answer ${method}.` } });
      } catch (error) {
        if (id === undefined) this.showFailure(error);
        else if (error instanceof Refusal) this.send({ id, error: { code: REQUEST_FAILED, message: error.message } });
        else this.send({ id, error: { code: INTERNAL_ERROR, message: String(error) } });
      }
    });
  }

  async stop(): Promise<void> {
    clearTimeout(this.timer);
    await this.turn;
    this.workspace.close();
  }

  private inTurn(work: () => Promise<void>): Promise<unknown> {
    this.turn = this.turn.then(work);
    return this.turn;
  }

  private async handle(method: string | undefined, params: Message['params']): Promise<unknown> {
    const { workspace } = this;
    const request = REQUESTS.get(method);
    if (request) return this.answer(request, params);
    switch (method) {
      case 'initialize':
        return { capabilities: CAPABILITIES, serverInfo: { name: 'tagloom' } };
      case 'textDocument/codeAction': {
        const document = workspace.documents.get(params.textDocument.uri);
        return document ? quickFixes(document, this.findings.get(document) ?? [], params.range) : [];
      }
      case 'shutdown':
        this.isShutDown = true;
        clearTimeout(this.timer);
        return null;
      case 'textDocument/didOpen':
      case 'textDocument/didChange': {
        const { uri, version, text } = params.textDocument;
        workspace.update(uri, version, params.contentChanges?.at(-1)?.text ?? text);
        break;
      }
      case 'textDocument/didClose':
        workspace.documents.delete(params.textDocument.uri);
        this.notify('textDocument/publishDiagnostics', { uri: params.textDocument.uri, diagnostics: [] });
        break;
      case 'textDocument/didSave':
      case 'workspace/didChangeWatchedFiles':
        break;
      default:
        return undefined;
    }
    // A change in one file can change the findings of any other.
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.inTurn(() => this.checkDocuments()), PAUSE_MILLISECONDS);
    return null;
  }

  private notify(method: string, params: object): void {
    this.send({ method, params });
  }

  private showFailure(error: unknown): void {
    const message = error instanceof CheckFailure ? error.message : String((error as Error).stack ?? error);
    if (!this.shown.has(message)) this.notify('window/showMessage', { type: ERROR, message: `tagloom: ${message}` });
    this.shown.add(message);
  }

  private async checkDocuments(): Promise<void> {
    const groups = new Map<string, { project: Config; documents: Document[] }>();
    const fail = (documents: Document[], error: unknown): void => {
      if (documents.some(({ text }) => MAY_HOLD_TEMPLATES.test(text))) this.showFailure(error);
      for (const document of documents) this.publish(document, []);
    };
    const read = new Map<string, Config[]>();
    for (const document of this.workspace.documents.values()) {
      try {
        const project = await this.workspace.projectOf(document, read);
        const documents = [...(groups.get(project.path)?.documents ?? []), document];
        groups.set(project.path, { project, documents });
      } catch (error) {
        fail([document], error);
      }
    }
    for (const { project, documents } of groups.values()) {
      try {
        const paths = documents.map(({ path }) => path);
        const reports = await checkFiles(await this.workspace.open(project), paths);
        for (const document of documents) {
          const report = reports.find(({ path }) => path === document.path);
          if (report) this.publish(document, report.findings);
          else {
            const cause = `${document.path} is not checked, since ${project.path} does not hold it.`;
            fail([document], new CheckFailure(`${cause} Save the file, or look at include and allowJs.`));
          }
        }
      } catch (error) {
        fail(documents, error);
      }
    }
  }

  private publish(document: Document, findings: readonly Finding[]): void {
    const { uri, version, text } = document;
    const lines = new Lines(text);
    this.findings.set(document, findings);
    this.notify('textDocument/publishDiagnostics', {
      uri,
      version,
      diagnostics: findings.map((finding) => diagnosticOf(finding, lines)),
    });
  }

  private async answer(
    request: Request,
    { textDocument, position, newName, context }: Message['params'],
  ): Promise<unknown> {
    const { workspace } = this;
    const document = workspace.documents.get(textDocument.uri);
    if (!document) return request.nothing;
    const { path, text } = document;
    const lines = new Lines(text);
    const offset = lines.offsetOf(position);
    // Most requests come from ordinary code, and should not cost a program.
    const template = text.indexOf('`');
    const mayBeInTemplate = template >= 0 && text.lastIndexOf('<', offset) > template && text.includes('`', offset);
    if (!request.isAnywhere && !mayBeInTemplate) return request.nothing;
    try {
      const config = await workspace.projectOf(document);
      const program = await workspace.open(config);
      const uriOf = (file: string): string | undefined =>
        [...workspace.documents.values()].find((open) => open.path === file)?.uri;
      return request.answer({ program, config, path, text, offset, lines, uriOf, newName, context });
    } catch (error) {
      if (error instanceof CheckFailure) return request.nothing;
      throw error;
    }
  }
}

/** Serves until the editor says `exit` or closes the input, and gives the exit code. */
export async function serve(input: AsyncIterable<Buffer>, write: (text: string) => void): Promise<number> {
  const send = (message: object): void => write(frame(message));
  const server = new Server(send);
  try {
    for await (const body of readFrames(input)) {
      let message: Message;
      try {
        message = { ...JSON.parse(body) };
      } catch {
        send({ id: null, error: { code: PARSE_ERROR, message: 'The message is not JSON.' } });
        continue;
      }
      if (message.method === 'exit') break;
      await server.receive(message);
    }
  } finally {
    await server.stop();
  }
  return server.isShutDown ? 0 : 1;
}
