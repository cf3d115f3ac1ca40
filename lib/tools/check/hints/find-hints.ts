// Finds the habits that people bring from other libraries, and what the run time would surely complain of.
import { contains, type Finding } from '../finding.js';
import type { SourceFile } from '../source-file.js';
import type { Template } from '../template.js';
import { TypedCode } from '../typed-code.js';
import type { Program } from '../typescript/compiler.js';
import { allUsesIn, outermost, type Use } from '../uses.js';
import type { VirtualFile } from '../virtual-file.js';
import type { Vocabulary } from '../vocabulary.js';
import { escapedMarkup } from './escaped-markup.js';
import { falseStatements, vanishingFalse, zerosInText, zerosInTrial } from './falsy-values.js';
import { htmxSlips } from './htmx-names.js';
import { componentAsElement, singleBackslashes } from './spelling.js';
import { sureProblems } from './sure-problems.js';
import { TemplateTrials, type Trial, trialsOfTags } from './trials.js';

/** A file's rewritten form, and the program that holds it. */
export interface Rewriting {
  readonly program: Program;
  readonly virtual: VirtualFile;
  readonly vocabulary: Vocabulary;
}

const inTrial = (code: TypedCode, trial: Trial): Finding[] => [
  ...sureProblems(code, trial),
  ...zerosInTrial(code, trial),
  ...falseStatements(code, trial),
];

function inUse(program: Program, code: TypedCode, template: Template, use: Use): Finding[] {
  // In XML, names in capitals are usual, and so is HTML as text.
  const { isXml, holes } = template;
  if (use.kind === 'element') return isXml ? [] : componentAsElement(program, code.file, template, use.node);
  if (use.kind === 'component') return isXml ? [] : escapedMarkup(code, holes[use.node.hole.index]);
  if (use.kind !== 'value' || use.place !== 'text') return [];
  const hole = holes[use.hole.index];
  const zeros = zerosInText(code, code.expressionOf(hole));
  return isXml || use.showsSource ? zeros : [...zeros, ...escapedMarkup(code, hole)];
}

function inTemplate(program: Program, code: TypedCode, template: Template, vocabulary: Vocabulary): Finding[] {
  const trials = new TemplateTrials(code, template);
  const isReported = (use: Use): boolean =>
    use.kind === 'attribute' &&
    code.file.findings.some(({ start }) => start === template.spanAt(use.node.offset, 0).start);
  const uses = allUsesIn(template.tree, outermost(template.isXml)).filter((use) => !isReported(use));
  return uses.flatMap((use) => [
    ...inUse(program, code, template, use),
    ...(use.kind === 'element' || use.kind === 'component' ? htmxSlips(template, use.node, vocabulary) : []),
    ...trials
      .of(use)
      .flatMap((trial) => [
        ...inTrial(code, trial),
        ...(template.isXml ? [] : vanishingFalse(code, trial, vocabulary)),
      ]),
  ]);
}

/** `program` holds the file as it is written. A hint is left out where the file already has a finding. */
export function findHints(program: Program, file: SourceFile, rewriting?: Rewriting): Finding[] {
  const code = new TypedCode(rewriting?.program ?? program, file, rewriting?.virtual);
  const inTags = file.others.length > 0 ? trialsOfTags(code).flatMap((trial) => inTrial(code, trial)) : [];
  const inTemplates = file.templates.flatMap((template) => [
    ...singleBackslashes(file, template),
    ...(rewriting ? inTemplate(program, code, template, rewriting.vocabulary) : []),
  ]);
  return [...inTags, ...inTemplates].filter((hint) => !file.findings.some(({ start }) => contains(hint, start)));
}
