// The pages that every set-up serves, and what a client makes of them.
import { setTimeout as sleep } from 'node:timers/promises';
import { html, Suspense } from 'tagloom';

const failing = () => sleep(200).then(() => Promise.reject(new Error('down')));

export const PAGES = {
  '/whole': () => html`<p>é</p>`,
  '/streaming': () => html`<p>é<${Suspense} fallback="wait">${sleep(5, 'b')}<//></p>`,
  '/early': () => html`<p>${() => JSON.parse('{')}</p>`,
  '/late': () => html`<p>é${failing()}</p>`,
  '/data': () => Response.json({ a: 1 }),
};

async function ask(url) {
  try {
    const response = await fetch(url, { headers: { 'hx-request': 'true' } });
    const { status, headers } = response;
    const text = await response.text();
    if (status === 500) return '500';
    return [status, headers.get('content-type').replace('; ', ';'), headers.get('set-cookie')?.split(';')[0], text]
      .filter(Boolean)
      .join(' ');
  } catch {
    return 'broken off';
  }
}

export async function visit(port, paths = Object.keys(PAGES)) {
  const answers = {};
  for (const path of paths) answers[path] = await ask(`http://127.0.0.1:${port}${path}`);
  return answers;
}

export function finish(result) {
  console.log(JSON.stringify(result));
  process.exit();
}
