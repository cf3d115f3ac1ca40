// What the Express and Fastify servers share.
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { RenderOptions } from 'tagloom';
import { User } from './layout.ts';

export const HOST = '127.0.0.1';
export const PORT = Number(process.env.PORT || 3000);

export const htmx = readFileSync(new URL(import.meta.resolve('htmx.org/dist/htmx.min.js')));

/** The options of one response, with the header that makes its nonce count. */
export function pageOptions(setHeader: (name: string, value: string) => unknown): RenderOptions {
  const nonce = randomBytes(16).toString('base64');
  const sources = `script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; connect-src 'self'; img-src data:`;
  setHeader('content-security-policy', `default-src 'none'; base-uri 'none'; ${sources}`);
  // A real application would read the user from its session.
  return { nonce, provide: [[User, { name: 'Guest' }]] };
}
