// When a full collection finds no instance of a class, V8 forgets its layout and throws away all the optimised code
// that used it. Between two renders there is none, so one blank instance of each class is kept for good.
import { ContextChain } from './order/context.js';
import { Job } from './order/job.js';
import { Output, Part, Slot } from './order/part.js';
import { Reader } from './order/reader.js';
import { StringWriter } from './output/string-writer.js';
import { SYNC_STRING, Walk } from './walk/walk.js';

let specimens: object[] | undefined;

function makeSpecimens(): object[] {
  const job = new Job(SYNC_STRING, { dev: false });
  const part = new Part();
  const writer = StringWriter.borrow();
  writer.release();
  return [
    new Walk(job, new ContextChain(job), part, writer),
    new Output(''),
    new Slot(job.root),
    new Reader(job, part, true),
  ];
}

export function keepSpecimens(): void {
  if (specimens === undefined) specimens = makeSpecimens();
}
