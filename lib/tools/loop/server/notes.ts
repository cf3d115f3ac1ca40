// Takes an error apart, so that a page can lay it out.
import { inspect } from 'node:util';
import type { Finding } from '../../../dev/findings.js';
import { HtmlError } from '../../../errors/error.js';
import { callsOf, showLocation } from '../../../errors/stack.js';
import type { Note } from '../messages.js';

const EXCERPT = / \(line \d+, column \d+(?: of the template)?\)\.\n\n(?: +\d* \|.*\n)+\n/;
const TRAIL = /\n {4}through <.*>/;

/** The cause and the remedy, without what the note holds in other fields. */
function sentencesOf({ message, location }: HtmlError): [string, string | undefined] {
  const text = message
    .replace(location ? `${showLocation(location)}: ` : '', '')
    .replace(TRAIL, '')
    .replace(/ The other tag, <\S+>, is at .*$/, '');
  const excerpt = EXCERPT.exec(text);
  if (excerpt) return [`${text.slice(0, excerpt.index)}.`, text.slice(excerpt.index + excerpt[0].length)];
  const [, cause = text, remedy] = /^(.*?\.) ([A-Z].*)$/s.exec(text) ?? [];
  return [cause, remedy];
}

export function noteOf(kind: Note['kind'], error: unknown): Note {
  if (!(error instanceof Error)) {
    const stack = typeof error === 'string' ? error.trim() : inspect(error);
    const [, title = 'Error', cause] = /^(?:(\w*Error): )?(.*?)(?:\n +at .*)?$/s.exec(stack) as RegExpExecArray;
    return { kind, title, cause, components: [], calls: callsOf({ stack }) };
  }
  const { components = [], location: place, otherLocation: other } = error as Finding;
  const calls = kind === 'error' ? callsOf(error) : [];
  const common = { kind, components: Array.isArray(components) ? components.map(String) : [], calls };
  if (!(error instanceof HtmlError)) return { ...common, title: String(error.name), cause: String(error.message) };
  const [cause, remedy] = sentencesOf(error);
  return { ...common, title: error.code, cause, remedy, place, other };
}
