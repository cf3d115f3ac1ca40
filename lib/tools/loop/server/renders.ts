// Listens to each render of a visit, and marks the one that is its page.
import { keepSitesOfElements } from '../../../compile/element-view.js';
import { startTrace, Trace } from '../../../dev/marks.js';
import type { HtmlError } from '../../../errors/error.js';
import { callsOf, type Entry, traceAbove } from '../../../errors/stack.js';
import { isServerEvents } from '../../../render/events/mark.js';
import type { Job } from '../../../render/order/job.js';
import { beforeEachRender } from '../../../render/start.js';
import { renderStream } from '../../../render/stream.js';
import { renderAsync } from '../../../render/whole.js';
import { noteOf } from './notes.js';
import { currentVisit, tell, type Visit } from './visit.js';

/** A trace above a function that is not on the stack is empty. */
const isRunning = (entry: Entry): boolean => callsOf(traceAbove(entry)).length > 0;

/** Whether an adapter or `htmlResponse` started the render. Where a string or a bare stream will go is not known. */
function isResponse({ mode }: Job): boolean {
  return mode.canWait && !isRunning(renderAsync) && !isRunning(renderStream);
}

function isPage({ isPage, response }: Visit, { options }: Job, value: unknown): boolean {
  const type = String(response.getHeader('content-type') ?? 'text/html');
  const isDownload = /^attachment/i.test(String(response.getHeader('content-disposition')));
  const isOther = options.region || options.xhtml || isServerEvents(value) || isDownload;
  return isPage && !isOther && /^text\/html/i.test(type);
}

function listenTo(job: Job, visit: Visit, isAnswer: boolean): void {
  const { options, stop, report } = job;
  const { id, response } = visit;
  const onWarning = (warning: HtmlError): void => {
    tell({ type: 'note', visit: id, note: noteOf('warning', warning) });
    options.onWarning?.(warning);
  };
  Object.assign(job, {
    options: { ...options, onWarning },
    stop(error: unknown, isFailure: boolean): void {
      if ((isFailure || (error instanceof Error && error.name === 'TimeoutError')) && !job.outcome) {
        visit.thrown = error;
        const fail = (): void => tell({ type: 'failure', visit: id, note: noteOf('error', error) });
        // Before the first byte, the server may yet make a 404 or a redirect of it.
        if (isAnswer && response.headersSent) fail();
        else if (isAnswer) response.once('close', () => response.writableEnded || fail());
      }
      stop.call(job, error, isFailure);
    },
    report(error: unknown): void {
      if (!job.outcome) tell({ type: 'note', visit: id, note: noteOf('error', error) });
      report.call(job, error);
    },
  });
}

export function watchRenders(): void {
  keepSitesOfElements();
  beforeEachRender((walk, value) => {
    const visit = currentVisit();
    // Work that a request began may go on long after it, as a queue of mail does.
    if (!visit || visit.response.writableEnded || visit.response.destroyed) return;
    const isAnswer = isResponse(walk.job);
    listenTo(walk.job, visit, isAnswer);
    if (!isAnswer || !isPage(visit, walk.job, value)) return;
    visit.trace = new Trace(false);
    startTrace(walk, visit.trace);
  });
}
