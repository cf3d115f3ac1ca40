// TypeScript 5 and 6, which run in this process.
import type ts from 'typescript';
import { type Compiler, type Config, type Diagnostic, isSource, type Overlay, type Program } from './compiler.js';

export function classicCompiler(typescript: typeof ts): Compiler {
  const parsedConfigs = new WeakMap<Config, ts.ParsedCommandLine>();
  // Parsing the libraries takes most of the time, so an editor's next check reuses what has not changed.
  let parsedFiles = new Map<string, ts.SourceFile>();
  let parsedFor = '';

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
    const config = { path, files: parsed?.fileNames ?? [], references, errors: errors.map(convert) };
    if (parsed) parsedConfigs.set(config, parsed);
    return config;
  }

  function hostFor(options: ts.CompilerOptions, overlay: Overlay, earlier?: ts.Program): ts.CompilerHost {
    const host = typescript.createCompilerHost(options);
    const overrides: Partial<ts.CompilerHost> & { useSourceOfProjectReferenceRedirect(): boolean } = {
      // As in an editor, referenced projects need not be built.
      useSourceOfProjectReferenceRedirect: () => true,
      jsDocParsingMode: typescript.JSDocParsingMode?.ParseForTypeErrors,
      getSourceFile(path, target) {
        const known = parsedFiles.get(path);
        const text = overlay.get(path) ?? (earlier && known ? known.text : host.readFile(path));
        if (text === undefined) return undefined;
        const format = typeof target === 'object' ? target.impliedNodeFormat : undefined;
        if (known?.text === text && known.impliedNodeFormat === format) return known;
        const file = typescript.createSourceFile(path, text, target);
        if (!earlier || !known) parsedFiles.set(path, file);
        return file;
      },
    };
    return Object.assign(host, overrides);
  }

  function build(parsed: ts.ParsedCommandLine, overlay: Overlay, earlier?: ts.Program): Program {
    const { fileNames: rootNames, options, projectReferences } = parsed;
    const host = hostFor(options, overlay, earlier);
    const program = typescript.createProgram({ rootNames, options, projectReferences, host, oldProgram: earlier });
    const checker = program.getTypeChecker();
    const filesAt = (paths: readonly string[]): ts.SourceFile[] =>
      paths.flatMap((path) => program.getSourceFile(path) ?? []);
    return {
      enums: typescript,
      checker,
      ownFiles: () =>
        program
          .getSourceFiles()
          .filter((file) => isSource(file.fileName) && !program.isSourceFileFromExternalLibrary(file))
          .map((file) => file.fileName),
      sourceFile: (path) => program.getSourceFile(path),
      syntaxErrors: (paths) => filesAt(paths).flatMap((file) => program.getSyntacticDiagnostics(file).map(convert)),
      typeErrors: (paths) => filesAt(paths).flatMap((file) => program.getSemanticDiagnostics(file).map(convert)),
      typesAt: (nodes) => nodes.map((node) => checker.getTypeAtLocation(node)),
      membersOf: (type) => (type.isUnion() ? type.types : [type]),
      declaringFile: (symbol) => symbol.declarations?.[0]?.getSourceFile().fileName,
      declarationsOf: (symbol) => symbol.declarations ?? [],
      localValue: (name, at) => checker.resolveName(name, at, typescript.SymbolFlags.Value, true),
      valueTypeOf: (index) => index.type,
      withFiles: (changes) => build(parsed, new Map([...overlay, ...changes]), program),
    };
  }

  return {
    version: typescript.version,
    readConfig,
    open(config, overlay) {
      const parsed = parsedConfigs.get(config) as ts.ParsedCommandLine;
      // A file is parsed and bound under one set of options.
      const options = JSON.stringify(parsed.options);
      if (options !== parsedFor) parsedFiles = new Map();
      parsedFor = options;
      return build(parsed, overlay);
    },
    close: () => parsedFiles.clear(),
  };
}
