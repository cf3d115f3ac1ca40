// Reloads the page, and brings it back to where it was scrolled.

/** A sandbox or a setting may forbid storage. */
export function remember(name: string, value: string): void {
  try {
    if (value === '') sessionStorage.removeItem(`tagloom:${name}`);
    else sessionStorage.setItem(`tagloom:${name}`, value);
  } catch {}
}

export function recall(name: string): string | undefined {
  try {
    return sessionStorage.getItem(`tagloom:${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

const SCROLL = `scroll ${location.pathname}${location.search}`;

/** Set until the page has been long enough to scroll there, which an error page in between is not. */
let wanted: [left: number, top: number] | undefined = JSON.parse(recall(SCROLL) ?? 'null') ?? undefined;
remember(SCROLL, '');

function restore(): void {
  if (!wanted) return;
  const [left, top] = wanted;
  scrollTo({ left, top, behavior: 'instant' });
  if (document.readyState === 'complete' && Math.abs(scrollY - top) < 2) wanted = undefined;
}

/** A browser does this too, but not for a page that streams in late or has had an error. */
export function keepScroll(): void {
  if (!wanted) return;
  const giveBack = (): void => {
    if (recall('restoration') === 'auto') history.scrollRestoration = 'auto';
  };
  addEventListener('load', () => setTimeout(giveBack));
  new ResizeObserver(restore).observe(document.documentElement);
  addEventListener('load', restore);
  for (const name of ['wheel', 'touchmove', 'keydown', 'pointerdown']) {
    const giveUp = (): void => {
      if (document.documentElement.scrollHeight > innerHeight) wanted = undefined;
    };
    addEventListener(name, giveUp, { capture: true, passive: true });
  }
}

export function reload(method: string | undefined): void {
  const isShort = document.documentElement.scrollHeight <= innerHeight || document.readyState !== 'complete';
  remember(`scroll ${location.pathname}${location.search}`, JSON.stringify((isShort && wanted) || [scrollX, scrollY]));
  // Chromium would else scroll the next page to where an error page was.
  remember('restoration', history.scrollRestoration);
  history.scrollRestoration = 'manual';
  // A save must not send a form again.
  if (method === 'GET') location.reload();
  else location.replace(location.href.replace(/#.*/, ''));
}
