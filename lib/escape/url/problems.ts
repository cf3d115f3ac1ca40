// The warnings about URLs, and the signs of the mistakes that they name.
import type { Problem } from '../../errors/warning.js';

export const UNSAFE_SCHEME: Problem = {
  code: 'replaced-value',
  cause: 'would make a script or a document of the URL, so the URL became about:invalid',
  remedy: 'Write a harmless type in the template, as in data:text/csv,${rows}, or wrap your own URL in trustedUrl().',
};

export const OTHER_HOST: Problem = {
  code: 'replaced-value',
  cause: 'would lead to a host other than the one before it, so the URL became about:invalid',
  remedy: 'Write the slash after the host in the template, or wrap your own value in trustedUrl().',
};

export const DOT_SEGMENT: Problem = {
  code: 'replaced-value',
  cause: 'would make the segment . or .., which browsers resolve however it is encoded, so it became %252E',
  remedy: 'Pass a value that may be only dots in the query, or write ../ in the template.',
};

export const EMPTY_SEGMENT: Problem = {
  code: 'likely-mistake',
  cause: 'is empty, which leaves two slashes in a row',
  remedy: 'Check the value. Write an optional segment with its slash: ${id && url`/${id}`}.',
};

/** Such as `&sort=name`, `?page=2` or `#top`. */
export const LOOKS_LIKE_QUERY = /^(?:[?&][\w.%[\]-]+=|#[\w-]+$)/;

export const ENCODED_PIECE: Problem = {
  code: 'likely-mistake',
  cause: 'got a string that looks like a query or a fragment, but was encoded as data',
  remedy: 'Write an optional piece with the url tag: ${sort && url`&sort=${sort}`}. For a whole query, pass an object.',
};

export const MAY_BE_FRAGMENT: Problem = {
  code: 'likely-mistake',
  cause: 'got text with a # that may be part of a name, but was written as the start of a fragment',
  remedy: 'For a name, use the url tag: url`/tag-${name}`. For a fragment, write the # in the template.',
};

/** Whether a path or a query after this base would land in its query or fragment. `/#/route` is a base for both. */
export const swallows = (base: string, after: string): boolean => /^[/?]/.test(after) && /\?|#[^/!]/.test(base);

export const SECOND_QUERY: Problem = {
  code: 'likely-mistake',
  cause: 'brings a ? or # of its own, so the path or query beside it will be misread',
  remedy: 'Pass the path alone, and the query as an object or URLSearchParams: url`${path}?${query}`.',
};

export const URL_AS_VALUE: Problem = {
  code: 'likely-mistake',
  cause: 'got a whole url`…` as a value. It is written as it is, so the server will read another value',
  remedy: 'Pass String(value), which is encoded as one value.',
};

export const OBJECT_AS_JSON: Problem = {
  code: 'likely-mistake',
  cause: 'got an object or a list where a URL has no use for one, so it was written as JSON',
  remedy: 'Pass one of its fields. An object is a query only straight after ? or &.',
};
