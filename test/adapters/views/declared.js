import { component, html, prop } from 'tagloom';

export default component({
  name: 'Page',
  props: { title: prop.string() },
  render: ({ title }) => html`<h1>${title}</h1>`,
});
