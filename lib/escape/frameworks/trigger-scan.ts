// Finds where each hole of a trigger stands: `event[filter] key:value, event …`. Data between brackets is escaped
// so that it cannot run whether they hold a filter or a selector, so a wrong guess there only breaks the trigger.
import { HOLE_MARK } from '../../errors/position.js';
import { ENDS_VALUE } from './pairs.js';

export interface TriggerPlace {
  /** `open` is wherever the hole may stand for whole triggers or modifiers. */
  readonly kind: 'filter' | 'selector' | 'value' | 'open';
  /** What ends the modifier's value, if the author wrapped it. */
  readonly closer: string;
  /** Whether a string is open between the brackets. */
  readonly inString: boolean;
}

/** Matches the start of one trigger if a bracket after it belongs to a selector, in htmx 2 and 4 alike. */
export const BEFORE_SELECTOR = /^\s*(?:every\s+\S+|(?!every\s)\S+)\s(?:.*\s)?(?:from|target|root):/s;

export const BEFORE_VALUE = /\S\s+\w+:(?:(?:closest|find|next|previous) )?$/;
const INSIDE_VALUE = /\S\s+\w+:(?:(?:closest|find|next|previous) )?\S*$|^\s*every\s+$|[-_:.]\0*$/;

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '{': '}', '<': '>', '"': '"', "'": "'" };

class TriggerScan {
  /** The current trigger so far. */
  private trigger = '';
  private closer = '';
  private depth = 0;
  private isFilter = false;
  private quote = '';

  read(text: string): void {
    for (let index = 0; index < text.length; index++) {
      const character = text[index];
      if (this.quote !== '' && character === '\\') index++;
      else this.step(character);
      this.trigger = character === ',' && this.depth === 0 && this.closer === '' ? '' : this.trigger + character;
    }
  }

  private step(character: string): void {
    if (this.quote !== '') {
      if (character === this.quote) this.quote = '';
    } else if (character === '[') {
      if (this.depth++ === 0) this.isFilter = !BEFORE_SELECTOR.test(this.trigger);
    } else if (this.depth > 0) {
      if (character === ']') this.depth--;
      else if (character === '"' || character === "'") this.quote = character;
    } else if (this.closer !== '') {
      if (character === this.closer && (character !== '>' || this.trigger.endsWith('/'))) this.closer = '';
    } else if (character in CLOSERS && BEFORE_VALUE.test(this.trigger)) this.closer = CLOSERS[character];
  }

  hole(following: string): TriggerPlace {
    const { trigger, closer } = this;
    this.trigger += HOLE_MARK;
    const isValue =
      closer !== '' || /^[-_:.]/.test(following) || (INSIDE_VALUE.test(trigger) && !ENDS_VALUE.test(trigger));
    const bracket = this.isFilter ? 'filter' : 'selector';
    return { kind: this.depth > 0 ? bracket : isValue ? 'value' : 'open', closer, inString: this.quote !== '' };
  }
}

export function triggerPlaces(texts: readonly string[]): TriggerPlace[] {
  const scan = new TriggerScan();
  return texts.slice(0, -1).map((text, index) => {
    scan.read(text);
    return scan.hole(texts[index + 1]);
  });
}
