import { pathToFileURL } from 'node:url';
import { componentView } from '../../components/invoke.js';
import { createContext, type Provider } from '../../components/provider.js';
import { HtmlError } from '../../errors/error.js';
import { argument } from '../../errors/position.js';
import type { RenderOptions } from '../../render/options.js';
import { View } from '../../render/view.js';
import { renderAsync } from '../../render/whole.js';
import { describe, foreignError, isForeign } from '../../values/kinds.js';

type Values = Record<string, unknown>;

/** In a page that `res.render` renders: `app.locals`, `res.locals` and the call's own, merged. */
export const Locals: Provider<Express.Locals & Values> = createContext<Express.Locals & Values>(undefined, {
  name: 'Locals',
});

/** What `htmlMiddleware` offers the engine for one call of `res.render`. */
interface Offer {
  /** Absent if the caller wants a string. */
  readonly send: ((view: View) => void) | undefined;
  readonly options: () => RenderOptions;
}

// Express tells an engine nothing of the response, but calls it before `res.render` returns.
let offered: Offer | undefined;

export function renderWith(offer: Offer, render: () => void): void {
  const outer = offered;
  offered = offer;
  try {
    render();
  } finally {
    offered = outer;
  }
}

function defaultExport(module: { default?: unknown }): object {
  // A module that was compiled to CommonJS has it one level down.
  const { default: value } = (module.default as Values | undefined)?.__esModule ? (module.default as Values) : module;
  if (typeof value === 'function' || value instanceof View) return value;
  if (isForeign(value)) throw foreignError(argument('res.render()'));
  const cause = `The default export of the file that res.render() found is ${describe(value)}.`;
  throw new HtmlError('invalid-component', `${cause} Write export default (props) => html\`…\`.`);
}

/** Locals are shared by all pages, so a component that declares its props gets those alone. */
function propsFor({ props }: { props?: object }, locals: Values): Values {
  return props ? Object.fromEntries(Object.entries(locals).filter(([name]) => Object.hasOwn(props, name))) : locals;
}

const fill = (page: object, locals: Values): View =>
  page instanceof View ? page : componentView(page, propsFor(page, locals));

/**
 * A view engine for Express: `app.engine('js', htmlEngine())`. It renders the default export of the
 * file, with the locals as its props.
 */
export function htmlEngine(): (
  path: string,
  options: object,
  callback: (error: unknown, page?: string) => void,
) => void {
  // Node keeps the modules anyway. This spares later renders the wait for `import`.
  const pages = new Map<string, object>();

  async function load(path: string, locals: Values): Promise<View> {
    const page = defaultExport(await import(pathToFileURL(path).href));
    pages.set(path, page);
    return fill(page, locals);
  }

  return (path, options, callback) => {
    const offer = offered;
    // A component may call `app.render` in its turn.
    offered = undefined;
    const { _locals, ...locals } = options as Values;
    const page = pages.get(path);
    const view = componentView(Locals, { value: locals, children: page ? fill(page, locals) : load(path, locals) });
    if (offer?.send) return offer.send(view);
    // A string is for a mail or for a part of another page, and the request's region is in neither.
    renderAsync(view, { ...offer?.options(), region: undefined })
      .then((text) => callback(null, text))
      .catch(callback);
  };
}
