// Opens a line of the project in the user's editor.
import { sep } from 'node:path';
import launchEditor from 'launch-editor';
import type { FromPage, ToPage } from './messages.js';
import type { Project } from './project.js';

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) > 0;

function requested(text: string): Partial<FromPage['open']> {
  try {
    return JSON.parse(text).open ?? {};
  } catch {
    return {};
  }
}

/** Does what a page's message asks. `editor` is a command, or a URL with `{file}`, which the page has to follow. */
export function openEditor(
  text: string,
  project: Project,
  editor: string | undefined,
  answer: (message: ToPage) => void,
): void {
  const { file, line, column } = requested(text);
  const path = typeof file === 'string' && isCount(line) && isCount(column) ? project.pathOf(file) : undefined;
  const fail = (cause: string, remedy: string): void =>
    answer({ type: 'note', note: { kind: 'warning', title: 'Editor', cause, remedy, components: [] } });
  if (path === undefined) {
    fail('That file is no code of this project, so it was not opened.', 'Run tagloom dev in a folder that holds it.');
  } else if (editor?.includes('{file}')) {
    const written = path.split(sep).map(encodeURIComponent).join('/');
    const values: Record<string, unknown> = { file: written.startsWith('/') ? written : `/${written}`, line, column };
    answer({ type: 'open', url: editor.replace(/\{(file|line|column)\}/g, (_, name) => String(values[name])) });
  } else {
    launchEditor(`${path}:${line}:${column}`, editor, (_, message) =>
      fail(message ?? 'No editor is running.', 'Name yours with --editor, or in LAUNCH_EDITOR.'),
    );
  }
}
