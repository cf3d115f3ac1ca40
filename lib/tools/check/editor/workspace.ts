// The documents that an editor has open, and the projects that they belong to.
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CheckFailure } from '../failure.js';
import { LiveProjects } from '../live-projects.js';
import { configsAbove, projectsFrom, realPath } from '../projects.js';
import { type Config, isSource, type Program } from '../typescript/compiler.js';

export interface Document {
  readonly uri: string;
  readonly path: string;
  readonly version: number;
  readonly text: string;
}

export class Workspace {
  readonly documents = new Map<string, Document>();
  private readonly projects = new LiveProjects();

  /** Ignores what is no source file on disk, since no project can hold it. */
  update(uri: string, version: number, text: string): void {
    if (!uri.startsWith('file:') || !isSource(uri)) return;
    this.documents.set(uri, { uri, version, text, path: realPath(fileURLToPath(uri)) });
  }

  /**
   * The nearest project that lists the file, or else the nearest of all, which may import it. Reading a config walks
   * its folders, so calls that follow each other can share what was `read`.
   */
  async projectOf({ path }: Document, read = new Map<string, Config[]>()): Promise<Config> {
    let nearest: Config | undefined;
    for (const configPath of configsAbove(dirname(path))) {
      let projects: Config[];
      try {
        projects = read.get(configPath) ?? projectsFrom(await this.projects.compilerFor(configPath), configPath);
        read.set(configPath, projects);
      } catch (error) {
        if (nearest && error instanceof CheckFailure) break;
        throw error;
      }
      const config = projects.find(({ files }) => files.includes(path));
      if (config) return config;
      nearest ??= projects.at(-1);
    }
    if (nearest) return nearest;
    throw new CheckFailure(`There is no tsconfig.json or jsconfig.json above ${path}. Make one with: npx tsc --init`);
  }

  /** The project as it is on disk, but with the editor's text for open documents. */
  open(config: Config): Promise<Program> {
    // TypeScript 7 would drop a byte-order mark and shift every offset; a space keeps them.
    const texts = Array.from(
      this.documents.values(),
      ({ path, text }) => [path, text.replace(/^\ufeff/, ' ')] as const,
    );
    return this.projects.open(config, new Map(texts));
  }

  close(): void {
    this.projects.close();
  }
}
