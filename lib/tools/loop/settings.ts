/** The environment variable that carries the settings to the preload. */
export const SETTINGS = 'TAGLOOM_DEV';

export interface Settings {
  /** The command's process id. */
  readonly parent?: number;
  /** Which of several servers to stand in front of. */
  readonly serverPort?: number | undefined;
  /** Whether the user has given Node a loader. */
  readonly hasLoader?: boolean | undefined;
  /** The address of the module hooks that compile TypeScript and JSX. */
  readonly hooks?: string | undefined;
}
