// The script that `tagloom dev` puts at the start of each page.
import { type FromPage, PREFIX, type ToPage } from '../messages.js';
import { Badge } from './badge.js';
import type { Open } from './dom.js';
import { Inspector } from './inspector.js';
import { showOverlay } from './overlay.js';
import { keepScroll, recall, reload, remember } from './reload.js';

const RETRY = 1000;

const script = document.currentScript as HTMLScriptElement;
const { visit = '', run, method } = script.dataset;
script.remove();
/** A service worker may answer a reload with the same page, which would then reload for ever. */
const isFromCache = recall('reloaded') === visit;

let socket: WebSocket;
const open: Open = (place) => socket.send(JSON.stringify({ open: place } satisfies FromPage));
const inspector = new Inspector(open);
const badge = new Badge(inspector, open);

function hear(message: ToPage): void {
  if (message.type === 'reload' && isFromCache) badge.status = 'Stale: served from a cache';
  else if (message.type === 'reload') {
    remember('reloaded', visit);
    reload(method);
  } else if (message.type === 'restarting') badge.status = 'Restarting';
  else if (message.type === 'open') location.assign(message.url);
  else if (message.type === 'report') {
    inspector.origins = message.origins;
    badge.isAudited = message.origins.length > 0;
    badge.slowest = message.slowest;
  } else badge.add(message.note);
  if (message.type === 'failure') {
    badge.status = undefined;
    showOverlay(message.note, open);
  }
  badge.draw();
}

// The first one opens before the parser meets any policy in a `meta`, so all that follows goes over it.
function connect(): void {
  socket = new WebSocket(`ws://${location.host}${PREFIX}/socket?visit=${visit}&run=${run}`);
  socket.addEventListener('message', ({ data }) => hear(JSON.parse(data)));
  socket.addEventListener('open', () => {
    badge.status = undefined;
    badge.draw();
  });
  socket.addEventListener('close', () => {
    setTimeout(() => {
      badge.status = 'Not connected';
      badge.draw();
      connect();
    }, RETRY);
  });
}

connect();
keepScroll();
