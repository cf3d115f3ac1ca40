import type { Rule } from './parts.js';
import { urlListRule, urlRule } from './url.js';
import { ANIMATION_VALUES, CANDIDATES, REFRESH, SPACED_URLS } from './url-lists.js';

export const URL_RULES = {
  link: /* @__PURE__ */ urlRule('link'),
  media: /* @__PURE__ */ urlRule('media'),
  codeUrl: /* @__PURE__ */ urlRule('code'),
  mediaList: /* @__PURE__ */ urlListRule('media', CANDIDATES),
  linkList: /* @__PURE__ */ urlListRule('link', SPACED_URLS),
  animationValues: /* @__PURE__ */ urlListRule('link', ANIMATION_VALUES),
  refresh: /* @__PURE__ */ urlListRule('link', REFRESH),
} satisfies Record<string, Rule>;
