// The DOM trees that a page holds besides its own: shadow roots, and the content of `template` and `noscript`.
import type { ContextChain } from '../order/context.js';
import { Part } from '../order/part.js';
import type { Section } from '../order/section.js';
import type { Turn } from '../order/turn.js';

/** It travels in the context, so it is still known after a wait. */
export class Tree {
  /** The nearest shadow root, which no CSS from outside reaches. It may be this tree. */
  readonly shadow: Tree | undefined;
  /** The nearest tree whose styles and scripts may never take effect. It may be this tree. */
  readonly inert: Tree | undefined;
  readonly section: Section;
  /** Follows the last part of its content, if that has any. */
  readonly end = new Part();
  private readonly context: ContextChain;
  private readonly collected: Turn['collected'];
  private readonly tail: Part;

  private constructor(
    turn: Turn,
    readonly outer: Tree | undefined,
    isShadow: boolean,
  ) {
    this.shadow = isShadow ? this : outer?.shadow;
    this.inert = isShadow ? outer?.inert : this;
    this.section = turn.section;
    this.context = turn.context;
    this.collected = turn.collected;
    this.tail = turn.tail;
  }

  /** A view in an attribute and a region are written without the elements around them. */
  static around(turn: Turn): Tree | undefined {
    const tree = turn.context.provided(Tree) as Tree | undefined;
    return tree && turn.section.isWithin(tree.section) ? tree : undefined;
  }

  static enter(turn: Turn, isShadow: boolean, outer: Tree | undefined): void {
    turn.context = turn.context.with(Tree, new Tree(turn, outer, isShadow));
    turn.collected = undefined;
  }

  static leave(turn: Turn): void {
    const tree = turn.context.provided(Tree) as Tree;
    turn.context = tree.context;
    turn.collected = tree.collected;
    if (tree.shadow === tree && turn.tail !== tree.tail) turn.append(tree.end);
  }
}
