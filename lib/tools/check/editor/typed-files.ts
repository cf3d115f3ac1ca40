import { readDeclarations } from '../declarations.js';
import { rewrite } from '../rewrite.js';
import type { SourceFile } from '../source-file.js';
import { TypedCode } from '../typed-code.js';
import type { Program } from '../typescript/compiler.js';
import { Vocabulary } from '../vocabulary.js';

/** These files in one program, with their templates rewritten from the trees that they have now. */
export function typedFiles(program: Program, files: readonly SourceFile[]): TypedCode[] {
  const vocabularies = new Map<string, Vocabulary>();
  const virtuals = files.map((file) => {
    if (file.templates.length === 0) return undefined;
    const vocabulary = vocabularies.get(file.library) ?? new Vocabulary(readDeclarations(program, file.library));
    vocabularies.set(file.library, vocabulary);
    return rewrite(file, vocabulary).virtual;
  });
  const rewritten = program.withFiles(
    new Map(virtuals.flatMap((virtual, index) => (virtual ? [[files[index].path, virtual.text]] : []))),
  );
  return files.map((file, index) => new TypedCode(rewritten, file, virtuals[index]));
}
