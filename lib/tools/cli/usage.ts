// Reads the options of every command, and words what keeps one from running.
import { createRequire } from 'node:module';
import { type ParseArgsConfig, parseArgs } from 'node:util';
import { nearest } from '../../errors/nearest.js';
import { CheckFailure } from '../check/failure.js';

/** The command cannot run as it was given. Its exit code is 2. */
export class UsageError extends Error {}

export type Options = NonNullable<ParseArgsConfig['options']>;

const COMMON = { help: { type: 'boolean', short: 'h' }, version: { type: 'boolean' } } as const satisfies Options;

export type Given<Own extends Options> = ReturnType<typeof parseArgs<{ options: Own; allowPositionals: true }>>;

export interface Command<Own extends Options = Options> {
  readonly help: string;
  readonly options: Own;
  /** For a command that takes no paths: what to do instead of giving one. */
  readonly insteadOfPaths?: string;
  /** Gives the exit code: 0 when all is well, 1 for a fault in the input, 2 when it could not run. */
  run(given: Given<Own>): Promise<number>;
}

export const version = (): string => createRequire(import.meta.url)('../../package.json').version;

function parse(own: Options, parameters: string[]): Given<Options> {
  const options: Options = { ...own, ...COMMON };
  try {
    return parseArgs({ args: parameters, options, allowPositionals: true });
  } catch (error) {
    const { message } = error as Error;
    const unknown = /^Unknown option '(-+)([^']*)'/.exec(message);
    if (!unknown) throw new UsageError(message);
    const close = unknown[1] === '--' && nearest(unknown[2], Object.keys(options));
    throw new UsageError(
      `There is no option ${unknown[1]}${unknown[2]}. ${close ? `Did you mean --${close}?` : 'See --help.'}`,
    );
  }
}

/** An error from the operating system, such as a file that is missing or may not be written. */
export const isSystemError = (error: unknown): error is NodeJS.ErrnoException =>
  error instanceof Error && 'syscall' in error;

export async function runCommand(name: string, command: Command, parameters: string[]): Promise<number> {
  try {
    const given = parse(command.options, parameters);
    if (given.values.help || given.values.version) {
      console.log(given.values.version ? version() : command.help);
      return 0;
    }
    const [path] = given.positionals;
    if (path !== undefined && command.insteadOfPaths) {
      throw new UsageError(`It takes no file, but got ${path}. ${command.insteadOfPaths}`);
    }
    return await command.run(given);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof CheckFailure || isSystemError(error))) throw error;
    console.error(`tagloom ${name}: ${error.message}`);
    return 2;
  }
}
