// Compiles one attribute whose rule is known.
import { fill, type Rule } from '../escape/parts.js';
import { BOOLEAN_ATTRIBUTES } from '../escape/tables.js';
import { Run } from '../render/output/writer.js';
import { type PlanBuilder, planBuilder, planWith, type Walk } from '../render/walk/walk.js';
import type { Stretch } from '../template/tree.js';
import { partsOf, staticValue, writtenName } from './dialect.js';
import { type Entry, isLoneHole, roleOf } from './entry.js';
import { type Dialect, holeOf, spotOf, type Unit } from './unit.js';

export function bare(name: string, dialect: Dialect): string {
  if (dialect === 'html') return ` ${name}`;
  return ` ${name}="${BOOLEAN_ATTRIBUTES.has(name.toLowerCase()) ? name.toLowerCase() : ''}"`;
}

function compileParts(plan: PlanBuilder, unit: Unit, value: Stretch, rule: Rule, role: string): void {
  const parts = partsOf(unit, value, role);
  const written = staticValue(value, unit.dialect);
  const joiner = rule.parts(parts);
  function unreviewed(into: PlanBuilder): void {
    for (const [index, hole] of parts.holes.entries()) into.markup(written[index]).part(hole, joiner.encoders[index]);
    into.markup(written[parts.holes.length]);
  }
  if (joiner.review === undefined) {
    unreviewed(plan);
    return;
  }
  const { isSettled } = joiner;
  const settled = isSettled && planWith(unreviewed);
  const runs = written.map((text) => new Run(text));
  plan.step(parts.holes[0], (walk, values) => {
    if (settled && isSettled(values)) {
      walk.plan(settled, values);
      return;
    }
    const filled = fill(parts, joiner, values, walk);
    if (typeof filled === 'string') {
      walk.attributeText(filled);
      return;
    }
    walk.writer.run(runs[0]);
    for (let index = 0; index < filled.length; index++) {
      walk.attributeText(filled[index]);
      walk.writer.run(runs[index + 1]);
    }
  });
}

const SWITCH_ON = [true];

/** `chooseRule` is for a lone hole whose rule depends on values. */
export function compileAttribute(
  plan: PlanBuilder,
  unit: Unit,
  element: string,
  entry: Entry,
  rule: Rule,
  chooseRule?: (walk: Walk, values: readonly unknown[]) => Rule,
): void {
  const { name, value, key } = entry;
  const spot = spotOf(unit, entry.offset, `An attribute of <${element}>`);
  const hole = value && isLoneHole(value) ? holeOf(unit, value.holes[0], roleOf(entry, element)) : undefined;
  const written = writtenName(name, unit.dialect, hole ?? spot);
  const [opening, alone] = [` ${written}="`, bare(written, unit.dialect)];
  if (hole) plan.attribute(hole, { rule, chooseRule, key }, opening, alone);
  else if (value) {
    plan.markup(opening);
    if (value.holes.length === 0) plan.markup(staticValue(value, unit.dialect)[0]);
    else compileParts(plan, unit, value, rule, roleOf(entry, element));
    plan.markup('"');
  } else if (name.toLowerCase() === 'nonce') {
    const nonce = planBuilder().attribute(spot, { rule, chooseRule, key }, opening, alone).build();
    plan.step(spot, (walk) => walk.plan(nonce, SWITCH_ON));
  } else plan.markup(alone);
}
