// Writes the end tag when a start tag has been typed. The server says which, since it reads templates as a render does.
import { setImmediate } from 'node:timers/promises';
import { SnippetString, type TextDocumentChangeEvent, window, workspace } from 'vscode';
import type { Servers } from './servers.js';

/** The editor refuses an insertion if a key was pressed while it was on its way. */
const ATTEMPTS = 10;

export async function closeTag(
  { document, contentChanges, reason }: TextDocumentChangeEvent,
  servers: Servers,
): Promise<void> {
  const [change] = contentChanges;
  const editor = window.activeTextEditor;
  // There is a reason only for undo and redo.
  if (contentChanges.length !== 1 || change.text !== '>' || reason || editor?.document !== document) return;
  const client = servers.clientOf(document);
  if (!client?.initializeResult?.capabilities.experimental?.closingTag) return;
  if (!workspace.getConfiguration('tagloom', document).get('autoClosingTags')) return;

  const start = change.rangeOffset + 1;
  const text = document.getText();
  const question = {
    textDocument: { uri: client.code2ProtocolConverter.asUri(document.uri) },
    position: client.code2ProtocolConverter.asPosition(document.positionAt(start)),
  };
  // The client must hear of the change first.
  await setImmediate();
  const endTag = await client.sendRequest<string | null>('tagloom/closingTag', question);

  if (!endTag) return;

  // The author may have typed on. After plain words, the end tag still belongs at the cursor.
  const snippet = new SnippetString().appendTabstop(0).appendText(endTag);
  for (let attempt = 0; attempt < ATTEMPTS && window.activeTextEditor === editor; attempt++) {
    const now = document.getText();
    const end = start + now.length - text.length;
    const typed = now.slice(start, end);
    if (now !== text.slice(0, start) + typed + text.slice(start) || /[<>`$]/.test(typed)) return;
    if (await editor.insertSnippet(snippet, document.positionAt(end))) return;
  }
}
