// How templates compile under `Fields`. A field is its own tag with one more spread, so its rules are the usual ones.
import { AttributeList } from '../../compile/attribute-list.js';
import { type Entry, isLoneHole } from '../../compile/entry.js';
import { compileShapes } from '../../compile/shapes.js';
import { type CompileNode, type Extension, spotOf, type Unit } from '../../compile/unit.js';
import { Postponed } from '../../render/order/postponed.js';
import { planOf } from '../../render/view.js';
import { type Plan, type PlanBuilder, planWith, type Walk, type Write } from '../../render/walk/walk.js';
import type { Attribute, ElementNode, HoleNode } from '../../template/tree.js';
import { type Field, UNPOSTED, type Unposted, writeField } from './field.js';
import { type Form, formAround } from './form.js';
import type { Group } from './messages.js';

type Values = readonly unknown[];
type Read = (name: string) => string | boolean;

const DESCRIBED_BY = 'aria-describedby';

/** A step that is given the means to read the element's attributes, whether they are written out or spread. */
function reading(
  plan: PlanBuilder,
  unit: Unit,
  node: ElementNode,
  write: (walk: Walk, values: Values, read: Read) => void,
): void {
  const spot = spotOf(unit, node.offset, `An attribute of <${node.name}>`);
  const compileShape = (entries: readonly Entry[]): Plan => {
    const attributes = new AttributeList(unit, node.name, entries);
    return planOf((walk, values) =>
      write(walk, values, (name) => {
        const entry = attributes.find(name);
        const value = attributes.getter(name)(walk, values);
        if (!entry?.value || !isLoneHole(entry.value)) return entry !== undefined && (value as string);
        return attributes.ruleOf(entry, attributes.siblings(walk, values)).whole(value, spot, walk);
      }),
    );
  };
  plan.step(spot, compileShapes(unit, node.name, node.attributes, compileShape));
}

/** Writes `aria-describedby` once it is known whether the page has the messages. They mostly follow the field. */
function describing(unit: Unit, node: ElementNode, index: number): Entry {
  const { offset } = node;
  const value = { texts: ['', ''], holes: [{ kind: 'hole', index: 0, offset } as const], offset };
  const entry: Entry = { kind: 'named', name: DESCRIBED_BY, offset, value };
  const attribute = new AttributeList(unit, node.name, [entry]).planOf(entry);
  const write: Write = (walk, values) => {
    const [form, groups, own] = values[index] as [Form, Group[], string | boolean];
    const ids = (turn: Walk): string[] => groups.flatMap((group) => form.idsOf(group, turn));
    const isReady = (turn: Walk): boolean => ids(turn).length > 0 || form.isWhole(turn);
    const describe = (turn: Walk): void =>
      turn.plan(attribute, [[own, ...ids(turn)].filter((id) => id && id !== true).join(' ') || undefined]);
    walk.append(new Postponed(walk, walk.ids, isReady, describe));
  };
  return { ...entry, value: undefined, write };
}

function compileField(plan: PlanBuilder, unit: Unit, node: ElementNode, next: CompileNode): void {
  const { offset, key } = node;
  const plans: Plan[] = [];

  /** What is added has its values after the template's own `count`. */
  function compile(count: number, isChanged: boolean, isInvalid: boolean, dropsContent: boolean): Plan {
    const hole: HoleNode = { kind: 'hole', index: count, offset };
    const attributes: Attribute[] = [...node.attributes];
    if (isChanged) attributes.push({ kind: 'spread', hole, offset });
    if (isInvalid) attributes.push(describing(unit, node, count + 1));
    return planWith((into) => next(into, { ...node, attributes, children: dropsContent ? [] : node.children }));
  }

  reading(plan, unit, node, (walk, values, attribute) => {
    const form = formAround(walk);
    const write: Field['write'] = (into, changes, groups) => {
      const isInvalid = groups.length > 0;
      const isChanged = isInvalid || Object.keys(changes).length > 0;
      const dropsContent = key === 'textarea' && 'value' in changes;
      const way = Number(isChanged) + 2 * Number(isInvalid) + 4 * Number(dropsContent);
      plans[way] ??= compile(values.length, isChanged, isInvalid, dropsContent);
      if (!isChanged) return into.plan(plans[way], values);
      // Not a copy, which for a template of many fields would be quadratic.
      const more = Object.create(values);
      more[values.length] = isInvalid ? { ...changes, 'aria-invalid': 'true' } : changes;
      more[values.length + 1] = isInvalid && [form, groups, attribute(DESCRIBED_BY)];
      into.plan(plans[way], more);
    };
    writeField(walk, form, { element: key, attribute, write });
  });
}

/** Why the fields inside an element are not posted, given why those around it are not. */
function unpostedIn(element: string, around: Unposted | undefined, attribute: Read): Unposted | undefined {
  if (element === 'template') return attribute('shadowrootmode') === false ? 'template' : around;
  // A fieldset does not disable its own legend, where its switch often stands.
  if (element === 'legend') return around === 'fieldset' ? undefined : around;
  if (around) return around === 'template' ? around : 'outer-fieldset';
  return attribute('disabled') === false ? undefined : 'fieldset';
}

function compileAround(plan: PlanBuilder, unit: Unit, node: ElementNode, next: CompileNode): void {
  const element = planWith((into) => next(into, node));
  reading(plan, unit, node, (walk, values, attribute) => {
    const outer = walk.context;
    walk.context = outer.with(
      UNPOSTED,
      unpostedIn(node.key, outer.provided(UNPOSTED) as Unposted | undefined, attribute),
    );
    walk.plan(element, values);
    walk.context = outer;
  });
}

export const FILLING: Extension = {
  name: 'fields',
  node(plan, node, unit, next) {
    if (node.kind !== 'element' || unit.dialect === 'xml') next(plan, node);
    else if (/^(?:input|select|textarea)$/.test(node.key)) compileField(plan, unit, node, next);
    else if (/^(?:fieldset|legend|template)$/.test(node.key)) compileAround(plan, unit, node, next);
    else next(plan, node);
  },
};
