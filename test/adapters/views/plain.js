import { html } from 'tagloom';

export default html`<p>Plain</p>`;
