// Static text that is valid, but most likely not what its author meant.
import { errorAt } from '../../../errors/position.js';
import { findSlips } from '../../../template/slips.js';
import { readRaw, withLineFeeds } from '../../../template/source.js';
import type { ElementNode } from '../../../template/tree.js';
import { edit, type Finding, hintAt, insertion, withFix } from '../finding.js';
import type { SourceFile } from '../source-file.js';
import type { Template } from '../template.js';
import type { Program } from '../typescript/compiler.js';
import { nodeAt } from '../typescript/syntax.js';
import { isCallable, targetOf } from '../typescript/types.js';

/** The longest escape is `\u{10ffff}`. */
const ESCAPE_REACH = 12;

/** The first on each line that stands for itself. Prettier formats the templates whose tag is called `html`. */
export function singleBackslashes({ syntax: { text } }: SourceFile, { tag, statics, end: last }: Template): Finding[] {
  if (text.slice(tag.start, tag.end) !== 'html' || !text.slice(tag.end, last).includes('\\')) return [];
  const found = new Map<number, Finding>();
  for (const { start, end } of statics) {
    const written = text.slice(start, end);
    for (const { 0: pair, index } of written.matchAll(/\\[^\n]/g)) {
      const before = written[index - 1] === '$' ? '$' : '';
      const rest = withLineFeeds(written.slice(index, index + ESCAPE_REACH));
      const line = text.lastIndexOf('\n', start + index);
      if (readRaw(before + rest) !== readRaw(`${before}\\${rest}`)) continue;
      const message = `Prettier drops a single backslash, as in ${pair}. Write \\${pair}, which gives the same page.`;
      const hint =
        found.get(line) ?? hintAt({ start: start + index, end: start + index + 2 }, 'single-backslash', message);
      found.set(
        line,
        withFix(hint, 'Double the backslash', ...(hint.fix?.edits ?? []), insertion(start + index, '\\')),
      );
    }
  }
  return [...found.values()];
}

/** What a render warns of in dev mode, and the template shows by itself. */
export function slipsIn(template: Template): Finding[] {
  const { isXml, tree, source } = template;
  return (isXml ? [] : findSlips(tree, source)).map(({ offset, label, problem: { code, cause, remedy } }) => {
    const hint: Finding = {
      ...template.findingOf(errorAt(source, offset, code, `${label} ${cause}`, remedy)),
      severity: 'hint',
    };
    return /["']/.test(source[offset]) ? withFix(hint, 'Remove the quote', edit(template.spanAt(offset, 1), '')) : hint;
  });
}

/** Gives a finding at an element's name the fix that makes it a component's tag. */
export function asComponent(finding: Finding, template: Template, node: ElementNode): Finding {
  const ends = template.endNameOf(node).map((span) => edit(span, '/'));
  return withFix(finding, `Change to <\${${node.name}}>`, edit(finding, `\${${node.name}}`), ...ends);
}

/** `<Header>`, which is the element `header`, where a component has that name. */
export function componentAsElement(
  program: Program,
  file: SourceFile,
  template: Template,
  node: ElementNode,
): Finding[] {
  const { name, offset } = node;
  const symbol = /^[A-Z]/.test(name) && program.localValue(name, nodeAt(file.syntax, template.tag));
  if (!symbol || !isCallable(program, program.checker.getTypeOfSymbol(targetOf(program, symbol)))) return [];
  const cause = `<${name}> is the element ${node.key}, not the component ${name}.`;
  const message = `${cause} Write <\${${name}} /> for the component, or <${node.key}> for the element.`;
  return [
    asComponent(hintAt(template.spanAt(offset + 1, name.length), 'component-as-element', message), template, node),
  ];
}
