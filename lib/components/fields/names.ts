// The names of fields, as paths into nested data.

/** `a[b][]` gives `a`, `b` and an empty step, which stands for every item of a list. */
export function bracketSteps(name: string): string[] {
  const open = name.indexOf('[');
  return open > 0 && name.endsWith(']') ? [name.slice(0, open), ...name.slice(open + 1, -1).split('][')] : [name];
}

/** The same with dots as steps too, as in `a.b[0].c`. */
export const allSteps = (name: string): string[] => name.replaceAll(']', '').split(/[.[]/);

/** One spelling for all the names of a place: `tags[]` is `tags`, and `a[b][0]` is `a.b.0`. */
export const keyOf = (name: string): string => allSteps(name).filter(Boolean).join('.');
