// The grammars, injected into VS Code's own and read by the library that VS Code reads them with.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { GRAMMARS, HOSTS } from '../../../lib/tools/vscode/grammar/grammar.ts';
import { codeServer } from './code-server.ts';

const builtIn = ['typescript-basics', 'javascript'].flatMap((name) => {
  const folder = join(codeServer(), 'lib/vscode/extensions', name, 'syntaxes');
  const files = readdirSync(folder).filter((file) => file.endsWith('.json'));
  return files.map((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')));
});
await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) =>
    [...builtIn, ...GRAMMARS.map(({ grammar }) => structuredClone(grammar))].find(
      ({ scopeName }) => scopeName === scope,
    ),
  getInjections: (scope) =>
    GRAMMARS.filter(({ entry }) => entry.injectTo.includes(scope)).map(({ entry }) => entry.scopeName),
});

/** `⟦scope⟧` stands before a character whose innermost scope starts so. */
const SAMPLES = [
  'html`⟦punctuation.definition.tag⟧<⟦entity.name.tag⟧p ⟦entity.other.attribute-name⟧class="⟦string.quoted⟧a ${⟦variable⟧b} ⟦string.quoted⟧c" id=⟦string.unquoted⟧d>⟦meta.embedded.tagloom.html⟧e ⟦constant.character.entity⟧&amp;</⟦entity.name.tag⟧p>`',
  'html`⟦punctuation.definition.tag⟧<${⟦variable⟧Card} ⟦entity.other.attribute-name⟧size=${⟦constant.numeric⟧1} ⟦keyword.operator.spread⟧...${⟦variable⟧rest}\n ⟦entity.other.attribute-name⟧@open>⟦meta.embedded.tagloom.html⟧a⟦punctuation.definition.tag⟧<//⟦punctuation.definition.tag⟧> ⟦punctuation.definition.tag⟧</${Card}> ⟦punctuation.definition.tag⟧<></>`',
  'html`<ul>${rows.map((row) => {\n ⟦keyword⟧return html`<⟦entity.name.tag⟧li>${row.on && html`<⟦entity.name.tag⟧b />`}</li>`; })}</⟦entity.name.tag⟧ul>`',
  'html`<p class=${{ ⟦meta.object-literal.key⟧a: 1 }} onclick="${js`⟦entity.name.function⟧go(${⟦constant.numeric⟧1})`}" title="⟦string.quoted⟧>">`',
  'html`<!⟦entity.name.tag⟧doctype html><!-- ⟦comment⟧<p> ${⟦variable⟧a} --> ⟦constant.character.escape⟧\\` \\${⟦meta.embedded.tagloom.html⟧b} 1 ⟦meta.embedded.tagloom.html⟧< 2`',
  'html`<script ⟦entity.other.attribute-name⟧defer>\n⟦storage.type⟧const a = b <⟦variable⟧c; ⟦comment⟧// d</⟦entity.name.tag⟧script><style>a { ⟦support.type.property-name⟧top: 0 }</style><script src="a"></script><⟦entity.name.tag⟧p><script />⟦meta.embedded.tagloom.html⟧if`',
  'xml`<?⟦entity.name.tag⟧xml version="1.0"?><⟦entity.name.tag⟧atom:link /><![CDATA[⟦string.unquoted⟧<a>${⟦variable⟧b}]]>`',
  'css`⟦entity.other.attribute-name.class⟧.a ⟦entity.name.tag⟧b⟦entity.other.attribute-name.pseudo⟧:hover { ⟦support.type.property-name⟧color: ${⟦variable⟧c}; top: ⟦constant.numeric⟧1px } ⟦keyword⟧@media print {}`',
  'css`⟦support.type.property-name⟧color: ⟦support.constant⟧red`',
  'js`⟦keyword⟧if (⟦variable⟧a${⟦variable.other.readwrite⟧b}) ⟦entity.name.function⟧go(⟦string⟧"c")`',
  'url`⟦string⟧/a/${⟦variable⟧b}⟦keyword⟧?⟦entity.other.attribute-name⟧c=1`',
  'tags.html`<⟦entity.name.tag⟧p>`; `${html`<⟦entity.name.tag⟧p>`}`',
  // None of these starts a template of ours.
  'nothtml`⟦string.template⟧<p>`; "html`⟦string.quoted⟧<p>"; /* html`⟦comment⟧<p> */ `a.html`',
  'html`index.html`; html`${a}css`; html`${html`a.js`}`',
  // What is unfinished ends with its template.
  'html`<p class="a`; html`<!-- a`; html`<script>/* a`; css`a { top: url(`; js`"a // b`; js`// a`',
];

for (const host of Object.keys(HOSTS)) {
  test(`templates are coloured in source.${host}, and the code after them is as before`, async () => {
    const grammar = await registry.loadGrammar(`source.${host}`);
    for (const sample of SAMPLES) {
      let state = textmate.INITIAL;
      for (const marked of `${sample};\n⟦storage.type⟧const after = 1;`.split('\n')) {
        const { tokens, ruleStack } = grammar.tokenizeLine(marked.replace(/⟦.*?⟧/g, ''), state);
        state = ruleStack;
        for (const { 1: scope, index } of marked.matchAll(/⟦(.*?)⟧/g)) {
          const before = marked.slice(0, index).replace(/⟦.*?⟧/g, '');
          const { scopes } = tokens.find(({ endIndex }) => endIndex > before.length);
          assert.ok(scopes.at(-1).startsWith(scope), `after ${before}: ${scopes.join(' ')} is not ${scope}`);
        }
      }
      assert.is(state.depth, 1, sample);
    }
  });
}

test.run();
