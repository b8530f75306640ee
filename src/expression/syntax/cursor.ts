import { errorAt, type SeederError } from '../../schema/errors.ts';
import type { Expression } from '../ast.ts';
import type { ExpressionRules } from '../rules.ts';
import { type Token, tokenize } from './tokens.ts';

const MAX_NESTING = 200;
/** Everything that walks a tree recurses, so its height is bounded too. */
export const MAX_HEIGHT = 500;
export const SPLIT_HINT = 'Move a part of it to a hidden column.';

/** A place in the tokens, shared by the parts of the parser. */
export class Cursor {
  readonly text: string;
  readonly rules: ExpressionRules;
  private readonly tokens: Token[];
  private readonly grammar: (cursor: Cursor, floor: number) => Expression;
  private at = 0;
  private depth = 0;

  constructor(text: string, rules: ExpressionRules, grammar: Cursor['grammar']) {
    this.text = text;
    this.rules = rules;
    this.grammar = grammar;
    this.tokens = tokenize(text, rules);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)] as Token;
  }

  next(): Token {
    const token = this.peek();
    this.at++;
    return token;
  }

  /** Takes these keywords or symbols if all of them come next. */
  take(...keys: string[]): boolean {
    if (!keys.every((key, ahead) => this.peek(ahead).key === key)) return false;
    this.at += keys.length;
    return true;
  }

  expect(key: string): void {
    if (!this.take(key)) throw this.unexpected(/\w/.test(key) ? key.toUpperCase() : `"${key}"`);
  }

  name(wanted = 'a name'): string {
    if (!['word', 'name', 'either'].includes(this.peek().kind)) throw this.unexpected(wanted);
    return this.next().value;
  }

  /** The last part of a name that may have a schema before it. */
  qualifiedName(wanted: string): string {
    let name = this.name(wanted);
    while (this.take('.')) name = this.name(wanted);
    return name;
  }

  /** An expression whose operators all bind tighter than `floor`. */
  expression(floor = 0): Expression {
    if (++this.depth > MAX_NESTING) {
      throw this.error(`The expression nests more than ${MAX_NESTING} levels deep.`, SPLIT_HINT);
    }
    const result = this.grammar(this, floor);
    this.depth--;
    return result;
  }

  /** Items with commas between them, and the closing symbol. */
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.take(close)) return items;
    do items.push(item());
    while (this.take(','));
    if (!this.take(close)) throw this.unexpected(`"," or "${close}"`);
    return items;
  }

  error(message: string, hint?: string, token = this.peek()): SeederError {
    return errorAt(this.text, token.start, token.end - token.start, message, hint);
  }

  unexpected(wanted: string): SeederError {
    const { kind, start, end } = this.peek();
    const found = kind === 'end' ? 'the expression ends' : `found ${this.text.slice(start, Math.min(end, start + 40))}`;
    return this.error(`Expected ${wanted}, but ${found}.`);
  }
}
