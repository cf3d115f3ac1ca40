// Joins the JavaScript that tsc wrote. Node spends about a millisecond on each module that it loads, so all that
// the root entry needs goes into one file. Nothing is minified, and the declarations stay one to a source file.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const COMPILED = '.scratch/compiled';
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).flatMap((entry) => entry.default?.match(/(?<=dist\/).*(?=\.js)/) ?? []);
const input = Object.fromEntries(entries.map((name) => [name, `${COMPILED}/${name}.js`]));

const TOOLS = ['cli/main', 'cli/module-hooks', 'loop/server/preload'];

const output = {
  generatedCode: 'es2015',
  minifyInternalExports: false,
  hoistTransitiveImports: false,
  manualChunks: { core: [`${COMPILED}/index.js`] },
  // The commands find the package from their own address, so chunks stay one folder down.
  chunkFileNames: ({ name }) => (name === 'core' ? 'core.js' : 'chunks/[name].js'),
};

const isPackage = (specifier, importer) => importer !== undefined && !specifier.startsWith('.');

/** The text to put around a declaration's value, if a bundler could not tell that making it has no other effect. */
function pureWrapping(node) {
  if (node.type === 'ClassDeclaration' && node.body.body.some((member) => member.computed && member.static)) {
    return [{ node, before: `const ${node.id.name} = /* @__PURE__ */ (() => `, after: ')();' }];
  }
  const values = node.type === 'VariableDeclaration' ? node.declarations.map(({ init }) => init) : [];
  return values
    .filter((value) => value && !/Function|^Literal|Await/.test(value.type))
    .map((value) => ({ node: value, before: '/* @__PURE__ */ (() => (', after: '))()' }));
}

/** Bundlers drop unused modules, but these are joined. With this they drop each unused declaration instead. */
const pureDeclarations = {
  name: 'pure-declarations',
  transform(code, id) {
    if (/[\\/]compiled[\\/]tools[\\/]/.test(id)) return null;
    const wrappings = this.parse(code).body.flatMap((node) => pureWrapping(node.declaration ?? node));
    return wrappings.reduceRight(
      (text, { node: { start, end }, before, after }) =>
        text.slice(0, start) + before + text.slice(start, end) + after + text.slice(end),
      code,
    );
  },
};

/** The declarations are CommonJS, which both kinds of module can import. With one set, `View` is one type. */
const declarationsForModules = {
  name: 'declarations-for-modules',
  generateBundle() {
    for (const name of entries) {
      const source = `export * from '${'../'.repeat(name.split('/').length - 1) || './'}cjs/${name}.js';\n`;
      this.emitFile({ type: 'asset', fileName: `${name}.d.ts`, source });
    }
  },
};

/** The part of `tagloom dev` that runs in the page. */
const browserScript = {
  name: 'browser-script',
  generateBundle() {
    const entryPoints = ['lib/tools/loop/client/main.ts'];
    const [{ text }] = buildSync({ entryPoints, bundle: true, target: 'es2022', write: false }).outputFiles;
    this.emitFile({ type: 'asset', fileName: 'loop/client.js', source: text });
  },
};

function licenceIn(folder) {
  const name = readdirSync(folder).find((file) => /^licen[cs]e(?:\.md|\.txt)?$/i.test(file));
  return readFileSync(`${folder}/${name ?? 'LICENSE'}`, 'utf8');
}

/** The dependencies are ES modules, which Jest cannot load, so the CommonJS build holds copies and their licences. */
const selfContained = {
  name: 'self-contained',
  resolveId: (specifier, importer) =>
    isPackage(specifier, importer) ? fileURLToPath(import.meta.resolve(specifier)) : null,
  generateBundle() {
    const folders = [...this.getModuleIds()].flatMap(
      (id) => id.replaceAll('\\', '/').match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
    );
    const licences = [...new Set(folders)].sort().map((folder) => `${posix.basename(folder)}\n\n${licenceIn(folder)}`);
    this.emitFile({ type: 'asset', fileName: 'LICENSES.txt', source: licences.join('\n\n') });
    this.emitFile({
      type: 'asset',
      fileName: 'package.json',
      source: '{ "type": "commonjs", "sideEffects": false }\n',
    });
  },
};

// Jest's jsdom environment hides these globals. An entry that only passes names on has no use for them.
const WEB_APIS = `const { TextDecoder, TextEncoder } = require('node:util');
const { ReadableStream } = require('node:stream/web');`;

export default [
  {
    input: {
      ...input,
      ...Object.fromEntries(TOOLS.map((name) => [name, `${COMPILED}/tools/${name}.js`])),
    },
    external: (specifier, importer, isResolved) => !isResolved && isPackage(specifier, importer),
    plugins: [pureDeclarations, declarationsForModules, browserScript],
    output: { ...output, dir: 'dist' },
  },
  // For loaders that cannot `require` an ES module. Node can, and takes the `module-sync` export.
  {
    input,
    external: /^node:/,
    plugins: [selfContained],
    output: {
      ...output,
      dir: 'dist/cjs',
      format: 'cjs',
      intro: ({ moduleIds }) => (moduleIds.length > 1 ? WEB_APIS : ''),
    },
  },
];
