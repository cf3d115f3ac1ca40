// Starts `tagloom lsp` once for each copy of tagloom that an open file would import.
import { existsSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { type FileSystemWatcher, type TextDocument, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { HOSTS } from './grammar/grammar.js';

const LANGUAGES = Object.values(HOSTS);
const COMMAND = 'node_modules/tagloom/dist/cli/main.js';

function installationAbove(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  return existsSync(join(folder, COMMAND)) ? folder : installationAbove(folder);
}

/** The folder whose copy of tagloom serves a document. Trust covers the workspace, and no file opened from elsewhere. */
function homeOf({ uri, languageId }: TextDocument): string | undefined {
  const isOwn =
    uri.scheme === 'file' && workspace.getWorkspaceFolder(uri) && !uri.fsPath.split(sep).includes('node_modules');
  return workspace.isTrusted && isOwn && LANGUAGES.includes(languageId) ? installationAbove(uri.fsPath) : undefined;
}

export class Servers {
  private readonly clients = new Map<string, LanguageClient>();
  private files: FileSystemWatcher | undefined;

  clientOf(document: TextDocument): LanguageClient | undefined {
    return this.clients.get(homeOf(document) ?? '');
  }

  /** Starts those that the open documents need, and that are not running. */
  start(): void {
    for (const document of workspace.textDocuments) {
      const home = homeOf(document);
      if (!home || this.clients.has(home)) continue;
      const client = this.clientAt(home);
      this.clients.set(home, client);
      // The client shows the reason itself.
      client.start().catch(() => {});
    }
  }

  async stop(): Promise<void> {
    const clients = [...this.clients.values()];
    this.clients.clear();
    this.files?.dispose();
    this.files = undefined;
    await Promise.allSettled(clients.map((client) => client.dispose()));
  }

  private clientAt(home: string): LanguageClient {
    this.files ??= workspace.createFileSystemWatcher('**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,json}');
    const server = {
      module: join(home, COMMAND),
      args: ['lsp'],
      transport: TransportKind.stdio,
      options: { cwd: home },
    };
    // One copy may lie below another, so a pattern of paths cannot say whose a document is.
    const isHere = (document: TextDocument): boolean => homeOf(document) === home;
    return new LanguageClient('tagloom', 'tagloom', server, {
      documentSelector: LANGUAGES.map((language) => ({ scheme: 'file', language })),
      synchronize: { fileEvents: this.files },
      middleware: {
        didOpen: async (document, next) => (isHere(document) ? next(document) : undefined),
        didChange: async (event, next) => (isHere(event.document) ? next(event) : undefined),
      },
    });
  }
}
