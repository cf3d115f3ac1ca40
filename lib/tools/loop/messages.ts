// What the user's server, the command and the open pages tell each other. A visit is one request, known by a random id.

/** The command's own addresses start with this. */
export const PREFIX = '/__tagloom';

/** Carries the visit's id to the server, followed by ` page` if a browser is navigating. */
export const VISIT_HEADER = 'tagloom-visit';

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** An error, a warning or a finding. */
export interface Note {
  readonly kind: 'error' | 'warning' | 'finding';
  /** Its code, or else the name of its class. */
  readonly title: string;
  readonly cause: string;
  readonly remedy?: string | undefined;
  readonly place?: Place | undefined;
  readonly other?: Place | undefined;
  readonly components: readonly string[];
  readonly calls?: readonly (Place & { readonly name?: string | undefined })[];
  /** The mark of the element that it is about. */
  readonly mark?: number | undefined;
  /** The lines around `place`. */
  readonly source?: { readonly first: number; readonly lines: readonly string[] } | undefined;
  /** The request that it arose in, such as `GET /books`. */
  readonly request?: string;
}

export interface Timing {
  readonly name: string;
  readonly count: number;
  readonly milliseconds: number;
}

/** Where the element with a mark was written. */
export interface Origin {
  readonly place: Place | undefined;
  readonly component: string | undefined;
}

export interface Report {
  readonly failure?: Note | undefined;
  readonly findings: readonly Note[];
  readonly origins: readonly Origin[];
  readonly slowest: readonly Timing[];
}

export type Address = { readonly host: string; readonly port: number } | { readonly socketPath: string };

export type FromServer =
  | { readonly type: 'listening'; readonly address: Address; readonly dataFiles: readonly string[] }
  | { readonly type: 'crash'; readonly note: Note }
  | { readonly type: 'note' | 'failure'; readonly visit: string; readonly note: Note }
  | { readonly type: 'report'; readonly visit: string; readonly report: Report };

/** Asks for a report: of the page if there is markup, and else of the error behind a status of 500 or more. */
export interface ToServer {
  readonly type: 'tagloom:report';
  readonly visit: string;
  readonly markup?: string | undefined;
}

export type ToPage =
  | { readonly type: 'reload' }
  | { readonly type: 'restarting' }
  | { readonly type: 'note' | 'failure'; readonly note: Note }
  | { readonly type: 'report'; readonly origins: readonly Origin[]; readonly slowest: readonly Timing[] }
  | { readonly type: 'open'; readonly url: string };

export interface FromPage {
  readonly open: Place;
}
