// TypeScript 7.1 and later, which runs in a process of its own behind `typescript/sync`.
import { dirname } from 'node:path';
import type ts from 'typescript';
import { CheckFailure } from '../failure.js';
import {
  type Checker,
  type Compiler,
  type Diagnostic,
  type Enums,
  isSource,
  type Overlay,
  type Program,
} from './compiler.js';

interface Message {
  fileName?: string;
  pos: number;
  end: number;
  code: number;
  text: string;
  messageChain?: Message[];
}

interface Project {
  checker: Checker & {
    getTypeAtLocation(nodes: readonly ts.Node[]): ts.Type[];
    resolveName(name: string, meaning: number, at: ts.Node, excludeGlobals: boolean): ts.Symbol | undefined;
  };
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
  parseConfigFile(path: string): { fileNames: string[]; projectReferences?: { path: string }[]; errors: Message[] };
  readConfigFile(path: string): { error?: Message };
  createSnapshot(settings: object): Snapshot;
  close(): void;
}

/** The exports of `typescript/sync`, `/ast` and `/fs` that are used here. */
export interface NativeModules extends Enums {
  API: new (options: { cwd: string }) => Api;
  createFileSystemLayer(files: [path: string, text: string][]): unknown;
}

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
  const api = new modules.API({ cwd: dirname(configPath) });
  const snapshots: Snapshot[] = [];

  // Without `ensurePrograms`, a program is left stale and reports nothing.
  const layer = (overlay: Overlay): object => ({
    fileSystem: modules.createFileSystemLayer([...overlay]),
    ensurePrograms: true,
  });

  function wrap(snapshot: Snapshot, path: string): Program {
    snapshots.push(snapshot);
    const project = snapshot.getConfiguredProject(path);
    if (!project) throw new CheckFailure(`TypeScript ${version} could not open ${path}. Run tsc on it to see why.`);
    const { program, checker } = project;
    return {
      enums: modules,
      checker,
      ownFiles() {
        const roots = new Set(program.getRootFileNames());
        const isOwn = (file: string): boolean =>
          roots.has(file) || !program.getSourceFileMetadata(file)?.isFromExternalLibrary;
        return program.getSourceFileNames().filter((file) => isSource(file) && isOwn(file));
      },
      sourceFile: (file) => program.getSourceFile(file),
      syntaxErrors: (files) => (files.length > 0 ? program.getSyntacticDiagnostics(files).map(convert) : []),
      typeErrors: (files) => (files.length > 0 ? program.getSemanticDiagnostics(files).map(convert) : []),
      typesAt: (nodes) => (nodes.length > 0 ? checker.getTypeAtLocation(nodes) : []),
      membersOf: (type) =>
        type.flags & modules.TypeFlags.Union ? (type as unknown as { getTypes(): ts.Type[] }).getTypes() : [type],
      declaringFile(symbol) {
        const [handle] = handlesOf(symbol);
        return handle && program.getSourceFile(handle.path)?.fileName;
      },
      declarationsOf: (symbol) => handlesOf(symbol).flatMap((handle) => handle.resolve(project) ?? []),
      localValue: (name, at) => checker.resolveName(name, modules.SymbolFlags.Value, at, true),
      valueTypeOf: (index) => (index as unknown as { valueType: ts.Type }).valueType,
      withFiles: (overlay) => wrap(snapshot.update(layer(overlay)), path),
    };
  }

  return {
    version,
    readConfig(path) {
      const { fileNames, projectReferences = [], errors } = api.parseConfigFile(path);
      const references = projectReferences.map((reference) => reference.path);
      // Only this call reports JSON that does not parse.
      const { error } = api.readConfigFile(path);
      return { path, files: fileNames, references, errors: (error ? [error] : errors).map(convert) };
    },
    open({ path }, overlay) {
      for (const snapshot of snapshots.splice(0)) snapshot.dispose();
      return wrap(api.createSnapshot({ openProjects: [path], ...layer(overlay) }), path);
    },
    close: () => api.close(),
  };
}
