// Nothing may be written ahead of the doctype: it would put the page in quirks mode.
import { nextOutput, Output, type Part, type Reading, Slot } from '../../render/order/part.js';
import { toText } from '../../render/output/writer.js';

const TAG_REST = '(?:\\s(?:"[^"]*"|[^">])*)?>';
const OPENING = new RegExp(`^\\s*<!doctype[^>]*>(?:\\s*<html${TAG_REST})?(?:\\s*<head${TAG_REST})?`, 'i');

export function opensDocument(part: Part): boolean {
  const next = nextOutput(part);
  return next instanceof Output && OPENING.test(toText(next.chunk));
}

/** Readers for which the search has ended, so that many items before the first output do not each repeat it. */
const searched = new WeakSet<Reading>();

/** If the doctype is yet to come, writes it now, with the start of the head. Returns false if that is not yet known. */
export function writeOpening(reading: Reading, part: Part): boolean {
  if (reading.recent.length > 0 || searched.has(reading)) return true;
  const next = nextOutput(part);
  if (next instanceof Slot) return false;
  searched.add(reading);
  const text = next ? toText(next.chunk) : '';
  const opening = OPENING.exec(text)?.[0];
  if (next && opening) {
    reading.write(opening);
    next.chunk = text.slice(opening.length);
  }
  return true;
}
