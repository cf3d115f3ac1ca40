import { keepSitesOfElements } from '../compile/element-view.js';
import { argument } from '../errors/position.js';
import { siteOfCall } from '../errors/site.js';
import type { Child } from '../render/child.js';
import type { RenderOptions } from '../render/options.js';
import { planOf, View } from '../render/view.js';
import { renderAsync } from '../render/whole.js';
import { wrongKind } from '../values/kinds.js';
import { type Finding, findIn } from './findings.js';
import { startTrace, Trace } from './marks.js';

export type { Finding };

/** Renders a view, and resolves to the mistakes that show only in the page as a whole. Rejects if the render fails. */
export async function audit(view: Child, options: RenderOptions = {}): Promise<Finding[]> {
  const call = argument('audit()', siteOfCall(audit));
  // It would be escaped, and so pass whatever it holds.
  if (typeof view === 'string') throw wrongKind(view, call, 'Give it the view itself, or raw(markup).');
  const trace = new Trace(true);
  const traced = planOf((walk) => {
    startTrace(walk, trace);
    walk.result(view, call);
  });
  const stop = keepSitesOfElements();
  const markup = await renderAsync(new View(traced, []), { ...options, xhtml: false }).finally(stop);
  // The search for a region passes the doctype, but does not write it.
  if (options.region) trace.isDocument = false;
  return findIn(markup, trace, call).map(({ finding }) => finding);
}
