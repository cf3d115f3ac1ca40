import { h, html, render } from 'tagloom';
import { element, tags } from 'tagloom/builder';
import { jsx } from 'tagloom/jsx-runtime';
import * as assert from 'uvu/assert';
import { template } from './index.ts';

/** One element, written in each way that there is. */
export function everyWay(name, attributes, ...children) {
  const names = Object.keys(attributes);
  const values = Object.values(attributes);
  const holes = (start) => [...names.map((key, index) => `${index === 0 ? start : ''} ${key}=`)];
  const ending = children.length > 0 ? ['>', `</${name}>`] : [' />'];
  const content = children.length > 0 ? [children] : [];
  const spread = template(`<${name} ...`, ...ending);
  const Wrapper = (props) => html(spread, props, ...content);
  return {
    holes: html(template(...holes(`<${name}`), ...ending), ...values, ...content),
    spread: html(spread, attributes, ...content),
    props: html(template('<', ...holes(''), ' />'), Wrapper, ...values),
    h: h(name, attributes, ...children),
    jsx: jsx(name, children.length > 0 ? { ...attributes, children } : attributes),
    tags: (tags[name] ?? ((...given) => h(name, ...given)))(attributes, ...children),
    tree: element(name, attributes, ...children),
  };
}

export function allGive(markup, name, attributes, ...children) {
  for (const [way, view] of Object.entries(everyWay(name, attributes, ...children))) {
    assert.is(render(view, { onWarning() {} }), markup, way);
  }
}
