import { TEXT_ELEMENTS, UNPATCHABLE_ELEMENTS } from '../data/elements.js';
import { Place } from '../render/order/turn.js';
import type { Write } from '../render/walk/walk.js';
import type { ElementNode } from '../template/tree.js';
import { hasCodeInside } from './code-element.js';

/** What the elements around a node, in its own template, mean for it. */
export interface Surroundings {
  readonly place: number;
  /** Whether `script` and `style` hold code. In XML that is so only inside SVG and XHTML. */
  readonly hasCode: boolean;
  /** Whether this is inside SVG or MathML. */
  readonly isForeign: boolean;
  readonly parent: string | undefined;
  /** Whether a `select` with a value may be around an option here, in this template or another. */
  readonly mayBeChosen: boolean;
}

export function surroundingsIn({ key, name }: ElementNode, around: Surroundings, hasValue: boolean): Surroundings {
  let { place } = around;
  if (UNPATCHABLE_ELEMENTS.has(key)) place |= Place.inOrder;
  if (TEXT_ELEMENTS.has(key)) place |= Place.inOrder | Place.textOnly;
  return {
    place,
    hasCode: hasCodeInside(key, around.hasCode),
    isForeign: key === 'svg' || key === 'math' || (around.isForeign && key !== 'foreignobject'),
    parent: name,
    mayBeChosen: key === 'select' || key === 'datalist' ? hasValue : around.mayBeChosen,
  };
}

export function inPlace(place: number, write: Write): Write {
  if (place === 0) return write;
  return (walk, values) => {
    const outer = walk.place;
    walk.place |= place;
    write(walk, values);
    walk.place = outer;
  };
}
