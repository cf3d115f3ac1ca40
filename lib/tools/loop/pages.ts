// The open pages, and what each has to be told.
import type { IncomingMessage } from 'node:http';
import type { WebSocket } from 'ws';
import type { Note, Report, ToPage } from './messages.js';
import type { Project } from './project.js';
import type { Terminal } from './terminal.js';

const REMEMBERED_PAGES = 50;
const MOST_NOTES = 200;

interface Visit {
  readonly request: string;
  /** For a page: its address, and what it has been told, since it may connect only later. */
  readonly page?: { readonly url: string; readonly told: ToPage[] };
  /** For a request by a page's script: that page's address, or as much of it as the browser gave. */
  readonly from?: string | undefined;
  readonly seen: Set<string>;
}

const keyOf = ({ title, cause, place }: Note): string => JSON.stringify([title, cause, place]);

/** Browsers give the origin alone, or nothing, where a page's referrer policy says so. */
function senderOf({ headers }: IncomingMessage): string | undefined {
  const [site, current] = [headers['sec-fetch-site'], headers['hx-current-url']];
  if (site !== 'same-origin' && !current) return undefined;
  return String(current ?? headers.referer ?? '').replace(/#.*/, '');
}

export class Pages {
  private readonly visits = new Map<string, Visit>();
  private readonly remembered: string[] = [];
  /** The visit of each page that is connected. */
  private readonly sockets = new Map<WebSocket, string>();

  constructor(
    private readonly project: Project,
    private readonly terminal: Terminal,
  ) {}

  begin(id: string, request: IncomingMessage, isPage: boolean): void {
    const visit = { request: `${request.method} ${request.url}`, seen: new Set<string>() };
    if (isPage) {
      this.visits.set(id, { ...visit, page: { url: `http://${request.headers.host}${request.url}`, told: [] } });
      if (this.remembered.push(id) > REMEMBERED_PAGES) this.visits.delete(this.remembered.shift() as string);
    } else this.visits.set(id, { ...visit, from: senderOf(request) });
  }

  end(id: string): void {
    if (!this.visits.get(id)?.page) this.visits.delete(id);
  }

  connect(socket: WebSocket, id: string): void {
    this.sockets.set(socket, id);
    socket.once('close', () => this.sockets.delete(socket));
    for (const message of this.visits.get(id)?.page?.told ?? []) socket.send(JSON.stringify(message));
  }

  tellAll(message: ToPage): void {
    for (const socket of this.sockets.keys()) socket.send(JSON.stringify(message));
  }

  private tell(id: string, { page, from }: Visit, message: ToPage): void {
    page?.told.push(message);
    const all = [...this.sockets];
    let chosen = all.filter(([, other]) => (page ? other === id : this.visits.get(other)?.page?.url === from));
    // A script may have changed its page's address since.
    if (chosen.length === 0 && from !== undefined) chosen = all;
    for (const [socket] of chosen) socket.send(JSON.stringify(message));
  }

  private show(type: 'note' | 'failure', id: string, given: Note): void {
    const visit = this.visits.get(id);
    const key = `${type} ${keyOf(given)}`;
    if (!visit || visit.seen.has(key) || (type === 'note' && visit.seen.size >= MOST_NOTES)) return;
    visit.seen.add(key);
    const note = { ...this.project.complete(given), request: visit.request };
    this.terminal.note(note);
    this.tell(id, visit, { type, note });
  }

  note(id: string, note: Note): void {
    this.show('note', id, note);
  }

  fail(id: string, note: Note): void {
    this.show('failure', id, note);
  }

  report(id: string, { findings, origins, slowest }: Report): void {
    const visit = this.visits.get(id);
    if (!visit) return;
    for (const finding of findings) this.note(id, finding);
    this.terminal.slowest(visit.request, slowest);
    const shortened = origins.map(({ place, component }) => ({
      place: place && this.project.shorten(place),
      component,
    }));
    this.tell(id, visit, { type: 'report', origins: shortened, slowest });
  }
}
