// Compiles the content of `script` and `style`.

import { CODE_ELEMENTS } from '../data/elements.js';
import { holeError } from '../errors/position.js';
import type { Problem } from '../errors/warning.js';
import { join, type Parts } from '../escape/parts.js';
import { jsonParts, programParts, sealScript } from '../escape/script/index.js';
import { sealStyle, sheetParts } from '../escape/style/index.js';
import { isJsonScript } from '../escape/tables.js';
import { escapeXmlCode, escapeXmlText, localName } from '../escape/xml.js';
import type { PlanBuilder, Walk } from '../render/walk/walk.js';
import { contentOf } from '../template/content.js';
import type { ElementNode } from '../template/tree.js';
import { rawText } from '../values/markup.js';
import { Code } from '../values/trusted.js';
import type { AttributeList } from './attribute-list.js';
import { decodeText } from './dialect.js';
import { holeOf, spotOf, type Unit } from './unit.js';

/** Whether an element's content is code. `hasCode` says whether `script` and `style` hold code where it stands. */
export const holdsCode = (key: string, isXml: boolean, hasCode: boolean): boolean =>
  hasCode && CODE_ELEMENTS.has(isXml ? localName(key) : key);

/** In XML, `script` and `style` hold code only inside SVG and XHTML. */
export const hasCodeInside = (key: string, hasCode: boolean): boolean =>
  hasCode || /^(?:svg|html)$/.test(localName(key));

const NOT_A_SCRIPT: Problem = {
  code: 'likely-mistake',
  cause: 'is data in a script that holds neither JavaScript nor JSON, and was escaped as JavaScript',
  remedy: 'Put markup in a <template> element, where each hole gets its own rule, or pass raw(text) if you trust it.',
};

/** Numbers read the same in any language. */
function warnOfData(walk: Walk, { holes }: Parts, values: readonly unknown[]): void {
  for (const hole of holes) {
    const value = values[hole.index];
    const isMeant = typeof value === 'number' || value instanceof Code || rawText(value) !== undefined;
    if (!isMeant) walk.warn(hole, NOT_A_SCRIPT);
  }
}

/** The element's code. In XML it may hold references. */
function codeOf(unit: Unit, element: ElementNode): Parts {
  const tag = element.children.find((node) => node.kind === 'element' || node.kind === 'component');
  if (tag) {
    const spot = spotOf(unit, tag.offset, `A tag inside <${element.name}>`);
    throw holeError(spot, 'stray-tag', 'stands where only code can', 'Write &lt;, or put the code in <![CDATA[…]]>.');
  }
  const { texts, holes } = contentOf(element, (text) => (unit.dialect === 'xml' ? decodeText(text, 'xml') : text));
  return { texts, holes: holes.map((hole) => holeOf(unit, hole, `the content of <${element.name}>`)) };
}

const isJavaScript = (type: string): boolean => /^\s*(?:module\s*)?$|script/i.test(type);

const COMPILED_TO_SCRIPT = /babel|[jt]sx|partytown/i;

export function compileCode(plan: PlanBuilder, unit: Unit, element: ElementNode, attributes: AttributeList): void {
  const parts = codeOf(unit, element);
  const isStyle = /style$/i.test(element.key);
  const staticType = isStyle ? '' : attributes.staticText('type');

  function written(code: string, type: string): string {
    if (unit.dialect === 'html') return code;
    // Comment marks around CDATA would break JSON and the like.
    return unit.dialect === 'xhtml' && isJavaScript(type)
      ? escapeXmlCode(code)
      : escapeXmlText(code).replace(/&(quot|#39);/g, decodeQuote);
  }

  if (parts.holes.length === 0) {
    const [code] = parts.texts;
    if (staticType !== undefined || unit.dialect !== 'xhtml') plan.markup(written(code, staticType ?? ''));
    else {
      plan.step(spotOf(unit, element.offset, 'A script'), (walk, values) =>
        walk.markup(written(code, attributes.siblings(walk, values)('type'))),
      );
    }
    return;
  }
  const asCode = isStyle ? sheetParts(parts) : programParts(parts);
  const asJson = isStyle ? asCode : jsonParts(parts);
  const seal = isStyle ? sealStyle : sealScript;
  plan.step(parts.holes[0], (walk, values) => {
    const type = staticType ?? attributes.siblings(walk, values)('type');
    const isJson = type !== '' && isJsonScript(type);
    const joiner = isJson ? asJson : asCode;
    if (type !== '' && !isJson && !isJavaScript(type) && !COMPILED_TO_SCRIPT.test(type))
      warnOfData(walk, parts, values);
    walk.markup(written(seal(join(parts, joiner, values, walk)), type));
  });
}

/** Quotes need no reference in XML text, and without one an HTML parser reads the same JSON. */
const decodeQuote = (reference: string): string => decodeText(reference, 'xml');
