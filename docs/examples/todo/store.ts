// Stands in for a database. It keeps the todos in memory.
import { setTimeout as sleep } from 'node:timers/promises';

export const KINDS = ['todo', 'thing'] as const;
export type Kind = (typeof KINDS)[number];
export type Todo = { id: number; kind: Kind; text: string; done: boolean };
export type Form = Record<string, unknown>;
export type Refusal = { values: Form; errors: Record<string, string> };

const todos: Todo[] = [
  { id: 1, kind: 'todo', text: 'Paste some real HTML into a template', done: true },
  { id: 2, kind: 'todo', text: 'Watch the progress card stream in', done: false },
  { id: 3, kind: 'todo', text: 'Try <script>alert("hi")</script> as a todo', done: false },
  { id: 4, kind: 'thing', text: 'Crème fraîche & φέτα', done: false },
];
let lastId = todos.length;

export const loadTodos = async (kind: Kind): Promise<Todo[]> => todos.filter((todo) => todo.kind === kind);

/** Slow on purpose, so that the page can be seen to stream. */
export async function loadProgress(signal: AbortSignal): Promise<{ done: number; total: number }> {
  await sleep(900, undefined, { signal });
  return { done: todos.filter((todo) => todo.done).length, total: todos.length };
}

/** Gives the kind of list that a posted form is about, if there is one. */
export function applyForm(form: Form = {}): { kind?: Kind; refusal?: Refusal } {
  const todo = todos.find(({ id }) => String(id) === (form.toggle ?? form.remove));
  if (todo && form.toggle) todo.done = !todo.done;
  else if (todo) todos.splice(todos.indexOf(todo), 1);
  const kind = KINDS.find((known) => typeof form[known] === 'string');
  if (!kind) return { kind: todo?.kind };
  const text = String(form[kind]).trim();
  if (!text || text.length > 200)
    return { kind, refusal: { values: form, errors: { [kind]: 'Write 1 to 200 characters.' } } };
  todos.push({ id: ++lastId, kind, text, done: false });
  return { kind };
}
