// Makes `import 'uvu'` give counted-uvu.js, so that test files need to know nothing of the runner.
import { register } from 'node:module';
// First, so that its own import gets the real uvu.
import './counted-uvu.js';

register('./hooks.js', import.meta.url);

// Left alone, a template gets generated code only once it is hot, which few tests make it.
const { TEST_GENERATES } = process.env;
const runs = { always: 0, never: Number.POSITIVE_INFINITY }[TEST_GENERATES];
if (TEST_GENERATES && runs === undefined) throw new Error('--generate takes always or never.');
globalThis[Symbol.for('tagloom.runsBeforeGenerating')] = runs;
