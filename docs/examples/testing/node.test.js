import assert from 'node:assert/strict';
import { test } from 'node:test';
import { render } from 'tagloom';
import { Greeting } from './greeting.js';

test('escapes the name', () => {
  assert.equal(render(Greeting({ name: '<Ada>' })), '<a href="/">Hello, &lt;Ada&gt;</a>');
});

test('gives no warning', () => {
  render(Greeting({ name: 'Ada' }), { onWarning: assert.ifError });
});
