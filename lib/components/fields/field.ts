// Decides what one field is given.
import { Posted } from '../../compile/forms.js';
import { Postponed } from '../../render/order/postponed.js';
import type { Props, Walk } from '../../render/walk/walk.js';
import type { Form, Sharer } from './form.js';
import type { Group } from './messages.js';
import { type Entry, type Item, textOf } from './values.js';

/** In the context: why a browser would post none of the fields here. */
export const UNPOSTED: object = {};
export type Unposted = 'fieldset' | 'outer-fieldset' | 'template';

/** An `input`, `select` or `textarea` in one render. */
export interface Field {
  readonly element: string;
  /** An attribute as it would be written: its text, or whether it is there. */
  attribute(name: string): string | boolean;
  /** Writes it with these attributes in place of its own, and tied to these messages. */
  write(walk: Walk, changes: Props, groups: readonly Group[]): void;
}

const BUTTON = /^(?:submit|reset|button|image)$/;

const text = (attribute: string | boolean): string => (typeof attribute === 'string' ? attribute : '');

function kindOf({ element, attribute }: Field): string {
  if (element === 'input') return text(attribute('type')).trim().toLowerCase();
  return element === 'select' && attribute('multiple') !== false ? 'multiple' : element;
}

/** Options are matched by either spelling of a line break. */
const chosen = (items: readonly (Item | undefined)[]): Posted =>
  new Posted(items.flatMap((item) => (item === undefined ? [] : [item, textOf(item)])));

function holding(kind: string, item: Item | undefined): Props {
  if (item === undefined || kind === 'password') return {};
  return { value: kind === 'select' ? chosen([item]) : item };
}

function isTicked(kind: string, entry: Entry, own: string | undefined): boolean {
  if (entry.texts.has(own ?? 'on')) return true;
  // A record says `true`, or in SQLite 1, where a body has the box's value.
  const [item] = entry.isList || kind === 'radio' ? [] : entry.items;
  return item === true ? own !== 'false' : item === 1 && own === undefined;
}

/** One field that has a name, under a `Fields` that has values. */
class Filler {
  private readonly entry: Entry | undefined;
  private readonly unposted: Unposted | undefined;
  private readonly isDisabled: boolean;

  constructor(
    private readonly walk: Walk,
    private readonly form: Form,
    private readonly field: Field,
    private readonly name: string,
  ) {
    this.entry = form.values?.entry(name);
    this.unposted = walk.context.provided(UNPOSTED) as Unposted | undefined;
    this.isDisabled = this.unposted !== undefined || field.attribute('disabled') !== false;
  }

  fill(kind: string): void {
    const { walk, entry } = this;
    if (kind === 'hidden') {
      this.share(this.ownValue() ?? '');
      this.field.write(walk, {}, []);
    } else if (kind === 'radio' || kind === 'checkbox') this.write(walk, this.box(kind));
    else if (kind !== 'multiple') this.single(kind);
    else this.write(walk, entry || !this.isDisabled ? { value: chosen(entry?.items ?? []) } : {});
  }

  private write(walk: Walk, changes: Props, index?: number): void {
    this.field.write(walk, changes, this.form.messages.about(this.name, index));
  }

  private ownValue(): string | undefined {
    const value = this.field.attribute('value');
    return value === false ? undefined : textOf(text(value));
  }

  private share(own?: string): Sharer | undefined {
    const { walk, entry, isDisabled } = this;
    if (!entry?.isList || this.unposted === 'template') return undefined;
    return this.form.share(entry, { ids: walk.ids.branch(), section: walk.section, isDisabled, text: own });
  }

  private box(kind: string): Props {
    const { entry } = this;
    const own = this.ownValue();
    const checked = entry !== undefined && isTicked(kind, entry, own);
    if (checked) this.share(own ?? 'on');
    // That a body lacks a disabled box says nothing about it.
    const isKnown = kind === 'radio' ? entry !== undefined : checked || !this.isDisabled || entry?.items[0] === false;
    return isKnown ? { checked } : {};
  }

  /** Which item of a list is its own shows only when all the fields before it have arrived. */
  private single(kind: string): void {
    const { walk, form, entry } = this;
    const sharer = this.share();
    if (!entry || !sharer) {
      this.write(walk, holding(kind, entry?.isList ? undefined : entry?.items[0]));
      return;
    }
    const isReady = (later: Walk): boolean => sharer.index !== undefined || form.isWhole(later);
    const fill = (later: Walk): void => {
      if (sharer.index === undefined) form.deal(entry);
      this.write(later, holding(kind, entry.items[sharer.index as number]), sharer.index);
    };
    walk.append(new Postponed(walk, sharer.ids.branch(), isReady, fill));
  }
}

export function writeField(walk: Walk, form: Form | undefined, field: Field): void {
  const name = text(field.attribute('name'));
  const kind = kindOf(field);
  if (!form || name === '' || BUTTON.test(kind)) field.write(walk, {}, []);
  else if (form.values && kind !== 'file') new Filler(walk, form, field, name).fill(kind);
  else field.write(walk, {}, kind === 'hidden' ? [] : form.messages.about(name, undefined));
}
