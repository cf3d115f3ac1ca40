// TypeScript 5 and 6, which run in this process.
import type ts from 'typescript';
import { type Compiler, type Config, type Diagnostic, isSource, type Overlay, type Program } from './compiler.js';

type ParsedFiles = Map<string, ts.SourceFile>;

/** What a program is built from, besides its config. */
interface Sources {
  readonly overlay: Overlay;
  /** Files that need no parsing if their text is the same. */
  readonly known: ParsedFiles;
  /** The known files that have to be read again. A function here would keep every earlier program alive. */
  readonly stale: ReadonlySet<string>;
  readonly isRewritten?: boolean;
}

export function classicCompiler(typescript: typeof ts): Compiler {
  const parsedConfigs = new WeakMap<Config, ts.ParsedCommandLine>();
  // Parsing the libraries takes most of the time, so a project that is opened again reuses what has not changed.
  let parsedFiles: ParsedFiles = new Map();
  let parsedFor = '';
  // Rewritten files have one more import, so TypeScript can take over the structure only from another such program.
  let lastRewritten: ts.Program | undefined;

  const convert = ({ file, start = 0, length = 0, code, messageText }: ts.Diagnostic): Diagnostic => ({
    file: file?.fileName ?? '',
    start,
    end: start + length,
    code,
    message: typescript.flattenDiagnosticMessageText(messageText, '\n'),
  });

  function readConfig(path: string): Config {
    const errors: ts.Diagnostic[] = [];
    const parsed = typescript.getParsedCommandLineOfConfigFile(path, undefined, {
      ...typescript.sys,
      onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
    });
    if (parsed) errors.push(...typescript.getConfigFileParsingDiagnostics(parsed));
    const references = parsed?.projectReferences?.map((reference) => reference.path) ?? [];
    const options = JSON.stringify(parsed?.options ?? {});
    const config = { path, files: parsed?.fileNames ?? [], options, references, errors: errors.map(convert) };
    if (parsed) parsedConfigs.set(config, parsed);
    return config;
  }

  function hostFor(options: ts.CompilerOptions, sources: Sources, used: ParsedFiles): ts.CompilerHost {
    const host = typescript.createCompilerHost(options);
    const overrides: Partial<ts.CompilerHost> & { useSourceOfProjectReferenceRedirect(): boolean } = {
      // As in an editor, referenced projects need not be built.
      useSourceOfProjectReferenceRedirect: () => true,
      jsDocParsingMode: typescript.JSDocParsingMode?.ParseForTypeErrors,
      getSourceFile(path, target) {
        const known = sources.known.get(path);
        const text =
          sources.overlay.get(path) ?? (known && !sources.stale.has(path) ? known.text : host.readFile(path));
        if (text === undefined) return undefined;
        const format = typeof target === 'object' ? target.impliedNodeFormat : undefined;
        const isSame = known?.text === text && known.impliedNodeFormat === format;
        const file = isSame ? known : typescript.createSourceFile(path, text, target);
        used.set(path, file);
        return file;
      },
    };
    return Object.assign(host, overrides);
  }

  function build(parsed: ts.ParsedCommandLine, sources: Sources, earlier?: ts.Program): Program {
    const { fileNames: rootNames, options, projectReferences } = parsed;
    const used: ParsedFiles = new Map();
    const host = hostFor(options, sources, used);
    const program = typescript.createProgram({ rootNames, options, projectReferences, host, oldProgram: earlier });
    if (!earlier) parsedFiles = used;
    if (sources.isRewritten) lastRewritten = program;
    const checker = program.getTypeChecker();
    const filesAt = (paths: readonly string[]): ts.SourceFile[] =>
      paths.flatMap((path) => program.getSourceFile(path) ?? []);
    const typeErrors = (paths: readonly string[]): Diagnostic[] =>
      filesAt(paths).flatMap((file) => program.getSemanticDiagnostics(file).map(convert));
    const sourcesWith = (changes: Overlay, stale: readonly string[]): Sources => ({
      overlay: new Map([...sources.overlay, ...changes]),
      known: used,
      stale: new Set(stale),
    });
    return {
      enums: typescript,
      checker,
      ownFiles: () =>
        program
          .getSourceFiles()
          .filter((file) => isSource(file.fileName) && !program.isSourceFileFromExternalLibrary(file))
          .map((file) => file.fileName),
      allFiles: () => program.getSourceFiles().map((file) => file.fileName),
      sourceFile: (path) => program.getSourceFile(path),
      syntaxErrors: (paths) => filesAt(paths).flatMap((file) => program.getSyntacticDiagnostics(file).map(convert)),
      typeErrors,
      typeErrorsAside: async (paths) => typeErrors(paths),
      foresee() {},
      membersOf: (type) => (type.isUnion() ? type.types : [type]),
      declaringFile: (symbol) => symbol.declarations?.[0]?.getSourceFile().fileName,
      declarationsOf: (symbol) => symbol.declarations ?? [],
      localValue: (name, at) => checker.resolveName(name, at, typescript.SymbolFlags.Value, true),
      valueTypeOf: (index) => index.type,
      withFiles: (changes) =>
        build(parsed, { ...sourcesWith(changes, []), isRewritten: true }, lastRewritten ?? program),
      afterEdits: (changes, stale) => build(parsed, sourcesWith(changes, stale), program),
      endOthers() {},
    };
  }

  return {
    version: typescript.version,
    readConfig,
    open(config, overlay) {
      const parsed = parsedConfigs.get(config) as ts.ParsedCommandLine;
      // A file is parsed and bound under one set of options.
      const known: ParsedFiles = config.options === parsedFor ? parsedFiles : new Map();
      parsedFor = config.options;
      lastRewritten = undefined;
      return build(parsed, { overlay, known, stale: new Set(known.keys()) });
    },
    close: () => parsedFiles.clear(),
  };
}
