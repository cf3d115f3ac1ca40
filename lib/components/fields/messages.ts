// What is wrong with a form, by field.
import type { Hole } from '../../errors/position.js';
import type { Child } from '../../render/child.js';
import { describe, isNothing, isPlainObject } from '../../values/kinds.js';
import { propError } from '../declaration.js';
import { keyOf } from './names.js';

/** One of a Standard Schema's issues. */
export interface Issue {
  readonly message: string;
  readonly path?: readonly unknown[] | undefined;
}

/** The messages for one name. */
export interface Group {
  /** Counts the groups of a form. */
  readonly number: number;
  readonly messages: Child[];
  /** Whether all of them are about single items of a list, each of which has a group of its own too. */
  isAboutItems: boolean;
}

const isIssue = (value: unknown): value is Issue => typeof (value as Issue | undefined)?.message === 'string';

const nameOf = ({ path = [] }: Issue): string =>
  path.map((step) => String(typeof step === 'object' ? (step as { key?: unknown } | null)?.key : step)).join('.');

function pairsOf(errors: unknown, hole: Hole): (readonly [string, Child])[] {
  if (Array.isArray(errors) && errors.every(isIssue)) return errors.map((issue) => [nameOf(issue), issue.message]);
  if (isPlainObject(errors)) {
    return Object.entries(errors).flatMap(([name, given]) =>
      [given].flat().flatMap((message) => (isNothing(message) ? [] : [[name, message as Child] as const])),
    );
  }
  const remedy = "Give it a schema's list of issues, or an object from names to messages.";
  throw propError('Fields', 'errors', `cannot take ${describe(errors)}`, remedy, hole);
}

export class Messages {
  readonly all: Child[] = [];
  readonly groups = new Map<string, Group>();

  constructor(errors: unknown, hole: Hole) {
    for (const [name, message] of errors ? pairsOf(errors, hole) : []) {
      const key = keyOf(name);
      const list = key.replace(/\.\d+$/, '');
      this.all.push(message);
      this.add(key, message).isAboutItems = false;
      if (list !== key) this.add(list, message);
    }
  }

  private add(key: string, message: Child): Group {
    const group = this.groups.get(key) ?? { number: this.groups.size, messages: [], isAboutItems: true };
    this.groups.set(key, group);
    group.messages.push(message);
    return group;
  }

  /** What is wrong with a field. `index` is its place among the fields that share a list. */
  about(name: string, index: number | undefined): Group[] {
    const key = keyOf(name);
    const [whole, item] = [key, `${key}.${index}`].map((one) => this.groups.get(one));
    if (whole === undefined || (index !== undefined && whole.isAboutItems && !item)) return [];
    return item ? [whole, item] : [whole];
  }
}
