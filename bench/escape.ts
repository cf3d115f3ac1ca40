const SPECIAL = /[&<>"']/;

/** Finds the first special character natively, and copies the stretches between them whole. */
export function fastEscape(text: string): string {
  const match = SPECIAL.exec(text);
  if (match === null) return text;
  let escaped = '';
  let start = 0;
  for (let index = match.index; index < text.length; index++) {
    let reference: string;
    switch (text.charCodeAt(index)) {
      case 34:
        reference = '&quot;';
        break;
      case 38:
        reference = '&amp;';
        break;
      case 39:
        reference = '&#39;';
        break;
      case 60:
        reference = '&lt;';
        break;
      case 62:
        reference = '&gt;';
        break;
      default:
        continue;
    }
    escaped += text.slice(start, index) + reference;
    start = index + 1;
  }
  return escaped + text.slice(start);
}
