import { html } from 'tagloom';

export const Greeting = ({ name, home = '/' }) => html`<a href=${home}>Hello, ${name}</a>`;
