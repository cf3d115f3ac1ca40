import { test } from 'uvu';
import { editorCases } from './editor-cases.ts';

// editor.test.ts has version 6.
for (const version of ['5.0.4', '5.9.3', '7.1.2']) editorCases(version);

test.run();
