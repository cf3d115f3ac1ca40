import { component, css, ErrorBoundary, Fields, html, Suspense, type View } from 'tagloom';
import { Layout } from './layout.ts';
import { loadProgress, type Refusal } from './store.ts';
import { StoredList, ThingList } from './todos.ts';

const Progress = component({
  name: 'Progress',
  css: css`
    .progress p { min-height: 3.6rem; margin: 0; color: var(--muted) }
    .progress b { color: var(--ink); font-size: 1.5rem }
    .progress progress { width: 100%; accent-color: var(--accent) }
  `,
  async render(_, { signal }) {
    const { done, total } = await loadProgress(signal);
    return html`<p><b>${done} of ${total}</b> done <progress value=${done} max=${total || 1} /></p>`;
  },
});

export const homePage = (refusal?: Refusal): View => html`
  <${Layout} heading="Todos">
    <${Fields} ...${refusal}><${StoredList} heading="To do" /><//>
    <section class="card progress">
      <h2>Progress when the page loaded</h2>
      <${ErrorBoundary} fallback=${html`<p>The count is not available.</p>`}>
        <${Suspense} fallback=${html`<p>Counting slowly, while the rest is here…</p>`}>
          <${Progress} />
        <//>
      <//>
    </section>
    <${Fields} ...${refusal}><${ThingList} heading="Things to buy" /><//>
  <//>
`;

export const messagePage = (heading: string, message: string): View =>
  html`<${Layout} heading=${heading}><p class="card">${message} <a href="/">Back to the todos</a></p><//>`;

export const notFoundPage = messagePage('Not found', 'There is no such page or todo.');
export const failurePage = messagePage('Sorry', 'The request failed.');
