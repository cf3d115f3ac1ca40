// TypeScript 7.1 and later, which runs in a process of its own behind `typescript/sync`.
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import type ts from 'typescript';
import { CheckFailure } from '../failure.js';
import { type Compiler, type Diagnostic, type Enums, isSource, type Overlay, type Program } from './compiler.js';
import { type Batch, type RemoteChecker, thriftyChecker } from './native-checker.js';

interface Message {
  fileName?: string;
  pos: number;
  end: number;
  code: number;
  text: string;
  messageChain?: Message[];
}

interface Project {
  checker: RemoteChecker;
  program: {
    getRootFileNames(): string[];
    getSourceFileNames(): string[];
    getSourceFileMetadata(path: string): { isFromExternalLibrary: boolean } | undefined;
    getSourceFile(path: string): ts.SourceFile | undefined;
    getSyntacticDiagnostics(paths: readonly string[]): Message[];
    getSemanticDiagnostics(paths: readonly string[]): Message[];
  };
}

/** Stands for a node that has not been sent over yet. */
interface Handle {
  path: string;
  resolve(project: Project): ts.Declaration | undefined;
}

const handlesOf = (symbol: ts.Symbol): Handle[] => symbol.declarations as unknown as Handle[];

interface Snapshot {
  getConfiguredProject(path: string): Project | undefined;
  update(changes: object): Snapshot;
  dispose(): void;
}

interface Api {
  parseConfigFile(path: string): {
    fileNames: string[];
    options: object;
    projectReferences?: { path: string }[];
    errors: Message[];
  };
  readConfigFile(path: string): { error?: Message };
  createSnapshot(settings: object): Snapshot;
  batch: Batch;
  close(): void;
}

/** What is used of `typescript/async`. */
export interface AsyncModule {
  API: new (options: {
    cwd: string;
  }) => {
    createSnapshot(settings: object): Promise<{
      getConfiguredProject(path: string): {
        program: { getSemanticDiagnostics(paths: readonly string[]): Promise<Message[]> };
      };
    }>;
    close(): Promise<void>;
  };
}

/** The exports of `typescript/sync`, `/ast` and `/fs` that are used here. */
export interface NativeModules extends Enums {
  API: new (options: { cwd: string }) => Api;
  createFileSystemLayer(files: [path: string, text: string][]): unknown;
  loadAsync(): Promise<AsyncModule>;
}

/** From this many files on, a second process saves more time than it takes to start. */
const MANY_FILES = 100;

function flatten({ text, messageChain = [] }: Message, indent = ''): string {
  return [indent + text, ...messageChain.map((inner) => flatten(inner, `${indent}  `))].join('\n');
}

const convert = (message: Message): Diagnostic => ({
  file: message.fileName ?? '',
  start: message.pos,
  end: message.end,
  code: message.code,
  message: flatten(message),
});

export function nativeCompiler(modules: NativeModules, version: string, configPath: string): Compiler {
  // The compiler is a Go program, which inherits this. By default it spends much of a short run collecting garbage.
  process.env.GOGC ??= '300';
  const api = new modules.API({ cwd: dirname(configPath) });
  const batch: Batch = (...requests) => api.batch(...requests);
  const snapshots = new Set<Snapshot>();

  // Without `ensurePrograms`, a program is left stale and reports nothing.
  const layer = (overlay: Overlay): object => ({
    fileSystem: modules.createFileSystemLayer([...overlay]),
    ensurePrograms: true,
  });

  function endAllBut(kept?: Snapshot): void {
    for (const snapshot of snapshots) if (snapshot !== kept && snapshots.delete(snapshot)) snapshot.dispose();
  }

  /** The compiler finds errors with one type checker and answers questions with another, so nothing is done twice. */
  async function errorsFromSecondProcess(
    path: string,
    overlay: Overlay,
    files: readonly string[],
  ): Promise<Diagnostic[]> {
    const second = new (await modules.loadAsync()).API({ cwd: dirname(configPath) });
    try {
      const snapshot = await second.createSnapshot({ openProjects: [path], ...layer(overlay) });
      return (await snapshot.getConfiguredProject(path).program.getSemanticDiagnostics(files)).map(convert);
    } finally {
      await second.close();
    }
  }

  function wrap(snapshot: Snapshot, path: string, overlay: Overlay): Program {
    snapshots.add(snapshot);
    const project = snapshot.getConfiguredProject(path);
    if (!project) throw new CheckFailure(`TypeScript ${version} could not open ${path}. Run tsc on it to see why.`);
    const { program } = project;
    const { checker, foresee } = thriftyChecker(project.checker, batch, modules);
    const typeErrors = (files: readonly string[]): Diagnostic[] =>
      files.length > 0 ? program.getSemanticDiagnostics(files).map(convert) : [];
    const afterEdits = (changes: Overlay, stale: readonly string[]): Program => {
      const updated = snapshot.update({ ...layer(changes), fileNotifications: { changed: stale } });
      return wrap(updated, path, new Map([...overlay, ...changes]));
    };
    // TypeScript keeps the files too, but takes the path apart at each call.
    const sourceFiles = new Map<string, ts.SourceFile | undefined>();
    const sourceFile = (file: string): ts.SourceFile | undefined => {
      if (!sourceFiles.has(file)) sourceFiles.set(file, program.getSourceFile(file));
      return sourceFiles.get(file);
    };
    return {
      enums: modules,
      checker,
      ownFiles() {
        const roots = new Set(program.getRootFileNames());
        const isOwn = (file: string): boolean =>
          roots.has(file) || !program.getSourceFileMetadata(file)?.isFromExternalLibrary;
        return program.getSourceFileNames().filter((file) => isSource(file) && isOwn(file));
      },
      allFiles: () => program.getSourceFileNames(),
      sourceFile,
      syntaxErrors: (files) => (files.length > 0 ? program.getSyntacticDiagnostics(files).map(convert) : []),
      typeErrors,
      typeErrorsAside: async (files) =>
        files.length >= MANY_FILES && availableParallelism() > 1
          ? errorsFromSecondProcess(path, overlay, files)
          : typeErrors(files),
      foresee,
      membersOf: (type) =>
        type.flags & modules.TypeFlags.Union ? (type as unknown as { getTypes(): ts.Type[] }).getTypes() : [type],
      declaringFile(symbol) {
        const [handle] = handlesOf(symbol);
        return handle && sourceFile(handle.path)?.fileName;
      },
      declarationsOf: (symbol) => handlesOf(symbol).flatMap((handle) => handle.resolve(project) ?? []),
      localValue: (name, at) => project.checker.resolveName(name, modules.SymbolFlags.Value, at, true),
      valueTypeOf: (index) => (index as unknown as { valueType: ts.Type }).valueType,
      withFiles: (changes) => afterEdits(changes, []),
      afterEdits,
      endOthers: () => endAllBut(snapshot),
    };
  }

  return {
    version,
    readConfig(path) {
      const { fileNames, options, projectReferences = [], errors } = api.parseConfigFile(path);
      const references = projectReferences.map((reference) => reference.path);
      // Only this call reports JSON that does not parse.
      const { error } = api.readConfigFile(path);
      return {
        path,
        files: fileNames,
        options: JSON.stringify(options),
        references,
        errors: (error ? [error] : errors).map(convert),
      };
    },
    open({ path }, overlay) {
      endAllBut();
      return wrap(api.createSnapshot({ openProjects: [path], ...layer(overlay) }), path, overlay);
    },
    close: () => api.close(),
  };
}
