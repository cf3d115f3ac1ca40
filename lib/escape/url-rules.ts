import type { Rule } from './parts.js';
import { urlRule } from './url.js';

export const URL_RULES = {
  link: urlRule('link'),
  media: urlRule('media'),
  codeUrl: urlRule('code'),
  // https://html.spec.whatwg.org/multipage/images.html#parsing-a-srcset-attribute
  mediaList: urlRule('media', {
    pattern: /([^ \t\n\r\f,](?:[^ \t\n\r\f]*[^ \t\n\r\f,])?)(?:,+|[^,]*)/dg,
    separator: /[ \t\n\r\f]/g,
  }),
  linkList: urlRule('link', { pattern: /([^ \t\n\r\f]+)/dg, separator: /[ \t\n\r\f]/g }),
  animationValues: urlRule('link', { pattern: /([^;]+)/dg, separator: /;/g }),
  // https://html.spec.whatwg.org/multipage/semantics.html#shared-declarative-refresh-steps
  refresh: urlRule('link', {
    pattern: /^[\s\d.]*[;,]?\s*(?:url\s*=\s*)?['"]?(.*)/dgis,
    separator: /url\s*=\s*['"]?/gi,
  }),
} satisfies Record<string, Rule>;
