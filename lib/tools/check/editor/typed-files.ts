import { rewrite } from '../rewrite.js';
import type { SourceFile } from '../source-file.js';
import { TypedCode } from '../typed-code.js';
import type { Program } from '../typescript/compiler.js';
import { vocabulariesOf } from '../vocabulary.js';

/** These files in one program, with their templates rewritten from the trees that they have now. */
export function typedFiles(program: Program, files: readonly SourceFile[]): TypedCode[] {
  const vocabularyOf = vocabulariesOf(program);
  const virtuals = files.map((file) =>
    file.templates.length > 0 ? rewrite(file, vocabularyOf(file.library)).virtual : undefined,
  );
  const rewritten = program.withFiles(
    new Map(virtuals.flatMap((virtual, index) => (virtual ? [[files[index].path, virtual.text]] : []))),
  );
  return files.map((file, index) => new TypedCode(rewritten, file, virtuals[index]));
}
