import type { Rule } from '../parts.js';
import { urlListRule, urlRule } from './index.js';
import { ANIMATION_VALUES, CANDIDATES, REFRESH, SPACED_URLS } from './lists.js';

export const URL_RULES = {
  link: urlRule('link'),
  media: urlRule('media'),
  codeUrl: urlRule('code'),
  mediaList: urlListRule('media', CANDIDATES),
  linkList: urlListRule('link', SPACED_URLS),
  animationValues: urlListRule('link', ANIMATION_VALUES),
  refresh: urlListRule('link', REFRESH),
} satisfies Record<string, Rule>;
