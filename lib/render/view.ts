import { HtmlError } from '../errors/error.js';
import { atCaller } from '../errors/locate.js';
import { argument } from '../errors/position.js';
import { wrongKind } from '../values/kinds.js';
import { Markup, RAW } from '../values/markup.js';
import { Code } from '../values/trusted.js';
import { inDevMode } from './dev-mode.js';
import { INSPECT, type Inspect, shownAs, showView } from './inspect.js';
import { type Plan, planBuilder, type Write } from './walk/walk.js';
import { render } from './whole.js';

/** A template with its values. It is lazy and immutable, and can be rendered many times, at once too. */
export class View extends Markup {
  override toString(): string {
    return render(this);
  }

  /** @internal */
  [INSPECT](depth: number | null, options: object, inspect: Inspect): string {
    return `View ${showView(this.plan as Plan, this.values, depth, options, inspect)}`;
  }

  /** Always throws: a framework that sent a view as JSON would send its values unescaped. */
  toJSON(): never {
    throw new HtmlError(
      'no-adapter',
      'A view cannot be sent as JSON. Install the adapter, app.use(htmlMiddleware()) from tagloom/express or ' +
        'app.register(htmlPlugin) from tagloom/fastify, or call render(view). If it is installed, it may be ' +
        'registered too late: put it before every route and middleware that can answer or fail, body parsers ' +
        'included. Or else check with `npm ls tagloom` that the view and the adapter come from one copy of tagloom. ' +
        'For a snapshot in a test, write expect(render(view)).toMatchSnapshot().',
    );
  }
}

/** @internal A plan of one step, for views that no template describes. */
export const planOf = (write: Write): Plan => planBuilder().step(argument('A view'), write).build();

const RAW_PLAN = Object.assign(
  shownAs(
    planOf((walk, values) => walk.markup(values[0] as string)),
    ([text], show) => [`raw(${show(text)})`],
  ),
  { [RAW]: true },
);

/** Marks a string as markup or code, to be written unescaped. Never give it what a user wrote. */
export function raw(markup: string): View {
  const text = (markup as unknown) instanceof Code ? String(markup) : markup;
  if (typeof text === 'string') return new View(RAW_PLAN, [text]);
  const remedy = Array.isArray(text)
    ? 'Call it with a string, raw(text); for a template, use html`…`.'
    : 'Give it a string.';
  throw atCaller(wrongKind(text, argument('raw()'), remedy), raw, inDevMode());
}
