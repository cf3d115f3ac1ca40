import { html } from 'tagloom';
import { Locals } from 'tagloom/express';

const Footer = (_, context) => html`<footer>${context.get(Locals).site} ${context.nonce}</footer>`;

export default ({ title, user, reviews }) => html`<h1>${title} for ${user}</h1>${reviews}<${Footer} />`;
