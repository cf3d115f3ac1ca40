// Finds which holes of a script stand inside a literal. This decides only whether data gets quotes:
// data is escaped so that it cannot run either way, so a wrong guess costs a syntax error and no more.

const BEFORE_REGEXP = /(?:^|[(,=:[!&|?{};+\-*%<>~^]|\b(?:return|typeof|case|in|of|void|yield|await))$/;
const LONGEST_KEYWORD = 8;

class ScriptScan {
  /** What ends the literal or comment that is open; empty in code. */
  closer = '';
  /** One entry per open brace: whether closing it returns to a template literal. */
  private readonly braces: boolean[] = [];
  private recentCode = '';

  read(text: string): void {
    for (let index = 0; index < text.length; ) index += this.step(text, index);
    // The hole that follows is a value.
    if (this.closer === '') this.recentCode = '0';
  }

  /** Returns how many characters it used. */
  step(text: string, index: number): number {
    return 1 + (this.closer === '' ? this.inCode(text, index) : this.inLiteral(text, index));
  }

  get isInComment(): boolean {
    return this.closer === '\n' || this.closer === '*/';
  }

  /** The expressions inside a template literal do not count. */
  get isInOuterCode(): boolean {
    return this.closer === '' && !this.braces.includes(true);
  }

  /** Both kinds of step return how many further characters they used. */
  private inCode(text: string, index: number): number {
    const character = text[index];
    if (character === '/' && (text[index + 1] === '/' || text[index + 1] === '*')) {
      this.closer = text[index + 1] === '/' ? '\n' : '*/';
      return 1;
    }
    if (character === '"' || character === "'" || character === '`') this.closer = character;
    else if (character === '/' && BEFORE_REGEXP.test(this.recentCode)) this.closer = '/';
    else if (character === '{') this.braces.push(false);
    else if (character === '}' && this.braces.pop()) this.closer = '`';
    if (character > ' ') {
      const gap = text[index - 1] <= ' ' ? ' ' : '';
      this.recentCode = (this.recentCode + gap + character).slice(-LONGEST_KEYWORD);
    }
    return 0;
  }

  private inLiteral(text: string, index: number): number {
    const { closer, isInComment } = this;
    const character = text[index];
    if (character === '\\' && !isInComment) return 1;
    if (closer === '`' && text.startsWith('${', index)) {
      this.braces.push(true);
      this.closer = '';
      this.recentCode = '{';
      return 1;
    }
    if (closer === '/' && character === '[') this.closer = ']';
    else if (character === '\n' && closer !== '`' && closer !== '*/') this.closer = '';
    else if (text.startsWith(closer, index)) {
      this.closer = closer === ']' ? '/' : '';
      if (!isInComment) this.recentCode = '0';
      return closer.length - 1;
    }
    return 0;
  }
}

/** For each hole between the texts, whether it is inside a string, a regular expression or a comment. */
export function holesInLiterals(texts: readonly string[]): boolean[] {
  const scan = new ScriptScan();
  return texts.slice(0, -1).map((text) => {
    scan.read(text);
    return scan.closer !== '';
  });
}

/** The script with its comments blanked, and each literal as one `"`. Every other character keeps its offset. */
export function withoutLiterals(text: string): string {
  const scan = new ScriptScan();
  let code = '';
  for (let index = 0; index < text.length; ) {
    const { isInOuterCode, isInComment } = scan;
    const length = scan.step(text, index);
    if (isInOuterCode && !scan.isInComment) code += scan.isInOuterCode ? text[index] : '"';
    else code += isInComment && text[index] === '\n' ? '\n' : ' '.repeat(length);
    index += length;
  }
  return code;
}
