import { elementView } from '../../compile/element-view.js';
import { extend } from '../../compile/variant.js';
import type { Child } from '../../render/child.js';
import { Part } from '../../render/order/part.js';
import { Section } from '../../render/order/section.js';
import type { View } from '../../render/view.js';
import type { Invoke } from '../../render/walk/walk.js';
import { isThenable } from '../../values/kinds.js';
import type { Attributes } from '../attribute-types.js';
import { builtIn } from '../built-in.js';
import { propError } from '../declaration.js';
import { prop } from '../prop.js';
import { FILLING } from './filling.js';
import { FORM, Form, formAround } from './form.js';
import { type Issue, Messages } from './messages.js';
import { keyOf } from './names.js';
import { Values } from './values.js';

interface FieldsProps {
  /** A posted body or a record: an object, `FormData` or `URLSearchParams`. Without it, fields keep their own values. */
  values?: unknown;
  /** A Standard Schema's issues, or messages by name. */
  errors?: readonly Issue[] | { readonly [name: string]: Child } | false | null | undefined;
  children?: Child;
}

type ErrorProps = Attributes<'span'> & {
  /** The field's name. Without one, every message is listed. */
  name?: string | undefined;
  /** Writes the messages in your own markup. Put `id` on the element that holds them. */
  children?: ((messages: Child[], id: string | undefined) => Child) | undefined;
};

const writeFields: Invoke = (walk, { values, errors, children }, hole) => {
  if (isThenable(values)) throw propError('Fields', 'values', 'got a promise', 'Await it first.', hole);
  const hasValues = values !== undefined && values !== null && values !== false;
  const messages = new Messages(errors, hole);
  const outer = walk.context;
  if (!hasValues && messages.all.length === 0) {
    walk.context = outer.with(FORM, undefined);
    walk.value(children, hole);
    walk.context = outer;
    return;
  }
  const section = new Section(walk.section);
  const form = new Form(hasValues ? new Values(values) : undefined, messages, section, outer.id());
  const start = walk.append(new Part());
  walk.append(new Part());
  walk.enclose(start, section, (inner) => {
    inner.context = extend(outer, FILLING).with(FORM, form);
    inner.value(children, hole);
  });
};

function usualMarkup(messages: readonly Child[], isSummary: boolean, attributes: object): View {
  const items = messages.map((message, index) =>
    isSummary ? elementView('li', undefined, message) : [index > 0 && elementView('br', undefined, undefined), message],
  );
  return elementView(isSummary ? 'ul' : 'span', attributes, items);
}

const writeError: Invoke = (walk, { name, children, ...attributes }, hole) => {
  const form = formAround(walk);
  const group = name === undefined ? undefined : form?.messages.groups.get(keyOf(String(name)));
  const messages = name === undefined ? form?.messages.all : group?.messages;
  if (!form || !messages?.length) return;
  const ownId = attributes.id ? String(attributes.id) : undefined;
  const id = group ? form.show(group, walk, ownId) : ownId;
  const isOwn = typeof children === 'function';
  walk.result(isOwn ? children([...messages], id) : usualMarkup(messages, !group, { ...attributes, id }), hole);
};

/** Gives every named field below it its value, and marks those that have errors. */
export const Fields: ((props: FieldsProps) => View) & {
  /** Writes a field's messages, and ties them to it. */
  readonly Error: (props?: ErrorProps) => View;
} = Object.assign(builtIn('Fields', { values: prop.any().optional(), errors: prop.any().optional() }, writeFields), {
  Error: builtIn(
    'Fields.Error',
    { name: prop.string().optional(), children: prop.func().optional() },
    writeError,
    'span',
  ),
});
