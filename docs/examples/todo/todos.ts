import { component, css, Fields, html, js, mergeAttributes, Optional, prop, Region, type View } from 'tagloom';
import { KINDS, type Kind, loadTodos, type Todo } from './store.ts';

export const TodoForm = component({
  name: 'TodoForm',
  props: {
    addUrl: prop.union([prop.string(), prop.func<(kind: Kind) => string>()]),
    kind: prop.choice(KINDS).default('todo'),
  },
  rest: 'form',
  css: css({
    '.add': {
      display: 'flex',
      gap: '.5rem',
      'input, button': { padding: '.55rem .9rem', borderRadius: '.55rem', font: 'inherit' },
      input: { flex: 1, minWidth: 0, border: '1px solid var(--line)', background: 'var(--page)' },
      button: { background: 'var(--accent)', color: 'var(--card)', '&:hover': { filter: 'brightness(1.1)' } },
    },
  }),
  js: js`addEventListener('htmx:afterRequest', ({ target, detail }) => {
    if (detail.successful && target.matches('.add')) target.reset();
  })`,
  render({ addUrl, kind, children, ...rest }) {
    const url = typeof addUrl === 'function' ? addUrl(kind) : addUrl;
    return html`
      <form ...${mergeAttributes({ class: 'add', method: 'post', action: url, 'hx-post': url }, rest)}>
        <input name=${kind} placeholder="New ${kind}" aria-label="New ${kind}" required>
        <button>${children ?? 'Add'}</button>
      </form>
    `;
  },
});

const row = (todo: Todo) => html`
  <li class=${{ done: todo.done }}>
    <button class="toggle" name="toggle" value=${todo.id} aria-pressed=${todo.done} aria-label="Done: ${todo.text}" />
    <span>${todo.text}</span>
    <button class="remove" name="remove" value=${todo.id} aria-label="Remove: ${todo.text}">&times;</button>
  </li>
`;

export const TodoList = component({
  name: 'TodoList',
  props: { heading: prop.string(), kind: TodoForm.props.kind, todos: prop.array(prop.any<Todo>()) },
  css: css`
    .list ul { margin: .75rem 0 0; padding: 0; list-style: none }
    .list li { display: flex; gap: .75rem; align-items: center; padding: .65rem .1rem; border-top: 1px solid var(--line) }
    .list span { flex: 1; overflow-wrap: anywhere }
    .list [role=alert] { color: light-dark(#b3261e, #ffb4ab) }
    .list .done span { color: var(--muted); text-decoration: line-through }
    .toggle { width: 1.35rem; height: 1.35rem; padding: 0; border: 2px solid var(--muted); border-radius: 50% }
    .done .toggle { border-color: var(--accent); background: var(--accent); box-shadow: inset 0 0 0 3px var(--card) }
    .remove { color: var(--muted); font-size: 1.3rem; line-height: 1 }
  `,
  render({ heading, kind, todos }, context) {
    const id = context.id();
    return html`
      <section class="card list" hx-target="#${id}">
        <h2>${heading}</h2>
        <${TodoForm} addUrl="/todos" kind=${kind} autocomplete="off" />
        <form id=${id} method="post" action="/todos" hx-post="/todos">
          <${Region} name=${kind}>
            <${Fields.Error} name=${kind} role="alert" />
            <${Optional} wrap=${(rows: View) => html`<ul>${rows}</ul>`} fallback=${html`<p>Nothing here yet.</p>`}>${todos.map(row)}<//>
          <//>
        </form>
      </section>
    `;
  },
});

const { todos: _, ...listProps } = TodoList.props;

/** Supplies a prop: it loads the todos. */
export const StoredList = component({
  name: 'StoredList',
  props: listProps,
  render: async (props) => TodoList({ ...props, todos: await loadTodos(props.kind) }),
});

/** Fixes a prop: the kind. */
export const ThingList = component({
  name: 'ThingList',
  props: { heading: listProps.heading },
  render: (props) => StoredList({ ...props, kind: 'thing' }),
});
