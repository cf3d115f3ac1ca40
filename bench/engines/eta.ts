import { Eta } from 'eta';
import { application, embeddedJavaScript } from '../application/text-templates.ts';
import { APP_CSS, type Pages } from '../data.ts';

const eta = new Eta();

function compile(source: string): (it: object) => string {
  const template = eta.compile(source);
  return (it) => eta.render(template, it);
}

/** Compiled once, with the card written into its pages: a partial would cost a look-up for each use. */
function compiled(source: string): (data: object) => string {
  const template = compile(source);
  return (data) => template({ data });
}

const CARD =
  '<article class="<%~ p.onSale ? "card sale" : "card" %>" data-id="<%~ p.id %>"><img src="<%= p.image %>" alt="<%= p.name %>" loading="lazy"><h2><a href="/products/<%= p.slug %>"><%= p.name %></a></h2><p><%= p.description %></p><ul><% for (const name of p.tags) { %><li class="tag"><%= name %></li><% } %></ul><p class="price"><%= p.price %><% if (p.onSale) { %><b>Sale</b><% } %></p></article>';

const articles = compiled(
  '<main><% for (const a of it.data) { %><article><h2><%= a.title %></h2><% for (const text of a.paragraphs) { %><p><%= text %></p><% } %></article><% } %></main>',
);
const shelvesPage = compiled(
  `<main><% for (const shelf of it.data) { %><section><% for (const p of shelf) { %>${CARD}<% } %></section><% } %></main>`,
);

const sections = Array.from({ length: 100 }, (_, index) =>
  compiled(
    `<% for (const f of it.data) { %><section class="part-${index}" data-id="<%~ f.id %>"><h3>Part ${index}</h3><p><%= f.message %></p></section><% } %>`,
  ),
);

export const pages: Pages = {
  ...application(embeddedJavaScript('~', compile)),
  fortunes: compiled(
    '<!doctype html><html><head><title>Fortunes</title></head><body><table><tr><th>id</th><th>message</th></tr><% for (const f of it.data) { %><tr><td><%~ f.id %></td><td><%= f.message %></td></tr><% } %></table></body></html>',
  ),
  cards: compiled(`<main><% for (const p of it.data) { %>${CARD}<% } %></main>`),
  table: compiled(
    '<table><% for (const row of it.data) { %><tr><% for (const cell of row) { %><td><%= cell %></td><% } %></tr><% } %></table>',
  ),
  prose: articles,
  cjk: articles,
  styled: compiled(
    '<ul><% for (const t of it.data) { %><li class="task<%~ t.done ? " done" : "" %><%~ t.urgent ? " urgent" : "" %>" style="color:<%= t.color %>;width:<%~ t.progress %>%"><%= t.title %></li><% } %></ul>',
  ),
  app: compiled(
    `<!doctype html><html><head><title><%= it.data.title %></title><style>${APP_CSS}</style></head><body><table><% for (const o of it.data.orders) { %><tr><td><%= o.customer %></td><td><span class="badge <%~ o.isPaid ? "good" : "plain" %>"><%~ o.isPaid ? "Paid" : "Open" %></span></td><td><%= o.total %> <%= it.data.currency %></td><td><button class="button plain" name="order" value="<%~ o.id %>">Edit</button></td></tr><% } %></table></body></html>`,
  ),
  form: compiled(
    '<form><% for (const q of it.data) { %><p><label for="<%= q.name %>"><%= q.label %></label><% if (q.choices.length === 0) { %><input id="<%= q.name %>" name="<%= q.name %>" type="<%= q.type %>" value="<%= q.value %>"<%~ q.required ? " required" : "" %>><% } else { %><select id="<%= q.name %>" name="<%= q.name %>"><% for (const c of q.choices) { %><option value="<%= c %>"<%~ c === q.value ? " selected" : "" %>><%= c %></option><% } %></select><% } if (q.error) { %><em><%= q.error %></em><% } %></p><% } %></form>',
  ),
  links: compiled(
    '<ul><% for (const p of it.data.people) { %><li><img src="<%= it.data.base %>/faces/<%~ p.id %>.png" alt="Face" loading="lazy"><a href="/people/<%~ p.id %>?team=<%~ encodeURIComponent(p.team) %>"><%= p.name %></a><p><%= p.skills.join(", ") %></p></li><% } %></ul>',
  ),
  hundred: (items) => `<main>${sections.map((write) => write(items)).join('')}</main>`,
  spread: compiled(
    '<form><% for (const f of it.data) { %><p><input class="field"<% for (const name in f) { if (f[name] === true) { %> <%~ name %><% } else if (f[name] !== false) { %> <%~ name %>="<%= f[name] %>"<% } } %>></p><% } %></form>',
  ),
  async: async (shelves) => shelvesPage(await Promise.all(shelves.map((load) => load()))),
};
