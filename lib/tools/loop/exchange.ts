// One request, on its way to the user's server and back.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, type OutgoingHttpHeaders, type ServerResponse, request as send } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { isFetched, noticeTime } from '../../render/http.js';
import {
  beginPage,
  bodyOf,
  isHtml,
  isReadable,
  readableEncodings,
  readOpening,
  sendBlankPage,
  type Ticket,
} from './document.js';
import { type Address, VISIT_HEADER } from './messages.js';
import type { Pages } from './pages.js';
import type { Run, Supervisor } from './supervisor.js';

/** Larger pages are passed on, but not audited. */
const LARGEST_PAGE = 16 * 1024 * 1024;
/** Milliseconds in which a server that has dropped a connection may turn out to have crashed. */
const DYING = 1500;
const LONGEST_CAUSE = 2000;

function isNavigation({ headers, method }: IncomingMessage): boolean {
  const isAsked = /text\/html/.test(headers.accept ?? '') && headers.range === undefined && method !== 'HEAD';
  return isAsked && !isFetched(headers, (all, name) => all[name]);
}

const hasBody = ({ headers }: IncomingMessage): boolean =>
  headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;

export class Exchange {
  private readonly visit = randomUUID();
  private readonly isPage: boolean;

  constructor(
    private readonly request: IncomingMessage,
    private readonly response: ServerResponse,
    private readonly supervisor: Supervisor,
    private readonly pages: Pages,
  ) {
    this.isPage = isNavigation(request);
    pages.begin(this.visit, request, this.isPage);
  }

  /** Never rejects. */
  async pass(): Promise<void> {
    await this.tryUntilAnswered().catch(() => this.response.destroy());
    setTimeout(() => this.pages.end(this.visit), DYING).unref();
  }

  private async tryUntilAnswered(): Promise<void> {
    const { request, response } = this;
    for (
      let mayTry = true;
      !response.destroyed;
      mayTry = !hasBody(request) && /^(?:GET|HEAD)$/.test(request.method ?? '')
    ) {
      const [run, { address }] = await this.supervisor.settled();
      if (!address) return this.sendDown(run);
      // Only a request that changes nothing is sent a second time.
      if (!mayTry) break;
      const answer = await this.ask(address).catch(() => undefined);
      if (answer) return this.passOn(answer, run, address);
      await Promise.race([run.ended, sleep(DYING)]);
      if (run.state?.address) break;
    }
    response.destroy();
  }

  private ticket(run: Run): Ticket {
    return { visit: this.visit, run: run.id, method: this.request.method === 'GET' ? 'GET' : 'POST' };
  }

  private sendDown(run: Run): void {
    if (this.isPage) sendBlankPage(this.response, 503, this.ticket(run));
    else
      this.response.writeHead(503, { 'content-type': 'text/plain' }).end('The server is down until the next save.\n');
  }

  private async ask(address: Address): Promise<IncomingMessage> {
    const { request, response, isPage, visit } = this;
    const headers: OutgoingHttpHeaders = {
      ...request.headers,
      connection: 'close',
      [VISIT_HEADER]: isPage ? `${visit} page` : visit,
    };
    if (isPage) {
      // A page from the browser's cache would have the marks of another render.
      if (request.method === 'GET') for (const name of ['if-none-match', 'if-modified-since']) delete headers[name];
      if (headers['accept-encoding'])
        headers['accept-encoding'] = readableEncodings(String(headers['accept-encoding']));
    }
    const outgoing = send({ ...address, method: request.method, path: request.url, headers, agent: false });
    // An error after the answer has begun shows on the answer.
    outgoing.on('error', () => {});
    response.once('close', () => outgoing.destroy());
    if (hasBody(request)) request.pipe(outgoing);
    else outgoing.end();
    return (await once(outgoing, 'response'))[0];
  }

  private headersOf(answer: IncomingMessage, address: Address): OutgoingHttpHeaders {
    const headers: OutgoingHttpHeaders = { ...answer.headers };
    for (const name of ['connection', 'keep-alive', 'transfer-encoding']) delete headers[name];
    if (!('port' in address)) return headers;
    const own = new RegExp(`^http://(?:localhost|127\\.0\\.0\\.1|\\[::1\\]):${address.port}(?=[/?#]|$)`, 'i');
    for (const name of ['location', 'hx-redirect']) {
      if (headers[name]) headers[name] = String(headers[name]).replace(own, `http://${this.request.headers.host}`);
    }
    return headers;
  }

  private async passOn(answer: IncomingMessage, run: Run, address: Address): Promise<void> {
    const { response, pages, visit } = this;
    answer.on('error', () => {});
    const status = answer.statusCode as number;
    const headers = this.headersOf(answer, address);
    const hasFailed = status >= 500;
    const failure = hasFailed ? (await run.report(visit))?.failure : undefined;
    if (failure) pages.fail(visit, failure);
    const isShown = this.isPage && isReadable(answer) && status !== 204 && (status < 300 || status >= 400);
    if (!isShown || !(hasFailed || isHtml(answer))) {
      response.writeHead(status, answer.statusMessage, headers).flushHeaders();
      return pipeline(answer, response).catch(() => {});
    }
    const body = bodyOf(answer);
    const opening = await readOpening(body);
    if (hasFailed && (opening.offset < 0 || !isHtml(answer))) {
      const cause = opening.start.toString('utf8', 0, LONGEST_CAUSE);
      if (!failure) pages.fail(visit, { kind: 'error', title: `Status ${status}`, cause, components: [] });
      return sendBlankPage(response, status, this.ticket(run), answer.headers['set-cookie']);
    }
    const markup = await this.sendRest(
      opening.start,
      body,
      beginPage(answer, headers, response, opening, this.ticket(run)),
    );
    const report = markup && opening.offset >= 0 && (await run.report(visit, markup));
    if (report) pages.report(visit, report);
  }

  /** Gives the whole page, unless it was broken off or is too large. */
  private async sendRest(
    start: Buffer,
    body: AsyncGenerator<Buffer>,
    output: NodeJS.WritableStream,
  ): Promise<string | undefined> {
    const { request, response } = this;
    const shown = Date.now() + noticeTime(request.headers.accept);
    const chunks = [start];
    let size = start.length;
    try {
      for await (const chunk of body) {
        size += chunk.length;
        if (size <= LARGEST_PAGE) chunks.push(chunk);
        if (output.write(chunk) || response.destroyed) continue;
        await new Promise<void>((resolve) => {
          const resume = (): void => {
            response.off('close', resume);
            resolve();
          };
          output.once('drain', resume);
          response.once('close', resume);
        });
      }
    } catch {
      // A browser drops what it has not parsed when a connection breaks, and the script must run first.
      await sleep(Math.max(0, shown - Date.now()));
      response.destroy();
      return undefined;
    }
    output.end();
    return size <= LARGEST_PAGE ? Buffer.concat(chunks).toString() : undefined;
  }
}
