// The extension's entry. Colours come from its grammars, and all else from the project's own `tagloom lsp`.
import { commands, type ExtensionContext, window, workspace } from 'vscode';
import { closeTag } from './closing-tags.js';
import { Servers } from './servers.js';

const servers = new Servers();

export function activate({ subscriptions }: ExtensionContext): void {
  const start = (): void => servers.start();
  subscriptions.push(
    workspace.onDidOpenTextDocument(start),
    workspace.onDidGrantWorkspaceTrust(start),
    workspace.onDidChangeWorkspaceFolders(start),
    // tagloom may have been installed since.
    workspace.onDidSaveTextDocument(start),
    window.onDidChangeActiveTextEditor(start),
    workspace.onDidChangeTextDocument((event) => closeTag(event, servers)),
    commands.registerCommand('tagloom.restart', () => servers.stop().then(start)),
  );
  start();
}

export const deactivate = (): Promise<void> => servers.stop();
