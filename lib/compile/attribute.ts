// Compiles one attribute whose rule is known.
import type { Hole } from '../errors/position.js';
import { fill, type Rule } from '../escape/parts.js';
import { BOOLEAN_ATTRIBUTES } from '../escape/tables.js';
import { Run } from '../render/output/writer.js';
import type { PlanBuilder, Walk } from '../render/walk/walk.js';
import type { NamedAttribute, Stretch } from '../template/tree.js';
import { partsOf, staticValue, writtenName } from './dialect.js';
import { type Dialect, holeOf, spotOf, type Unit } from './unit.js';

const QUOTE = new Run('"');

function bare(name: string, dialect: Dialect): string {
  if (dialect === 'html') return ` ${name}`;
  return ` ${name}="${BOOLEAN_ATTRIBUTES.has(name.toLowerCase()) ? name.toLowerCase() : ''}"`;
}

/** Writes an attribute whose whole value is one value, from a hole or a spread. */
export class WholeAttribute {
  private readonly opening: Run;
  private readonly bare: Run;
  private readonly hole: Hole;

  constructor(name: string, dialect: Dialect, hole: Hole) {
    const written = writtenName(name, dialect, hole);
    this.opening = new Run(` ${written}="`);
    this.bare = new Run(bare(written, dialect));
    this.hole = hole;
  }

  write(walk: Walk, rule: Rule, value: unknown): void {
    const text = walk.wholeAttribute(rule, value, this.hole);
    const { writer } = walk;
    if (typeof text === 'string') {
      writer.run(this.opening);
      walk.attributeText(text);
      writer.run(QUOTE);
    } else if (text) writer.run(this.bare);
  }
}

export const isLoneHole = ({ texts }: Stretch): boolean => texts.length === 2 && texts[0] === '' && texts[1] === '';

function compileParts(plan: PlanBuilder, unit: Unit, value: Stretch, rule: Rule, role: string): void {
  const parts = partsOf(unit, value, role);
  const written = staticValue(value, unit.dialect);
  const joiner = rule.parts(parts);
  if (joiner.review === undefined) {
    parts.holes.forEach((hole, index) => {
      const encode = joiner.encoders[index];
      plan
        .markup(written[index])
        .step(hole, (walk, values) => walk.attributeText(encode(values[hole.index], hole, walk)));
    });
    plan.markup(written[parts.holes.length]);
    return;
  }
  const runs = written.map((text) => new Run(text));
  plan.step(parts.holes[0], (walk, values) => {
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

export function compileAttribute(
  plan: PlanBuilder,
  unit: Unit,
  element: string,
  attribute: NamedAttribute,
  rule: Rule,
): void {
  const { name, value } = attribute;
  const role = `the ${name} of <${element}>`;
  const spot = spotOf(unit, attribute.offset, `An attribute of <${element}>`);
  if (value === undefined && name.toLowerCase() === 'nonce') {
    const whole = new WholeAttribute(name, unit.dialect, spot);
    plan.step(spot, (walk) => whole.write(walk, rule, true));
  } else if (value === undefined) {
    plan.markup(bare(writtenName(name, unit.dialect, spot), unit.dialect));
  } else if (isLoneHole(value)) {
    const hole = holeOf(unit, value.holes[0], role);
    const written = writtenName(name, unit.dialect, hole);
    plan.attribute(hole, rule, ` ${written}="`, bare(written, unit.dialect));
  } else {
    plan.markup(` ${writtenName(name, unit.dialect, spot)}="`);
    if (value.holes.length === 0) plan.markup(staticValue(value, unit.dialect)[0]);
    else compileParts(plan, unit, value, rule, role);
    plan.markup('"');
  }
}
