import { application } from '../application/by-hand.ts';
import type { FeaturePages, Question } from '../data.ts';
import { fastEscape as safe } from '../escape.ts';
import { concatenating, options } from './by-hand.ts';

const { itemCard } = application(safe);
const { cards } = concatenating(safe);

function formField({ name, label, type, required, error, choices }: Question, value: string): string {
  const id = safe(name);
  let markup = `<p><label for="${id}">${safe(label)}</label>`;
  if (choices.length === 0) {
    markup += `<input id="${id}" name="${id}" type="${safe(type)}"${required ? ' required' : ''} value="${safe(value)}">`;
  } else {
    markup += `<select id="${id}" name="${id}">${options(choices, value, safe)}</select>`;
  }
  return `${markup}${error && `<em>${safe(error)}</em>`}</p>`;
}

export const pages: FeaturePages = {
  refill({ questions, values }) {
    let markup = '<form>';
    for (const question of questions) markup += formField(question, values[question.name]);
    return `${markup}</form>`;
  },
  cachedCards: cards,
  cached(items) {
    let markup = '<aside><ul>';
    for (const item of items) markup += itemCard(item);
    return `${markup}</ul></aside>`;
  },
};
