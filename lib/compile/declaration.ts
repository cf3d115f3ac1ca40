// Compiles a doctype, `<?…?>` and their kin.
import { type Hole, holeError } from '../errors/position.js';
import type { Problem } from '../errors/warning.js';
import { xmlCharacters, xmlComment } from '../escape/xml.js';
import type { PlanBuilder } from '../render/walk/walk.js';
import { Entities } from '../template/entities.js';
import type { DeclarationNode } from '../template/tree.js';
import { spotOf, type Unit } from './unit.js';

const DOCTYPE = /^<!doctype\s*([a-z][\w.-]*)?(?:\s+(public|system)\s*("[^"]*"|'[^']*')(?:\s*("[^"]*"|'[^']*'))?)?/i;
const INSTRUCTION = /^<\?[a-z][\w.-]*(?:\s.*)?\?>$/is;

function asXhtml(text: string): string {
  // The element's start tag was left out, so its end tag must be too.
  if (text.startsWith('</')) return '';
  const doctype = DOCTYPE.exec(text);
  if (doctype) {
    // XML wants a system identifier after a public one, even if it is empty.
    const [, name = 'html', keyword, first, second = '""'] = doctype;
    const identifiers = keyword?.toUpperCase() === 'PUBLIC' ? ` PUBLIC ${first} ${second}` : ` SYSTEM ${first}`;
    return `<!DOCTYPE ${name.toLowerCase()}${keyword ? identifiers : ''}>`;
  }
  // To an HTML parser the rest are comments.
  return INSTRUCTION.test(text) ? text : `<!--${xmlComment(text.slice(text[1] === '!' ? 2 : 1, -1))}-->`;
}

const OTHER_ENCODING = /^(<\?xml\s[^>]*?encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i;
const RELABELLED: Problem = {
  code: 'replaced-value',
  cause: 'names another encoding than the one that is written, and now says UTF-8',
  remedy: 'Write encoding="UTF-8", or leave the encoding out.',
};

/** Whether the document declares the entity is known only in a render, since another template may hold the doctype. */
function compileReference(plan: PlanBuilder, reference: string, spot: Hole): void {
  const name = reference.slice(1, -1);
  plan.step(spot, (walk) => {
    const entities = walk.job.state<Entities | undefined>(Entities, () => undefined);
    walk.markup(entities?.has(name) ? reference : `&amp;${name};`);
  });
}

export function compileDeclaration(plan: PlanBuilder, unit: Unit, { text, offset }: DeclarationNode): void {
  const spot = spotOf(unit, offset, 'This declaration');
  if (text.startsWith('&')) {
    compileReference(plan, text, spot);
    return;
  }
  if (unit.dialect === 'xml' && !/^<(?:\?|!DOCTYPE\s)/.test(text)) {
    const remedy = 'XML has <?name …?>, <!DOCTYPE …> in capitals, comments and CDATA.';
    throw holeError(spot, 'stray-tag', 'is not XML', remedy);
  }
  if (unit.dialect === 'html') {
    plan.markup(text);
    return;
  }
  if (unit.dialect === 'xml' && /^<!DOCTYPE.*<!ENTITY/s.test(text)) {
    const entities = new Entities(text, unit.source ?? text, offset);
    plan.step(spot, (walk) => walk.job.state(Entities, () => entities));
  }
  const labelled = text.replace(OTHER_ENCODING, '$1UTF-8');
  if (labelled !== text) plan.step(spot, (walk) => walk.warn(spot, RELABELLED));
  plan.markup(xmlCharacters(unit.dialect === 'xhtml' ? asXhtml(labelled) : labelled));
}
