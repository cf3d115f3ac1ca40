// Whether the slash of `name=value/>` closes the tag, as in htm, or ends the value, as in HTML.

/** Attributes that hold a URL, with those of frameworks and scripts, such as `hx-get` and `data-url`. */
const HOLDS_URL =
  /href|src|url|uri|path|action|^(?:cite|data|poster|background|manifest|ping|longdesc|codebase|xmlns.*|xml:base)$|(?:hx|sse|ws)-(?:get|post|put|patch|delete|query|connect)/i;
const HOLDS_MEDIA_TYPE = /^(?:type|accept|(?:form)?enctype)$/i;
/** No one links to a folder named like this. The slash before the name tells it from a host. */
const FILE_NAME = /^(?![^/]*\/\/[^/]*$).*\.(?:avif|css|gif|ico|jpe?g|mp[34]|ogg|png|svg|vtt|wav|web[mp]|woff2?)$/i;

/** `value` is what stands before the slash. */
export function slashBelongsToValue(element: string, attribute: string, value: string): boolean {
  if (value === '') return true;
  if (HOLDS_MEDIA_TYPE.test(attribute) || FILE_NAME.test(value)) return false;
  if (element === 'script' && /\.m?js$/i.test(value)) return false;
  return HOLDS_URL.test(attribute) || value.includes('/');
}
