// Compiles a doctype, `<?…?>` and their kin.
import { holeError } from '../errors/position.js';
import { xmlCharacters, xmlComment } from '../escape/xml.js';
import type { PlanBuilder } from '../render/walk/walk.js';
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

export function compileDeclaration(plan: PlanBuilder, unit: Unit, { text, offset }: DeclarationNode): void {
  if (unit.dialect === 'xml' && !/^<(?:\?|!DOCTYPE\s)/.test(text)) {
    const remedy = 'XML has <?name …?>, <!DOCTYPE …> in capitals, comments and CDATA.';
    throw holeError(spotOf(unit, offset, 'This declaration'), 'stray-tag', 'is not XML', remedy);
  }
  plan.markup(unit.dialect === 'html' ? text : xmlCharacters(unit.dialect === 'xhtml' ? asXhtml(text) : text));
}
