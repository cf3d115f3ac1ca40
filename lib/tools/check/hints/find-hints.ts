// Finds the habits that people bring from other libraries, and what the run time would surely complain of.
import { contains, type Finding } from '../finding.js';
import type { Template } from '../template.js';
import type { TypedCode } from '../typed-code.js';
import type { Program } from '../typescript/compiler.js';
import type { Use } from '../uses.js';
import type { Vocabulary } from '../vocabulary.js';
import { strayBraces } from './braces.js';
import { escapedMarkup } from './escaped-markup.js';
import { falseStatements, vanishingFalse, zerosInText, zerosInTrial } from './falsy-values.js';
import { htmxSlips } from './htmx-names.js';
import { componentAsElement, singleBackslashes, slipsIn } from './spelling.js';
import { sureProblems } from './sure-problems.js';
import { TemplateTrials, type Trial, trialsOfTags } from './trials.js';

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

/** Hints, with the place in the file where another finding would make them needless. */
export interface HintGroup {
  readonly hints: readonly Finding[];
  readonly unlessAt?: number | undefined;
}

function inTemplate(program: Program, code: TypedCode, template: Template, vocabulary: Vocabulary): HintGroup[] {
  const trials = new TemplateTrials(code, template);
  return template.uses.map((use) => ({
    unlessAt: use.kind === 'attribute' ? template.spanAt(use.node.offset, 0).start : undefined,
    hints: [
      ...inUse(program, code, template, use),
      ...strayBraces(program, code.file, template, use),
      ...(use.kind === 'element' || use.kind === 'component' ? htmxSlips(template, use.node, vocabulary) : []),
      ...trials
        .of(use)
        .flatMap((trial) => [
          ...inTrial(code, trial),
          ...(template.isXml ? [] : vanishingFalse(code, trial, vocabulary)),
        ]),
    ],
  }));
}

/** `program` holds the file as it is written. */
export function findHints(program: Program, code: TypedCode, vocabulary?: Vocabulary): HintGroup[] {
  const { file } = code;
  const inTags = file.others.length > 0 ? trialsOfTags(code).flatMap((trial) => inTrial(code, trial)) : [];
  const inTemplates = file.templates.flatMap((template) => [
    { hints: [...singleBackslashes(file, template), ...slipsIn(template)] },
    ...(vocabulary ? inTemplate(program, code, template, vocabulary) : []),
  ]);
  return [{ hints: inTags }, ...inTemplates].filter(({ hints }) => hints.length > 0);
}

/** A hint is left out where the file already has a finding. */
export const hintsBeside = (findings: readonly Finding[], groups: readonly HintGroup[]): Finding[] =>
  groups
    .flatMap(({ hints, unlessAt }) => (findings.some(({ start }) => start === unlessAt) ? [] : hints))
    .filter((hint) => !findings.some(({ start }) => contains(hint, start)));
