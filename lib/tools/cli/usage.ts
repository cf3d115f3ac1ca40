// Reads a command's options, and words what keeps it from running.
import { type ParseArgsConfig, parseArgs } from 'node:util';
import { nearest } from '../../errors/nearest.js';
import { encodingNamed } from '../convert/decode.js';

/** The command cannot run as it was given. Its exit code is 2. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;

const COMMON = {
  output: { type: 'string', short: 'o' },
  force: { type: 'boolean', short: 'f' },
  encoding: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const satisfies Options;

export type Given<Own extends Options> = ReturnType<
  typeof parseArgs<{ options: Own & typeof COMMON; allowPositionals: true }>
>;

export interface Command<Own extends Options> {
  readonly name: string;
  readonly help: string;
  readonly options: Own;
  run(given: Given<Own>): Promise<number>;
}

function parse<Own extends Options>(own: Own, parameters: string[]): Given<Own> {
  const options = { ...own, ...COMMON };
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

export function encodingOption(label: string | undefined): string | undefined {
  const encoding = label && encodingNamed(label);
  if (encoding || label === undefined) return encoding;
  throw new UsageError(
    `"${label}" is no known encoding. Use a name that browsers know, such as windows-1252 or shift_jis.`,
  );
}

/** An error from the operating system, such as a file that is missing or may not be written. */
export const isSystemError = (error: unknown): error is NodeJS.ErrnoException =>
  error instanceof Error && 'syscall' in error;

export async function runCommand<Own extends Options>(command: Command<Own>, parameters: string[]): Promise<number> {
  try {
    const given = parse(command.options, parameters);
    if (!(given.values as { help?: boolean }).help) return await command.run(given);
    console.log(command.help);
    return 0;
  } catch (error) {
    if (!(error instanceof UsageError || isSystemError(error))) throw error;
    console.error(`tagloom ${command.name}: ${error.message}`);
    return 2;
  }
}
