// Faulty pages. A comment with the name of each stands where its error belongs: in a hole, or before a call.
import { component, createContext, css, h, html, js, prop, raw, Suspense, xml } from 'tagloom';

const WRONG = {};
const DATA = 'secret';
const Card = component({ name: 'Card', props: { size: prop.number() }, render: ({ size }) => html`${size}` });
const Theme = createContext(undefined, { name: 'Theme' });
const Themed = (_, context) => context.get(Theme);
const passOn = (strings, ...values) => html(strings, ...values);

async function Late() {
  await new Promise((resolve) => setTimeout(resolve));
  return html`<p>
    ${/* late */ WRONG}</p>`;
}

export const PAGES = {
  text: () => html`<p>${/* text */ WRONG}</p>`,
  afterLongHoles: () => html`
    <ul class=${{ a: true }}>
      ${[1, 2].map(
        (item) => html`
          <li title=${'}'}>${item}</li>
        `,
      )}
    </ul>
    <a href=${/* afterLongHoles */ () => 1}>é語🙂</a>`,
  afterEscapes: () => html`<pre>\n\n\u00e9\` ${/* afterEscapes */ WRONG}</pre>`,
  secondOfTwins: () => [html`<i>${1}</i>`, html`<i>${/* secondOfTwins */ WRONG}</i>`],
  promise: () => html`<p>
    ${/* promise */ Promise.resolve([WRONG])}</p>`,
  late: () => html`<${Suspense} fallback="…"><${Late} /><//>`,
  spread: () => html`<p
    ...${/* spread */ { title: Symbol() }} />`,
  children: () => html`<${({ children }) => children}>
    <b>${/* children */ WRONG}</b><//>`,
  prop: () => html`<div>
    <${/* prop */ Card} size=${WRONG} /></div>`,
  context: () => html`<div>
    <${/* context */ Themed} /></div>`,
  thrown: () => html`<div>
    <${/* thrown */ () => Promise.reject('no')} /></div>`,
  mistake: () => html`<p>
    <h${/* mistake */ 1}></p>`,
  xml: () => xml`<id>
    ${/* xml */ WRONG}</id>`,
  js: () => js`f(${1},
    ${/* js */ html`<p />`})`,
  css: () =>
    html`<style>${css`a { top: ${0};
    left: ${/* css */ `${DATA};}`} }`}</style>`,
  wrapped: () => passOn`<p>
    ${/* wrapped */ WRONG}</p>`,
  warning: () => html`<p>
    <a href=${/* warning */ `javascript:${DATA}`}>a</a></p>`,
  direct: () => html`<p>
    ${/* direct */ Card({ size: WRONG })}</p>`,
  h: () => /* h */ h(Card, { size: WRONG }),
  raw: () => /* raw */ raw(WRONG),
};
