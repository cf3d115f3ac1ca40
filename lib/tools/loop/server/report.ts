// Answers the command's question about a visit, once the page has gone out.
import { findIn, locationOf, usersHole } from '../../../dev/findings.js';
import type { Trace } from '../../../dev/marks.js';
import { argument, type Hole } from '../../../errors/position.js';
import { nameOf } from '../../../render/order/blame.js';
import type { Origin, Place, Report, Timing, ToServer } from '../messages.js';
import { noteOf } from './notes.js';
import { visits } from './visit.js';

const SLOWEST = 3;
const NOTHING: Report = { findings: [], origins: [], slowest: [] };

const PATCH = /<template for="(tagloom-\d+)">(.*?)<\/template><!--tagloom-->/gs;

/** The page as it is once the late content of each `Suspense` and `ErrorBoundary` has taken its place. */
function patched(markup: string): string {
  let page = markup.replace(PATCH, '');
  for (const [, name, content] of markup.matchAll(PATCH)) {
    const start = page.indexOf(`<?start name="${name}">`);
    let depth = 0;
    for (const { 0: marker, index } of start < 0 ? [] : page.slice(start).matchAll(/<\?start [^>]*>|<\?end>/g)) {
      depth += marker === '<?end>' ? -1 : 1;
      if (depth > 0) continue;
      page = page.slice(0, start) + content + page.slice(start + index + marker.length);
      break;
    }
  }
  return page;
}

function originsOf({ marks }: Trace): Origin[] {
  const places = new Map<Hole, Place | undefined>();
  return marks.map((mark) => {
    const hole = places.has(mark.hole) ? mark.hole : usersHole(mark);
    if (hole && !places.has(hole)) places.set(hole, locationOf(hole));
    return { place: hole && places.get(hole), component: mark.author && nameOf(mark.author.component) };
  });
}

function slowestOf({ timings }: Trace): Timing[] {
  const all = [...timings].map(([component, timing]) => ({ name: nameOf(component), ...timing }));
  return all.sort((one, other) => other.milliseconds - one.milliseconds).slice(0, SLOWEST);
}

export function reportOn({ visit: id, markup }: ToServer): Report {
  const { thrown, logged, trace } = visits.get(id) ?? {};
  const error = thrown ?? logged;
  if (markup === undefined) return { ...NOTHING, failure: error === undefined ? undefined : noteOf('error', error) };
  if (!trace?.isDocument) return NOTHING;
  try {
    const found = findIn(patched(markup), trace, argument('The page'));
    const findings = found.map(({ finding, mark }) => ({ ...noteOf('finding', finding), mark }));
    return { findings, origins: originsOf(trace), slowest: slowestOf(trace) };
  } catch (second) {
    // A page that the audit cannot read must not take the server down.
    return { ...NOTHING, findings: [noteOf('warning', second)] };
  }
}
