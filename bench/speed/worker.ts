// Holds one engine, in one form of output, and answers "task page" messages.
// Arguments: the engine's file, the form, the milliseconds of warm-up and of each timed turn.
import { pathToFileURL } from 'node:url';
import { Bench } from 'tinybench';
import { ALL_DATA, SMALL_PAGES } from '../data.ts';

export type Form = 'bytes' | 'string' | 'stream' | 'copy';
export type Task = 'output' | 'time' | 'allocation';

type Output = string | Uint8Array | Uint8Array[];
type Page = (data: unknown) => never;

const [file, form, warmUp, slice = '15'] = process.argv.slice(2) as [string, Form, string, string?];
const { pages }: { pages: Record<string, Page> } = await import(pathToFileURL(file).href);
const tagloom = /tagloom[\w-]*\.js$/.test(file) ? await import('tagloom') : undefined;

/** Results go here, so that the compiler cannot drop the work. */
export const sink: { value?: unknown } = {};

/** Reading a character makes the engine join the pieces of a concatenated string. */
function flatten(text: string): string {
  sink.value = text.charCodeAt(text.length >> 1);
  return text;
}

async function drain(stream: ReadableStream<Uint8Array>): Promise<Uint8Array[]> {
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  for (let step = await reader.read(); !step.done; step = await reader.read()) chunks.push(step.value);
  return chunks;
}

async function jobFor(name: string): Promise<() => Output | Promise<Output>> {
  const [page, data] = [pages[name], ALL_DATA[name]];
  if (form === 'copy') {
    const bytes = Buffer.from(await page(data));
    return () => Buffer.from(bytes);
  }
  const finish = form === 'string' ? flatten : (text: string) => Buffer.from(text);
  if (!tagloom) return name === 'async' ? async () => finish(await page(data)) : () => finish(page(data));
  const { render, renderAsync, renderBytes, renderStream } = tagloom;
  // The JSX pages await their data first, as the peers do.
  if (name === 'async')
    return async () =>
      form === 'string' ? flatten(await renderAsync(await page(data))) : drain(renderStream(await page(data)));
  if (form === 'stream') return () => drain(renderStream(page(data)));
  return form === 'string' ? () => flatten(render(page(data))) : () => renderBytes(page(data));
}

/** Bytes allocated for one render. The young generation is made so large that nothing is collected meanwhile. */
async function allocation(job: () => unknown): Promise<number> {
  const RUNS = 10;
  globalThis.gc?.();
  const results = [];
  const before = process.memoryUsage().heapUsed;
  for (let run = 0; run < RUNS; run++) results.push(await job());
  const heap = (process.memoryUsage().heapUsed - before) / RUNS;
  return (
    heap +
    [results[0]].flat().reduce((size: number, result) => size + (result instanceof Uint8Array ? result.length : 0), 0)
  );
}

/** Small pages run in batches, to hide the clock's own cost and to warm them as well as the others. */
const batchOf = (name: string): number => (SMALL_PAGES.includes(name) ? 50 : 1);

/** Nanoseconds for one render, collections included. */
async function time(name: string): Promise<number> {
  const job = jobs[name];
  const batch = batchOf(name);
  const isAsync = name === 'async' || form === 'stream';
  const bench = new Bench({ time: Number(slice), iterations: 2, warmup: false, throws: true });
  async function awaitBatch(): Promise<void> {
    for (let run = 0; run < batch; run++) sink.value = await job();
  }
  function runBatch(): void {
    for (let run = 0; run < batch; run++) sink.value = job();
  }
  const [{ result }] = await bench.add(name, isAsync ? awaitBatch : runBatch, { async: isAsync }).run();
  if (result.state !== 'completed') throw new Error(`${name} was not measured.`);
  return (result.latency.mean * 1e6) / batch;
}

const names = Object.keys(pages);
const jobs = Object.fromEntries(await Promise.all(names.map(async (name) => [name, await jobFor(name)] as const)));

const TASKS: Record<Task, (name: string) => Promise<string | number>> = {
  output: async (name) => String(Buffer.concat([await jobs[name]()].flat().map((chunk) => Buffer.from(chunk)))),
  allocation: (name) => allocation(jobs[name]),
  time,
};

// All pages are warmed together, so that none is timed on code tuned to it alone: a server has many pages too.
for (const end = performance.now() + Number(warmUp); performance.now() < end; ) {
  for (const name of names) for (let run = batchOf(name); run > 0; run--) sink.value = await jobs[name]();
}
process.on('message', async (message: string) => {
  const [task, name] = message.split(' ') as [Task, string];
  process.send?.(await TASKS[task](name));
});
process.send?.('ready');
