// Compiles JSX and TypeScript with whichever compiler the project has.
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Marks the error for a missing compiler. Its class would not survive the way from the loader's thread. */
export const NO_COMPILER = 'TAGLOOM_NO_COMPILER';

function installed<Module>(name: string, near: string): Module | undefined {
  for (const origin of [near, join(process.cwd(), 'package.json'), import.meta.url]) {
    try {
      return createRequire(origin)(name);
    } catch (error) {
      if (!/^(?:MODULE_NOT_FOUND|ERR_PACKAGE_PATH_NOT_EXPORTED)$/.test((error as { code?: string }).code ?? ''))
        throw error;
    }
  }
  return undefined;
}

function withTypeScript(typescript: typeof import('typescript'), source: string, fileName: string): string {
  const { JsxEmit, ModuleKind, ScriptTarget } = typescript;
  const compilerOptions = {
    module: ModuleKind.ESNext,
    target: ScriptTarget.ES2022,
    jsx: JsxEmit.ReactJSX,
    jsxImportSource: 'tagloom',
    inlineSourceMap: true,
  };
  const result = typescript.transpileModule(source, { fileName, compilerOptions, reportDiagnostics: true });
  const [mistake] = result.diagnostics ?? [];
  if (mistake === undefined) return result.outputText;
  const line = (mistake.file?.getLineAndCharacterOfPosition(mistake.start ?? 0).line ?? 0) + 1;
  throw new SyntaxError(`${fileName}:${line}: ${typescript.flattenDiagnosticMessageText(mistake.messageText, '\n')}`);
}

export async function transpile(source: string, path: string): Promise<string> {
  const loader = /\.m?ts$/.test(path) ? 'ts' : path.endsWith('.tsx') ? 'tsx' : 'jsx';
  const esbuild = installed<typeof import('esbuild')>('esbuild', path);
  if (esbuild) {
    const options = { jsx: 'automatic', jsxImportSource: 'tagloom', target: 'es2022', sourcemap: 'inline' } as const;
    return (await esbuild.transform(source, { ...options, loader, sourcefile: path })).code;
  }
  const typescript = installed<typeof import('typescript')>('typescript', path);
  // From version 7 on, the package has no compiler to call.
  if (typescript?.transpileModule) return withTypeScript(typescript, source, path.replace(/\.m?js$/, '.jsx'));
  const message = 'JSX and TypeScript need a compiler. Install one with `npm install --save-dev esbuild`.';
  throw Object.assign(new Error(message), { code: NO_COMPILER });
}
