// Joins the JavaScript that tsc wrote. Node spends about a millisecond on each module that it loads, so all that
// the root entry needs goes into one file. Nothing is minified, and the declarations stay one to a source file.
import { readFileSync } from 'node:fs';

const COMPILED = '.scratch/compiled';
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).flatMap((entry) => entry.default?.match(/(?<=dist\/).*(?=\.js)/) ?? []);

export default {
  input: Object.fromEntries([
    ...entries.map((name) => [name, `${COMPILED}/${name}.js`]),
    ...['cli/main', 'cli/module-hooks'].map((name) => [name, `${COMPILED}/tools/${name}.js`]),
  ]),
  external: (specifier, importer, isResolved) => importer !== undefined && !isResolved && !specifier.startsWith('.'),
  output: {
    dir: 'dist',
    generatedCode: 'es2015',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    manualChunks: { core: [`${COMPILED}/index.js`] },
    // The commands find the package from their own address, so chunks stay one folder down.
    chunkFileNames: ({ name }) => (name === 'core' ? 'core.js' : 'chunks/[name].js'),
  },
};
