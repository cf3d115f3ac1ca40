// Words what a browser does to a tag that stands in the wrong place.
import { FORM_REMEDY, LINK_REMEDY, ROW_REMEDY, TABLE_PARTS } from '../template/slips.js';
import type { Fault, Tag } from './page.js';

const fault = (tag: Tag, cause: string, remedy: string, other?: Tag): Fault => ({
  code: 'invalid-nesting',
  tag,
  cause,
  remedy,
  other,
});

export function outerNamed(tag: Tag, name: string): Tag | undefined {
  let { outer } = tag;
  while (outer && outer.name !== name) outer = outer.outer;
  return outer;
}

const CELL_REMEDY = 'Put it inside a <td>, or outside the table.';

export function ends(tag: Tag, ended: Tag): Fault {
  let remedy = `Move it out of the <${ended.name}>, or change one of the two elements.`;
  if (ended.name === 'p') remedy = 'Make the paragraph a <div>, or this an inline element such as <span>.';
  else if (ended.name === 'a' && tag.name === 'a') remedy = LINK_REMEDY;
  else if (ended.name === 'head') remedy = 'Move it into the <body>.';
  const cause = `<${tag.name}> cannot be inside <${ended.name}>, so a browser ends the <${ended.name}> before it`;
  return fault(tag, cause, remedy, ended);
}

export function dropped(tag: Tag): Fault {
  const { name, outer } = tag;
  if (name === 'form' && outerNamed(tag, name)) {
    const cause = '<form> is inside another form, so a browser drops it, and ends the outer one at its end tag';
    return fault(tag, `${cause}. The fields and buttons after that have no form`, FORM_REMEDY, outerNamed(tag, name));
  }
  const place = outer ? `inside <${outer.name}>` : 'here';
  const cause = `<${name}> cannot be ${place}, so a browser drops its tags and keeps only their content`;
  let remedy = 'Move it out, or remove it.';
  if (TABLE_PARTS.has(name)) remedy = ROW_REMEDY;
  else if (/^(?:html|head|body)$/.test(name)) remedy = 'Use one layout for the page, and put all content inside it.';
  return fault(tag, cause, remedy, outer);
}

const isInTable = (tag: Tag | undefined): tag is Tag =>
  tag !== undefined && /^(?:table|thead|tbody|tfoot|tr|colgroup)$/.test(tag.name);

export function moved(tag: Tag, parent: Tag | undefined, into: Tag | undefined): Fault {
  if (isInTable(parent)) {
    const cause = `<${tag.name}> cannot be straight inside <${parent.name}>, so a browser moves it out of the table`;
    return fault(tag, cause, CELL_REMEDY, parent);
  }
  const name = into?.name ?? 'body';
  const cause = `<${tag.name}> comes after the end of <${name}>, so a browser moves it in there`;
  return fault(tag, cause, `Write it before </${name}>.`, into);
}

/** For text that is more than white space, written straight inside `parent`. */
export function strayText(parent: Tag | undefined): Fault | undefined {
  if (parent?.name === 'head') {
    return fault(parent, '<head> holds text, so a browser ends it there', 'Move the text into the <body>.');
  }
  if (!isInTable(parent) || !parent.element?.namespaceURI.endsWith('xhtml')) return undefined;
  return fault(
    parent,
    `<${parent.name}> holds text outside a cell, so a browser moves that out of the table`,
    CELL_REMEDY,
  );
}

export const textAfterBody = (body: Tag): Fault =>
  fault(body, 'Text comes after the end of <body>, so a browser moves it in there', 'Write it before </body>.');

export const emptied = (form: Tag): Fault =>
  fault(
    form,
    `<form> cannot be straight inside <${form.outer?.name ?? 'table'}>, so a browser leaves it empty`,
    'Put the form around the table, or inside a cell. Fields elsewhere can join it with form="its-id".',
    form.outer,
  );

export const outsideRow = (cell: Tag): Fault =>
  fault(cell, `<${cell.name}> is outside a row, so a browser adds one around it`, 'Put it inside a <tr>.', cell.outer);

export const unclosed = (tag: Tag): Fault => ({
  ...fault(
    tag,
    `<${tag.name}> has no end tag, so a browser may put what follows inside it`,
    `Add </${tag.name}>. In raw markup, /> does not close an element.`,
  ),
  unpaired: tag.name,
});

export const unopened = (name: string, around: Tag): Fault => ({
  ...fault(
    around,
    `</${name}> has no start tag, so a browser ends another element with it, or drops it`,
    'Remove it from the raw markup, or add its start tag.',
  ),
  unpaired: name,
});
