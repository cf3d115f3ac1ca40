import { urlTemplate } from '../escape/url/template.js';
import type { Url } from '../values/trusted.js';
import { fromCaller, type HoleValue, partsPerCallSite } from './call-site.js';

const templateOf = partsPerCallSite('url', url, urlTemplate);

/** Makes a URL or a part of one. Each hole is one segment, name or value, and one at the very start is a base URL. */
export function url(strings: TemplateStringsArray, ...values: HoleValue[]): Url {
  try {
    return templateOf(strings)(values);
  } catch (error) {
    throw fromCaller(error, url);
  }
}
