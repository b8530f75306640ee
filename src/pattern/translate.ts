import type { Pattern } from '../schema/domain.ts';
import { patternError } from './tree.ts';

const ANY = '[\\s\\S]';

const POSIX_CLASSES = new Map(
  Object.entries({
    alnum: '0-9A-Za-z',
    alpha: 'A-Za-z',
    ascii: '\\x00-\\x7f',
    blank: ' \\t',
    cntrl: '\\x00-\\x1f\\x7f',
    digit: '0-9',
    graph: '!-~',
    lower: 'a-z',
    print: ' -~',
    punct: '!-\\/:-@\\[-`{-~',
    space: '\\s',
    upper: 'A-Z',
    word: '\\w',
    xdigit: '0-9A-Fa-f',
  }),
);

const WORD_START = '\\b(?=\\w)';
const WORD_END = '\\b(?!\\w)';
const ESCAPES: Record<string, string> = {
  A: '^',
  Z: '$',
  z: '$',
  m: WORD_START,
  M: WORD_END,
  y: '\\b',
  Y: '\\B',
  h: '[ \\t]',
};
const CONTROL_ESCAPES: Record<string, string> = { a: '\\x07', e: '\\x1b' };

/** A regular expression that matches just this text. */
export function quoteText(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

function quoteInClass(character: string): string {
  return character === '-' ? '\\-' : quoteText(character);
}

/** A cursor over code points. */
class Reader {
  readonly text: string;
  at = 0;

  constructor(text: string) {
    this.text = text;
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  next(problem = 'ends too early'): string {
    if (this.done) throw patternError(this.text, problem);
    const character = String.fromCodePoint(this.text.codePointAt(this.at) ?? 0);
    this.at += character.length;
    return character;
  }

  take(token: RegExp): RegExpExecArray | undefined {
    token.lastIndex = this.at;
    const match = token.exec(this.text) ?? undefined;
    this.at += match?.[0].length ?? 0;
    return match;
  }
}

/** What follows a backslash. */
function readEscape(reader: Reader, inClass: boolean): string {
  const code = reader.take(/[xu]\{([\da-f]+)\}|U([\dA-Fa-f]{8})|x([\dA-Fa-f])(?![\dA-Fa-f])/iy);
  if (code) return `\\u{${code[1] ?? code[2] ?? code[3]}}`;
  const property = reader.take(/([pP])(?:\{([^}]*)\}|([A-Z]))/y);
  if (property) return `\\${property[1]}{${property[2] ?? property[3]}}`;
  const quoted = reader.take(/Q(.*?)(?:\\E|$)/sy);
  if (quoted) return Array.from(quoted[1], inClass ? quoteInClass : quoteText).join('');
  const character = reader.next('ends in a backslash');
  if (!/[0-9A-Za-z]/.test(character)) return inClass ? quoteInClass(character) : quoteText(character);
  return CONTROL_ESCAPES[character] ?? (inClass ? undefined : ESCAPES[character]) ?? `\\${character}`;
}

/** What follows an opening bracket. As in POSIX, a closing bracket that comes first is a member. */
function readClass(reader: Reader, plain: boolean): string {
  let source = reader.take(/\^/y) ? '[^' : '[';
  for (let first = true; ; first = false) {
    const named = plain ? undefined : reader.take(/\[:(\w+):\]|\[([.=])(.)\2\]/uy);
    if (named) {
      const members = named[3] ? quoteInClass(named[3]) : POSIX_CLASSES.get(named[1]);
      if (!members) throw patternError(reader.text, `names the unknown class ${named[0]}`);
      source += members + (named[1] && reader.take(/-/y) ? '\\-' : '');
      continue;
    }
    const character = reader.next('has a [ that is never closed');
    if (character === ']' && !first) return `${source}]`;
    if (character !== '\\' || plain) source += quoteText(character);
    else {
      const escaped = readEscape(reader, true);
      source += escaped + (/^\\[dswp]/i.test(escaped) && reader.take(/-/y) ? '\\-' : '');
    }
  }
}

function fromRegex(text: string, ignoreCase: boolean, dotAll: boolean): [string, boolean] {
  const reader = new Reader(text);
  if (reader.take(/\*\*\*=/y)) return [quoteText(text.slice(reader.at)), ignoreCase];
  reader.take(/\*\*\*:/y);
  const [, flags = '', off = ''] = reader.take(/\(\?([a-z]*)(?:-([a-z]+))?\)/y) ?? [];
  const unknown = /[^icmnpqstwxu]/.exec(flags);
  if (unknown) throw patternError(text, `has the flag ${unknown[0]}, which is not supported`);
  const caseless = flags.includes('i') || (ignoreCase && !flags.includes('c') && !off.includes('i'));
  if (flags.includes('q')) return [quoteText(text.slice(reader.at)), caseless];
  const lines = /[mnw]/.test(flags);
  const dot = flags.includes('s') || (dotAll && !/[mnp]/.test(flags)) ? ANY : '.';
  let source = '';
  while (!reader.done) {
    if (reader.take(/\(\?#[^)]*\)/y) || (flags.includes('x') && reader.take(/\s+|#.*/y))) continue;
    const boundary = reader.take(/\[\[:([<>]):\]\]/y);
    const count = reader.take(/\{\d+(?:,\d*)?\}/y);
    if (boundary) source += boundary[1] === '<' ? WORD_START : WORD_END;
    if (count) source += count[0];
    if (boundary || count) continue;
    if (reader.take(/\(\?P(?=<)/y)) source += '(?';
    const character = reader.next();
    if (character === '\\') source += readEscape(reader, false);
    else if (character === '[') source += readClass(reader, false);
    else if (character === '.') source += dot;
    else if (lines && character === '^') source += '(?<![^\\n])';
    else if (lines && character === '$') source += '(?![^\\n])';
    else source += '{}]'.includes(character) ? `\\${character}` : character;
  }
  return [source, caseless];
}

function fromWildcards(syntax: 'like' | 'glob' | 'similar', text: string, escapeCharacter: string): string {
  const [many, one] = syntax === 'glob' ? '*?' : '%_';
  const reader = new Reader(text);
  let source = '';
  while (!reader.done) {
    const character = reader.next();
    if (character === escapeCharacter) source += quoteText(reader.done ? character : reader.next());
    else if (character === many) source += source.endsWith(`${ANY}*`) ? '' : `${ANY}*`;
    else if (character === one) source += ANY;
    else if (character === '[' && syntax !== 'like') source += readClass(reader, syntax === 'glob');
    else source += syntax === 'similar' && '|*+?{}()'.includes(character) ? character : quoteText(character);
  }
  return syntax === 'similar' ? `^(?:${source})$` : `^${source}$`;
}

export interface TranslateOptions {
  ignoreCase?: boolean;
  /** The escape character of LIKE and SIMILAR TO: a backslash unless given, and none if empty. */
  escape?: string;
  /** A regular expression's dot matches a line break too. */
  dotAll?: boolean;
}

/** A pattern as SQL spells it, in JavaScript's syntax. */
export function toPattern(
  syntax: 'like' | 'glob' | 'regex' | 'similar',
  text: string,
  options: TranslateOptions = {},
): Pattern {
  const [source, ignoreCase] =
    syntax === 'regex'
      ? fromRegex(text, options.ignoreCase ?? false, options.dotAll ?? false)
      : [fromWildcards(syntax, text, syntax === 'glob' ? '' : (options.escape ?? '\\')), options.ignoreCase];
  return ignoreCase ? { source, ignoreCase } : { source };
}

const MASK_CLASSES: Record<string, string> = { A: '[A-Z]', a: '[a-z]', 0: '[0-9]' };

/** `A` is an upper-case letter, `a` a lower-case one and `0` a digit; a backslash makes the next character literal. */
export function maskPattern(mask: string): Pattern {
  const reader = new Reader(mask);
  let source = '';
  while (!reader.done) {
    const character = reader.next();
    source += MASK_CLASSES[character] ?? quoteText(character === '\\' ? reader.next('ends in a backslash') : character);
  }
  return { source: `^${source}$` };
}
