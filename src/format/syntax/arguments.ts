import type { Argument, Span } from '../definition.ts';
import { LIMITS } from '../limits.ts';
import { isNumberText } from '../numbers.ts';
import { ambiguous, checkSeparator, readBareText } from './bare-text.ts';
import { BARE_NAME, type Scanner } from './scanner.ts';
import { printString, quoteHint } from './spelling.ts';
import { neverClosed } from './sql.ts';

export interface Placed {
  value: Argument;
  span: Span;
}

export interface ArgumentList {
  positional: Placed[];
  /** The span covers the name and the value. */
  named: Map<string, Placed>;
}

const KEY = new RegExp(String.raw`(${BARE_NAME}|"[^"\n]*")[ \t]*=>`, 'uy');
const CALL = /([\p{L}_][\p{L}\p{N}_.]*)\(/uy;
const COLUMN = /%%([^\n]{1,256}?)%%/y;
const QUOTED_PATH = /(?:"[^"\n]*"|\w+)(?:\.(?:"[^"\n]*"|\w+)){1,2}/y;
/** Colons that cannot be a weight's. */
const CLOCK = /(?:\d{4}-\d\d-\d\d[ T]\d\d?:\d\d(?::\d\d)?|\d\d?:\d\d:\d\d)(?:\.\d+)?(?:Z|[+-]\d\d(?::?\d\d)?)?/y;
const ENDS_VALUE = String.raw`[,:)\]\n]|\.\.(?![/\\])|=>`;
const ENDS_OUTSIDE = new RegExp(`${ENDS_VALUE}|[#@]|--`, 'y');
const ENDS_IN_PARENTHESES = new RegExp(ENDS_VALUE, 'y');
const REST_OF_ITEM = /[^,#@\n]*/y;
const WEIGHT = /:[ \t]*((?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d{1,3})?)(?=[ \t\r]*(?:[,)\]#@\n]|--|$))/iy;
const TIME_OF_DAY = /^([01]?\d|2[0-3]):[0-5]\d$/;

export const textArgument = (value: string): Argument => ({ kind: 'string', value });

export const numberArgument = (text: string | number): Argument => ({ kind: 'number', text: String(text) });

function bareArgument(word: string): Argument {
  const digits = /^[+-]?\d{1,3}(_\d{3})+(\.\d+)?$/.test(word) ? word.replaceAll('_', '') : word;
  if (isNumberText(digits)) return numberArgument(digits);
  if (/^(true|false|null)$/i.test(word)) return { kind: 'string', value: word.toLowerCase(), keyword: true };
  return textArgument(word);
}

/** Reads one run of arguments. Each bracket gets a reader of its own. */
class ArgumentReader {
  private readonly scanner: Scanner;
  /** The closing brackets that are awaited. */
  private readonly awaited: string;
  /** Under `per`, `10:30` cannot be a time. */
  private counting: boolean;

  constructor(scanner: Scanner, awaited: string, counting = false) {
    this.scanner = scanner;
    this.awaited = awaited;
    this.counting = counting;
  }

  list(takesNames: boolean): ArgumentList {
    const { scanner } = this;
    const list: ArgumentList = { positional: [], named: new Map() };
    this.skip();
    if (this.awaited ? scanner.char === this.awaited.at(-1) : scanner.atFieldEnd()) return list;
    do {
      const start = scanner.at;
      const key = takesNames ? scanner.match(KEY)?.[1].replace(/^"|"$/g, '') : undefined;
      if (takesNames) this.counting = key?.toLowerCase() === 'per';
      this.skip();
      const placed = { value: this.item(), span: scanner.spanFrom(start) };
      if (key === undefined && list.named.size > 0) {
        throw scanner.error(placed.span, 'An argument without a name must come before those with names.');
      }
      if (key === undefined) list.positional.push(placed);
      else if (list.named.has(key)) throw scanner.error(placed.span, `The argument ${key} is given twice.`);
      else list.named.set(key, placed);
    } while (this.comma());
    if (takesNames || !this.counting) this.refuseTimes(list);
    return list;
  }

  private skip(): void {
    if (this.awaited.includes(')')) this.scanner.skipSpace();
    else if (this.awaited) this.scanner.skipSpaceAndComments();
    else this.scanner.skipBlanks();
  }

  /** After a comma the arguments go on, on the next line too. */
  private comma(): boolean {
    const { scanner } = this;
    this.skip();
    if (!scanner.take(',')) return false;
    const after = scanner.at;
    if (this.awaited) this.skip();
    else if (scanner.atFieldEnd()) {
      scanner.skipSpaceAndComments();
      if (scanner.atFieldEnd() || (scanner.char !== '"' && scanner.startsBlock(scanner.at))) {
        throw scanner.error({ offset: after - 1, length: 1 }, 'No argument follows this comma.', 'Remove it.');
      }
    }
    return true;
  }

  /** `1:60, 2:25` are weights, but `09:00` and `9:30, 17:30` may be times. */
  private refuseTimes({ positional, named }: ArgumentList): void {
    const { scanner } = this;
    const textOf = ({ span }: Placed): string => scanner.text.slice(span.offset, span.offset + span.length);
    const texts = positional.map(textOf);
    const allTimes = texts.every((text) => TIME_OF_DAY.test(text));
    const doubtful =
      positional.find(
        (_, at) => TIME_OF_DAY.test(texts[at]) && (/^0\d|:0/.test(texts[at]) || (allTimes && texts[at][2] === ':')),
      ) ?? [...named.values()].find((item) => TIME_OF_DAY.test(textOf(item).replace(/^.*=>\s*/s, '')));
    if (!doubtful) return;
    const time = textOf(doubtful).replace(/^.*=>\s*/s, '');
    const hint = `For a time, write ${printString(time)}. For a weight, write ${time.replace(':', ': ')}.`;
    throw scanner.error(
      doubtful.span,
      `${time} can be read in two ways: as a time, or as a value and its weight.`,
      hint,
    );
  }

  private item(): Argument {
    const { scanner } = this;
    const start = scanner.at;
    let value = this.atom();
    if (scanner.take('..')) {
      if (scanner.peek(/[ \t]*([.,)\]#@\r\n]|$)/y)) {
        throw ambiguous(scanner, start, REST_OF_ITEM, '.. makes a range, which needs two ends');
      }
      scanner.skipBlanks();
      value = { kind: 'range', min: value, max: this.atom() };
    }
    scanner.skipBlanks();
    if (scanner.char === ':') value = this.weighted(value, start);
    scanner.skipBlanks();
    if (scanner.peek(/[,#@\n)\]]|--|$/y)) return value;
    const rest = scanner.text.slice(start, scanner.at) + scanner.peek(REST_OF_ITEM)?.[0];
    const isQuoted = /^['"]/.test(rest);
    throw scanner.unexpected('a comma', isQuoted ? "Inside quotes, write a quote twice: 'O''Brien'." : quoteHint(rest));
  }

  private weighted(value: Argument, start: number): Argument {
    const { scanner } = this;
    const option = scanner.peek(/(nulls|unique|group|per)[ \t]*:/iy, start)?.[1];
    if (option) {
      const hint = `Write ${option} => …, or '${option}' in quotes if it is a value.`;
      throw scanner.error(scanner.spanFrom(start), 'An option is named with =>, not with a colon.', hint);
    }
    const weight = Number(scanner.match(WEIGHT)?.[1]);
    if (Number.isFinite(weight)) return { kind: 'weighted', value, weight };
    throw ambiguous(scanner, start, REST_OF_ITEM, 'a colon starts a weight, which is a number from 0 up');
  }

  private inner(close: string): Argument[] {
    const { scanner } = this;
    const open = scanner.at - 1;
    if (this.awaited.length >= LIMITS.nesting) {
      throw scanner.error({ offset: open, length: 1 }, `Arguments nest at most ${LIMITS.nesting} levels deep.`);
    }
    const { positional } = new ArgumentReader(scanner, this.awaited + close, this.counting).list(false);
    if (!scanner.take(close)) throw neverClosed(scanner, open);
    return positional.map(({ value }) => value);
  }

  private call(name: string, start: number): Argument {
    const args = this.inner(')');
    if (name.toLowerCase() !== 'param') return { kind: 'call', name, args };
    const [first, fallback] = args;
    if (first?.kind !== 'string' || args.length > 2) {
      const hint = 'Write param(name, default), and give it a value with --set name=value.';
      throw this.scanner.error(this.scanner.spanFrom(start), 'param takes a name and one default.', hint);
    }
    return { kind: 'param', name: first.value, ...(fallback && { fallback }) };
  }

  private atom(): Argument {
    const { scanner } = this;
    const start = scanner.at;
    if (scanner.peek(QUOTED_PATH)?.[0].includes('"')) {
      return textArgument(scanner.match(QUOTED_PATH)?.[0].replaceAll('"', '') ?? '');
    }
    const text = scanner.string() ?? scanner.match(CLOCK)?.[0];
    if (text !== undefined) return textArgument(text);
    if (scanner.take('[')) return { kind: 'list', items: this.inner(']') };
    const column = scanner.match(COLUMN);
    if (column) return { kind: 'column', name: column[1].trim() };
    const call = scanner.match(CALL);
    return call ? this.call(call[1], start) : this.bare();
  }

  private bare(): Argument {
    const { scanner } = this;
    const start = scanner.at;
    if (scanner.peek(/%%/y)) throw scanner.unexpected('a column as %%name%%');
    const word = readBareText(scanner, this.awaited.includes(')') ? ENDS_IN_PARENTHESES : ENDS_OUTSIDE);
    if (word === '') throw scanner.unexpected('a value', "Text with #, @ or a colon goes in quotes, and '' is empty.");
    checkSeparator(scanner, start);
    const key = /^(\w+)[ \t]*=/.exec(word)?.[1];
    if (key) {
      const hint = `Write ${key} => …. ${quoteHint(word)}`;
      throw scanner.error(scanner.spanFrom(start), 'An argument is named with =>, not with =.', hint);
    }
    return bareArgument(word);
  }
}

/** Up to the end of the field. */
export function readArguments(scanner: Scanner): ArgumentList {
  return new ArgumentReader(scanner, '').list(true);
}

/** Up to and including the parenthesis that closes the one at `open`. */
export function readArgumentsInParentheses(scanner: Scanner, open: number): ArgumentList {
  const list = new ArgumentReader(scanner, ')').list(true);
  if (!scanner.take(')')) throw neverClosed(scanner, open);
  return list;
}

export function valuesOf({ positional, named }: ArgumentList): { args: Argument[]; named: Record<string, Argument> } {
  return {
    args: positional.map(({ value }) => value),
    named: Object.fromEntries([...named].map(([key, { value }]) => [key, value])),
  };
}
