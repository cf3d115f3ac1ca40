// Lets a feature change how templates compile below some point of the page, at no cost to the rest of it.
import { type ContextChain, VARIANT } from '../render/order/context.js';
import type { Extension } from './unit.js';

/** Some extensions, outermost first. There is one of these for each list, so that plans can be remembered by it. */
export class Variant implements Extension {
  static readonly PLAIN = new Variant([]);
  readonly name: string;
  private readonly longer = new Map<Extension, Variant>();

  private constructor(private readonly extensions: readonly Extension[]) {
    this.name = extensions.map(({ name }) => name).join();
  }

  with(extension: Extension): Variant {
    if (this.extensions.includes(extension)) return this;
    const variant = this.longer.get(extension) ?? new Variant([...this.extensions, extension]);
    this.longer.set(extension, variant);
    return variant;
  }

  node(...[plan, node, unit, last]: Parameters<Extension['node']>): void {
    this.extensions.reduceRight<typeof last>(
      (next, extension) => (into, changed) => extension.node(into, changed, unit, next),
      last,
    )(plan, node);
  }
}

/** The context in which every template is compiled with this extension too. Give it a constant. */
export const extend = (context: ContextChain, extension: Extension): ContextChain =>
  context.with(VARIANT, ((context.variant as Variant | undefined) ?? Variant.PLAIN).with(extension));
