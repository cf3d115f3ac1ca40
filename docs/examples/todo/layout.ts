import { component, createContext, css, Head, html, prop, Scripts, Styles } from 'tagloom';

export const User = createContext<{ name: string }>(undefined, { name: 'User' });

// Lets htmx show the answer to a refused form.
const responseHandling = [
  { code: '200', swap: true },
  { code: '422', swap: true, error: true },
];

export const Layout = component({
  name: 'Layout',
  props: { heading: prop.string() },
  css: css`
    :root {
      color-scheme: light dark;
      --page: light-dark(#f6f4ef, #16181d);
      --card: light-dark(#fff, #20232b);
      --ink: light-dark(#23262f, #e9eaee);
      --muted: light-dark(#666b78, #9ba1b0);
      --line: light-dark(#e6e2d9, #323743);
      --accent: light-dark(#0b7a6b, #4fd1bd);
    }
    * { box-sizing: border-box }
    body { max-width: 58rem; margin: 0 auto; padding: 2.5rem 1.25rem; background: var(--page); color: var(--ink);
      font: 1rem/1.5 system-ui, sans-serif }
    header { display: flex; flex-wrap: wrap; gap: 1rem; align-items: center; justify-content: space-between }
    h1 { margin: 0; font-size: 2.2rem; letter-spacing: -.03em }
    h2 { margin: 0 0 .75rem; color: var(--muted); font-size: .8rem; letter-spacing: .08em; text-transform: uppercase }
    main { display: grid; gap: 1.25rem; align-items: start; margin: 1.75rem 0 }
    header span, footer { color: var(--muted); font-size: .85rem }
    a { color: var(--accent) }
    button { border: 0; background: none; color: inherit; font: inherit; cursor: pointer }
    :focus-visible { outline: 2px solid var(--accent); outline-offset: 2px }
    .card { min-width: 0; padding: 1.25rem; border: 1px solid var(--line); border-radius: .9rem; background: var(--card) }
    @media (min-width: 46rem) {
      main { grid-template-columns: 3fr 2fr }
      main > :first-child { grid-row: span 2 }
    }
  `,
  render: ({ heading, children }, context) => html`
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="htmx-config" content=${{ includeIndicatorStyles: false, responseHandling }}>
        <link rel="icon" href="data:,">
        <${Head.Collect}><title>${heading} · tagloom</title><//>
        <${Head.Outlet} />
        <${Styles.Outlet} />
        <${Scripts.Outlet} />
        <script src="/htmx.js" defer nonce></script>
      </head>
      <body>
        <header><h1>${heading}</h1><span>Signed in as <b>${context.get(User).name}</b></span></header>
        <main>${children}</main>
        <footer>Rendered on the server by tagloom. The forms work with scripts off.</footer>
      </body>
    </html>
  `,
});
