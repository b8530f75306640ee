import type { Expression } from '../../expression/ast.ts';
import { parseExpression } from '../../expression/parse.ts';
import { FORMAT_RULES } from '../../expression/rules.ts';
import { errorAt, SeederError } from '../../schema/errors.ts';
import type { Span } from '../definition.ts';

export const BARE_NAME = String.raw`[\p{L}\p{N}_$][\p{L}\p{M}\p{N}_$]*`;
export const CLAUSE_START = /(rows|unique|primary[ \t_]*key|foreign[ \t_]*key|check|transform)[ \t]*\(/iy;

const COLUMN_START = new RegExp(String.raw`"|${BARE_NAME}[ \t]*#`, 'uy');
const BLANKS = /[^\S\n]*/y;
const SPACE = /\s*/y;
const COMMENT = /--[^\n]*/y;
const FIELD_END = /[#@\n]|--|$/y;
const DOUBLED_QUOTES = /''([\p{L}\p{N}_][\p{L}\p{N}_.-]*)''(?!')/uy;
const ESCAPED_STRING = /e'(?:[^'\\]|\\.|'')*'/isy;

/** A place in a format's text, shared by the parts of the parser. */
export class Scanner {
  readonly text: string;
  at = 0;

  constructor(text: string) {
    this.text = text;
  }

  get char(): string {
    return this.text[this.at] ?? '';
  }

  /** The pattern must be sticky. */
  peek(pattern: RegExp, at = this.at): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  match(pattern: RegExp): RegExpExecArray | null {
    const found = this.peek(pattern);
    if (found) this.at += found[0].length;
    return found;
  }

  /** Skips blanks, and takes the symbol if it comes next. */
  take(symbol: string): boolean {
    this.skipBlanks();
    if (!this.text.startsWith(symbol, this.at)) return false;
    this.at += symbol.length;
    return true;
  }

  skipBlanks(): void {
    this.match(BLANKS);
  }

  skipSpace(): void {
    this.match(SPACE);
  }

  skipSpaceAndComments(): void {
    do this.skipSpace();
    while (this.match(COMMENT));
  }

  atFieldEnd(): boolean {
    this.skipBlanks();
    return this.peek(FIELD_END) !== null;
  }

  startsBlock(at: number): boolean {
    return this.peek(COLUMN_START, at) !== null || this.peek(CLAUSE_START, at) !== null;
  }

  spanFrom(start: number): Span {
    return { offset: start, length: this.text.slice(start, this.at).trimEnd().length };
  }

  error({ offset, length }: Span, message: string, hint?: string): SeederError {
    return errorAt(this.text, offset, length, message, hint);
  }

  unexpected(wanted: string, hint?: string): SeederError {
    const found = this.peek(/[\p{L}\p{N}_]{1,40}|[^\n]/uy)?.[0];
    const seen = found ? `found ${JSON.stringify(found)}` : `the ${this.char ? 'line' : 'format'} ends`;
    return this.error({ offset: this.at, length: found?.length ?? 1 }, `Expected ${wanted}, but ${seen}.`, hint);
  }

  /** What stands between the quotes that open here, in which a doubled quote is one. */
  quoted(): string {
    const start = this.at;
    const quote = this.char;
    let end = this.text.indexOf(quote, start + 1);
    while (end >= 0 && this.text[end + 1] === quote) end = this.text.indexOf(quote, end + 2);
    const body = this.text.slice(start + 1, end);
    // A forgotten quote pairs up with the next line's opening one, and a word follows that.
    if (end < 0 || (body.includes('\n') && this.peek(/[\p{L}\p{N}]/uy, end + 1))) {
      const hint = `End it with ${quote}. Inside quotes, write ${quote} twice.`;
      throw this.error({ offset: start, length: 1 }, 'This quote is never closed.', hint);
    }
    this.at = end + 1;
    return body.replaceAll(quote + quote, quote);
  }

  /** A string in any of its spellings, if one starts here. */
  string(): string | undefined {
    const start = this.at;
    const doubled = this.match(DOUBLED_QUOTES);
    if (doubled) return doubled[1];
    if (this.match(ESCAPED_STRING)) {
      const literal = this.expressionIn(this.spanFrom(start));
      if (literal.kind === 'string') return literal.value;
    }
    return this.char === "'" || this.char === '"' ? this.quoted() : undefined;
  }

  expressionIn({ offset, length }: Span): Expression {
    const source = this.text.slice(offset, offset + length);
    return relocated(
      this.text,
      (at) => offset + at,
      () => parseExpression(source, FORMAT_RULES),
    );
  }
}

/** Runs a parser on a part of `text`, and makes its errors point into the whole. */
export function relocated<T>(text: string, offsetOf: (offsetInPart: number) => number, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof SeederError) || !error.position) throw error;
    throw errorAt(text, offsetOf(error.position.offset), error.position.length, error.message, error.hint);
  }
}
