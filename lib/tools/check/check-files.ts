// Checks the templates in some files of one program. The command and the language server both start here.
import { setImmediate } from 'node:timers/promises';
import { diagnose } from './diagnose.js';
import { applyDirectives } from './directives.js';
import { CheckFailure } from './failure.js';
import { contains, type Finding, findingAt, type Span } from './finding.js';
import { Habits } from './habits.js';
import { findHints, type HintGroup, hintsBeside } from './hints/find-hints.js';
import { foreseeHints } from './hints/foresee.js';
import { checkMarkup } from './markup.js';
import { type Rewritten, rewrite } from './rewrite.js';
import { readFiles, type SourceFile } from './source-file.js';
import { TypedCode } from './typed-code.js';
import type { Diagnostic, Program } from './typescript/compiler.js';
import { type Vocabulary, vocabulariesOf } from './vocabulary.js';

export interface FileReport {
  readonly path: string;
  readonly text: string;
  readonly templates: number;
  /** Whether TypeScript left out the types of its templates, as it does without `checkJs` or under `@ts-nocheck`. */
  readonly lacksTypes: boolean;
  readonly findings: readonly Finding[];
}

const CANNOT_FIND_MODULE = 2307;

function byFile(errors: readonly Diagnostic[]): Map<string, Diagnostic[]> {
  const groups = new Map<string, Diagnostic[]>();
  for (const error of errors) if (!groups.get(error.file)?.push(error)) groups.set(error.file, [error]);
  return groups;
}

/** Adds the findings that need no rewriting. */
function checkText(program: Program, file: SourceFile, vocabulary: Vocabulary): void {
  const { findings } = file;
  const habits = new Habits(program, file);
  for (const template of file.templates) {
    const mistake = template.parse();
    if (mistake) findings.push(mistake);
    for (const use of template.uses) {
      const finding = checkMarkup(template, use, program, vocabulary);
      if (finding) findings.push(finding);
      if (use.kind === 'attribute') findings.push(...habits.inAttribute(template, use));
      if (use.kind === 'value') findings.push(...habits.inValue(template, use));
    }
  }
  findings.push(...habits.inScripts());
}

/** The templates and the start tags in them. */
function unitsOf({ templates }: SourceFile): Span[] {
  return templates.flatMap((template) => [
    template,
    ...template.uses.flatMap((use) => {
      if (use.kind !== 'element' && use.kind !== 'component') return [];
      const { offset, attributes } = use.node;
      const last = attributes.at(-1);
      const end = last?.kind === 'named' ? (last.value ?? last).offset : (last?.hole.offset ?? offset);
      return [template.spanAt(offset, end + 1 - offset)];
    }),
  ]);
}

function report(file: SourceFile, lacksTypes: boolean, isComplete: boolean): FileReport {
  const { path, syntax, templates } = file;
  // A variable that is used in two holes is still one mistake.
  const distinct = new Map(file.findings.map((finding) => [`${finding.start} ${finding.message}`, finding]));
  const findings = applyDirectives(syntax.text, [...distinct.values()], () => unitsOf(file), isComplete);
  return { path, text: syntax.text, templates: templates.length, lacksTypes, findings };
}

interface Rewriting extends Rewritten {
  readonly vocabulary: Vocabulary;
}

/** They share their round trips to the compiler. */
const FILES_AT_ONCE = 50;

/** It lets the event loop turn after each step, which keeps `typeErrorsAside` going. */
async function hintsOf(
  program: Program,
  rewrittenProgram: Program,
  rewritings: ReadonlyMap<SourceFile, Rewriting>,
): Promise<Map<SourceFile, HintGroup[]>> {
  const left: TypedCode[] = [];
  for (const [file, { virtual }] of rewritings) {
    left.push(new TypedCode(rewrittenProgram, file, virtual));
    await setImmediate();
  }
  const hints = new Map<SourceFile, HintGroup[]>();
  while (left.length > 0) {
    const codes = left.splice(0, FILES_AT_ONCE);
    foreseeHints(rewrittenProgram, codes);
    for (const code of codes) {
      hints.set(code.file, findHints(program, code, rewritings.get(code.file)?.vocabulary));
      await setImmediate();
    }
  }
  return hints;
}

export async function checkFiles(program: Program, paths: readonly string[]): Promise<FileReport[]> {
  const files = readFiles(program, paths);
  const syntaxErrors = byFile(program.syntaxErrors(files.map(({ path }) => path)));
  const vocabularyOf = vocabulariesOf(program);
  const rewritings = new Map<SourceFile, Rewriting>();
  for (const file of files) {
    const [broken] = syntaxErrors.get(file.path) ?? [];
    if (broken && file.syntax.text.includes('`')) {
      const message = `TypeScript cannot parse this file, so its templates are not checked: ${broken.message}`;
      file.findings.push(findingAt(broken, 'not-checked', message));
    } else if (file.templates.length === 0) {
      file.findings.push(...new Habits(program, file).inScripts());
      file.findings.push(...hintsBeside(file.findings, findHints(program, new TypedCode(program, file, undefined))));
    } else {
      const vocabulary = vocabularyOf(file.library);
      checkText(program, file, vocabulary);
      rewritings.set(file, { ...rewrite(file, vocabulary), vocabulary });
    }
  }

  const overlay = new Map(Array.from(rewritings, ([{ path }, { virtual }]) => [path, virtual.text]));
  const rewrittenProgram = overlay.size > 0 ? program.withFiles(overlay) : program;
  const [typeErrors, hints] = await Promise.all([
    rewrittenProgram.typeErrorsAside([...overlay.keys()]).then(byFile),
    hintsOf(program, rewrittenProgram, rewritings),
  ]);
  return files.map((file) => {
    const rewritten = rewritings.get(file);
    if (!rewritten) return report(file, false, false);
    const errors = typeErrors.get(file.path) ?? [];
    const { declaration, canary } = rewritten.footer;
    if (errors.some(({ code, start }) => code === CANNOT_FIND_MODULE && contains(declaration, start))) {
      const cause = `The copy of tagloom in ${file.library} has no types for the check.`;
      throw new CheckFailure(`${cause} Install it again, and run its own command: npx tagloom check`);
    }
    const isTyped = errors.some(({ start }) => start === canary.start);
    file.findings.push(...diagnose(rewrittenProgram, file, rewritten, errors, () => program.typeErrors([file.path])));
    file.findings.push(...hintsBeside(file.findings, hints.get(file) ?? []));
    return report(file, !isTyped, isTyped);
  });
}
