import { parse, parseFragment } from 'parse5';
import { HtmlError, render, renderStream } from 'tagloom';
import * as assert from 'uvu/assert';

/** The strings that a tag would get, with no escapes to read. */
export const template = (...texts) => Object.assign(texts, { raw: texts });

export const gives = (view, markup, options?) => assert.is(render(view, options), markup);

/** The error that rendering the result of `make` throws. It must be an HtmlError with this code. */
export function refuses(make, code, message?) {
  let error;
  try {
    render(make());
  } catch (thrown) {
    error = thrown;
  }
  assert.instance(error, HtmlError, `expected an HtmlError, got ${error?.stack}`);
  assert.is(error.code, code, error.message);
  if (message) assert.match(error.message, message);
  return error;
}

/** The reason for which a promise rejects. */
export const rejection = (promise) =>
  promise.then(
    (value) => assert.unreachable(`expected a rejection, got ${value}`),
    (error) => error,
  );

export const after = (milliseconds, value?) => new Promise((resolve) => setTimeout(resolve, milliseconds, value));

export const tick = () => new Promise(setImmediate);

/** Waits for a condition, so that no test depends on how fast the machine is. */
export async function until(condition) {
  for (const deadline = Date.now() + 20_000; !condition(); await after(2)) {
    assert.ok(Date.now() < deadline, `never true: ${condition}`);
  }
}

export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

export const decode = (bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);

/** Reads a stream of bytes as text, a chunk at a time. */
export function textReader(stream) {
  const reader = stream.getReader();
  const next = async () => {
    const { value, done } = await reader.read();
    return done ? undefined : decode(value);
  };
  async function rest() {
    let text = '';
    for (let chunk = await next(); chunk !== undefined; chunk = await next()) text += chunk;
    return text;
  }
  return { next, rest, cancel: (reason?) => reader.cancel(reason) };
}

export const streamed = (view, options?) => textReader(renderStream(view, options)).rest();

const childrenOf = (node) => (node.content ?? node).childNodes ?? [];
const textOf = (node) => node.value ?? childrenOf(node).map(textOf).join('');
const descendants = (node) => childrenOf(node).flatMap((child) => [child, ...descendants(child)]);

/** The elements that a browser builds from the markup, in document order. */
export function elements(markup, isDocument = false) {
  return descendants(isDocument ? parse(markup) : parseFragment(markup))
    .filter((node) => node.tagName)
    .map((node) => ({
      name: node.tagName,
      attributes: Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])),
      text: textOf(node),
    }));
}

/** The warnings that rendering a view gives. */
export function warningsOf(view, options?) {
  const warnings = [];
  render(view, { ...options, onWarning: (warning) => warnings.push(warning) });
  return warnings;
}
