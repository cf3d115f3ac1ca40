// Rewrites a file's templates as calls that TypeScript can check. In outline,
//   html`<p id=${id}><${Card} size="2">${text}<//></p>`
// becomes
//   view(html, none(refused(id).attribute), typeof tag(Card)({ size: "2", children: text }))

import { decodeText, partsOf } from '../../compile/dialect.js';
import { isLoneHole } from '../../compile/entry.js';
import { keepMeaning } from '../../compile/prop-meaning.js';
import type { ComponentNode, HoleNode, NamedAttribute, Stretch, TreeNode } from '../../template/tree.js';
import { Markup } from '../../values/markup.js';
import type { Span } from './finding.js';
import type { SourceFile } from './source-file.js';
import type { Template } from './template.js';
import { type AttributeUse, outermost, type Surroundings, usesIn, type ValueUse } from './uses.js';
import { type Footer, type PropProbe, VirtualFile } from './virtual-file.js';
import type { Vocabulary } from './vocabulary.js';

const quote = JSON.stringify;

/** Whether digits in the holes between these texts would make a number. */
const mayBeNumber = (texts: readonly string[]): boolean => texts.length > 1 && Number.isFinite(Number(texts.join('1')));

/** Writes a span of the file, with the templates in it rewritten. */
type CopyCode = (span: Span) => void;

class TemplateWriter {
  private readonly unwritten: Set<number>;
  private readonly dialect: 'html' | 'xml';

  constructor(
    private readonly output: VirtualFile,
    private readonly template: Template,
    private readonly vocabulary: Vocabulary,
    private readonly copyCode: CopyCode,
  ) {
    this.unwritten = new Set(template.holes.keys());
    this.dialect = template.isXml ? 'xml' : 'html';
  }

  write(): void {
    const { output, template } = this;
    this.call('view', () => {
      this.copyCode(template.tag);
      output.write(',');
      this.nodes(template.tree, outermost(template.isXml));
      // Those in comments, in end tags and in a template that does not parse may hold templates too.
      for (const index of this.unwritten) {
        this.hole({ index });
        output.write(',');
      }
      output.advanceTo(template.end);
    });
  }

  private call(probe: string, writeArguments: () => void): Span {
    const { output } = this;
    return output.measure(() => {
      output.write(`${output.probes}.${probe}(`);
      writeArguments();
      output.write(')');
    });
  }

  private hole({ index }: Pick<HoleNode, 'index'>): void {
    const { start, end } = this.template.holes[index];
    this.unwritten.delete(index);
    const { output } = this;
    output.advanceTo(start);
    const copy = output.measure(() => {
      output.write('(');
      this.copyCode({ start: start + '${'.length, end: end - '}'.length });
      output.write(')');
    });
    output.holes.set(start, copy);
  }

  private nodes(nodes: readonly TreeNode[], around: Surroundings): void {
    for (const use of usesIn(nodes, around)) {
      if (use.kind === 'component') this.component(use.node, use.around);
      else if (use.kind === 'value') this.value(use);
      else if (use.kind === 'attribute') this.attribute(use);
    }
  }

  private attribute({ element, node, values }: AttributeUse): void {
    const { output, template, vocabulary } = this;
    const declared = template.isXml ? undefined : vocabulary.declaredName(element.key, node.name);
    if (declared === undefined) {
      const isWhole = !template.isXml && node.value && isLoneHole(node.value);
      for (const use of values) this.value(use, isWhole ? vocabulary.choicesOf(element.key, node.name) : undefined);
      return;
    }
    const origin = template.spanAt(node.offset, node.name.length);
    output.advanceTo(origin.start);
    this.call('declared', () => output.write(`${quote(element.key)},${quote(declared)}`));
    output.write('(');
    const value = output.measure(() => this.prop(node));
    output.write('),');
    output.declared.push({ value, origin, subject: `The ${node.name} of <${element.name}>` });
  }

  private value({ hole, place, subject }: ValueUse, choices?: readonly string[]): void {
    const { output } = this;
    const origin = this.template.holes[hole.index];
    const isCode = place === 'program' || place === 'sheet';
    output.advanceTo(origin.start);
    this.call('none', () => {
      const call = this.call(choices ? 'refusedAmong' : 'refused', () => {
        this.hole(hole);
        if (choices) output.write(choices.map((choice) => `,${quote(choice.toLowerCase())}`).join(''));
      });
      const property = choices ? 'choice' : place;
      output.write(`.${property}`);
      const code = choices ? 'unknown-value' : isCode ? 'untrusted-code' : 'invalid-value';
      output.values.push({
        call,
        place: property,
        origin,
        code,
        subject,
        written: this.template.codeOf(hole),
        choices,
      });
    });
    output.write(',');
  }

  private component(node: ComponentNode, around: Surroundings): void {
    const { output, template } = this;
    const origin = template.spanAt(node.offset, 2);
    const label = `<${template.codeOf(node.hole)}>`;
    output.advanceTo(origin.start);
    // As a bare argument, a generic component could be asked about only after all the holes around it were checked.
    output.write('typeof ');
    const callee = this.call('tag', () => this.hole(node.hole));
    const props: PropProbe[] = [];
    const prop = (name: string, at: Span, written: Span | undefined, writeValue: () => void): void => {
      output.advanceTo(at.start);
      const key = output.measure(() => output.write(quote(name)));
      output.write(':');
      props.push({ name, key, value: output.measure(writeValue), origin: at, written });
      output.write(',');
    };
    output.write('(');
    const object = output.measure(() => {
      output.write('{');
      for (const attribute of node.attributes) {
        if (attribute.kind === 'named') {
          prop(
            attribute.name,
            template.spanAt(attribute.offset, attribute.name.length),
            this.written(attribute.value),
            () => this.prop(attribute),
          );
        } else if (attribute.kind === 'spread') {
          output.write('...');
          this.hole(attribute.hole);
          output.write(',');
        } else {
          output.write('...');
          this.value({ kind: 'value', hole: attribute.hole, place: 'flag', subject: `A hole alone in ${label}` });
        }
      }
      const [first] = node.children;
      const lone = node.children.length === 1 && first.kind === 'hole' ? template.holes[first.index] : undefined;
      if (first) prop('children', template.startOf(first), lone, () => this.children(node.children, around));
      output.write('}');
    });
    output.write('),');
    output.tags.push({ label, callee, object, props, origin });
  }

  private written(value: Stretch | undefined): Span | undefined {
    const { template } = this;
    if (value && isLoneHole(value)) return template.holes[value.holes[0].index];
    if (!value || value.holes.length > 0) return undefined;
    const quotes = /["']/.test(template.source[value.offset - 1]) ? 1 : 0;
    return template.spanAt(value.offset - quotes, value.texts[0].length + 2 * quotes);
  }

  private textsOf(value: Stretch): readonly string[] {
    return partsOf({ source: undefined, dialect: this.dialect }, value, 'a value').texts;
  }

  /** Writes an expression with the type that the component receives. */
  private prop({ name, value }: NamedAttribute): void {
    if (!value || isLoneHole(value)) {
      this.text(value);
      return;
    }
    const received = keepMeaning(name, this.textsOf(value).join(' '))('');
    if (typeof received !== 'string') this.call(received instanceof Markup ? 'view' : 'code', () => this.text(value));
    else if (mayBeNumber(this.textsOf(value))) this.call('digits', () => this.text(value));
    else this.text(value);
  }

  /** A value in parts becomes a template literal, so that `size="${n}x"` can fit a union of literals. */
  private text(value: Stretch | undefined): void {
    const { output } = this;
    if (!value) output.write('true');
    else if (isLoneHole(value)) this.hole(value.holes[0]);
    else {
      output.write('`');
      this.textsOf(value).forEach((text, index) => {
        output.write(quote(text).slice(1, -1).replace(/[`$]/g, '\\$&'));
        if (index === value.holes.length) return;
        output.write('${');
        this.part(value.holes[index]);
        output.write('}');
      });
      output.write('`');
    }
  }

  private part(hole: HoleNode): void {
    this.call('part', () => {
      const call = this.call('refused', () => this.hole(hole));
      const origin = this.template.holes[hole.index];
      const wording = { subject: 'A part of a longer value', written: this.template.codeOf(hole) };
      this.output.values.push({ call, place: 'part', origin, code: 'invalid-value', ...wording });
    });
  }

  private children(nodes: readonly TreeNode[], around: Surroundings): void {
    const [first] = nodes;
    if (nodes.length === 1 && first.kind === 'hole') this.hole(first);
    else if (nodes.every((node) => node.kind === 'text')) {
      this.output.write(quote(nodes.map((node) => decodeText(node.text, this.dialect)).join('')));
    } else this.call('view', () => this.nodes(nodes, around));
  }
}

export interface Rewritten {
  readonly virtual: VirtualFile;
  readonly footer: Footer;
}

export function rewrite(file: SourceFile, vocabulary: Vocabulary): Rewritten {
  const { text } = file.syntax;
  const virtual = new VirtualFile(file.path, text);
  const copyCode: CopyCode = ({ start, end }) => {
    let copied = start;
    for (const template of file.templates) {
      if (template.start >= end) break;
      if (template.start < copied || template.end > end) continue;
      virtual.copy(copied, template.start);
      new TemplateWriter(virtual, template, vocabulary, copyCode).write();
      copied = template.end;
    }
    virtual.copy(copied, end);
  };
  copyCode({ start: 0, end: text.length });
  return { virtual, footer: virtual.finish(file.library) };
}
