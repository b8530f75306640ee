import { errorAt } from '../../schema/errors.ts';
import type { ExpressionRules } from '../rules.ts';

export interface Token {
  /** A `name` is quoted and a `word` is not. `either` is a name if there is such a column, and else a string. */
  kind: 'word' | 'name' | 'either' | 'string' | 'number' | 'bytes' | 'bits' | 'symbol' | 'end';
  /** Without quotes and escapes. */
  value: string;
  /** A word in lower case, or a symbol; empty for the rest, so that they match no keyword. */
  key: string;
  start: number;
  end: number;
}

const SPACE = /\s+|--[^\n]*/y;
const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_$]*/uy;
const NUMBER = /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[+-]?\d+)?/iy;
const HEX = /0x[0-9a-f]+/iy;
const PLACEHOLDER = /%%[^%\n]{1,200}%%/y;
const DOLLAR_TAG = /\$(?:[a-z_]\w{0,62})?\$/iy;
const SYMBOL =
  /!~~\*|!~~|~~\*|!~\*|->>|#>>|<=>|<<=|>>=|<->|-\|-|\|\|\/|\|\/|::|:=|=>|<=|>=|<>|!=|==|\|\||&&|&<|&>|<<|>>|->|#>|#-|@>|<@|@@|@\?|\^@|\?\||\?&|~~|~\*|!~|~=|\.\.|[-+*/%^&|#~!?@<>=(),.:[\]]/y;
const CHARSET = /^_(utf8(mb[34])?|utf16(le)?|utf32|ucs2|latin\d|ascii|binary|cp\d+|gbk|big5|[su]jis|euckr|koi8[ru])$/;
const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b' };
const CODE_ESCAPE = /x[0-9a-f]{1,2}|u[0-9a-f]{4}|[0-7]{1,3}/iy;
const MAX_NUMBER_LENGTH = 1000;

type Unescape = (text: string, at: number) => [value: string, length: number];

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** `\%` and `\_` keep their backslash, for LIKE. */
const plainEscape: Unescape = (text, at) => {
  const char = text[at] ?? '';
  if (char === '%' || char === '_') return [`\\${char}`, 1];
  return [CONTROLS[char] ?? (char === '0' ? '\0' : char === 'Z' ? '\x1a' : char), 1];
};

const codeEscape: Unescape = (text, at) => {
  const code = matchAt(CODE_ESCAPE, text, at);
  const char = text[at] ?? '';
  if (!code) return [CONTROLS[char] ?? (char === 'f' ? '\f' : char), 1];
  const point = /^\d/.test(code) ? Number.parseInt(code, 8) : Number.parseInt(code.slice(1), 16);
  return [String.fromCharCode(point), code.length];
};

function quoted(text: string, start: number, close: string, decode?: Unescape): [value: string, end: number] {
  let value = '';
  for (let at = start + 1; at < text.length; at++) {
    const char = text[at];
    if (char === '\\' && decode) {
      const [escaped, length] = decode(text, at + 1);
      value += escaped;
      at += length;
    } else if (char !== close) value += char;
    else if (text[at + 1] === close) value += text[++at];
    else return [value, at + 1];
  }
  throw errorAt(text, start, 1, 'This quote is never closed.', `End it with ${close}.`);
}

/** MySQL 8's catalog escapes the whole text once more, so that a string reads `\'it\\\'s\'`. */
function twiceQuoted(text: string, start: number): [value: string, end: number] {
  let inner = '';
  let escaping = false;
  for (let at = start + 2; at < text.length; at++) {
    const char = text[at] === '\\' ? (text[++at] ?? '') : text[at];
    if (char === "'" && !escaping) return [quoted(`'${inner}'`, 0, "'", plainEscape)[0], at + 1];
    escaping = char === '\\' && !escaping;
    inner += char;
  }
  throw errorAt(text, start, 2, 'This quote is never closed.');
}

type Read = [kind: Token['kind'], value: string, end: number];

function readWord(text: string, at: number, word: string, rules: ExpressionRules): Read {
  const end = at + word.length;
  const prefix = word.toLowerCase();
  if (rules.backslashEscapes && CHARSET.test(prefix) && /^ ?(\\?'|0x|x')/i.test(text.slice(end, end + 3))) {
    const [kind, value, stop] = read(text, text[end] === ' ' ? end + 1 : end, rules);
    const decoded = kind === 'bytes' && prefix !== '_binary';
    return decoded ? ['string', Buffer.from(value, 'hex').toString(), stop] : [kind, value, stop];
  }
  if (text[end] !== "'") return ['word', word, end];
  if (prefix === 'n') return read(text, end, rules);
  if (prefix === 'e') return ['string', ...quoted(text, end, "'", codeEscape)];
  if (prefix !== 'x' && prefix !== 'b') return ['word', word, end];
  const [digits, stop] = quoted(text, end, "'");
  if (prefix === 'b' && /^[01]*$/.test(digits)) return ['bits', digits, stop];
  if (prefix === 'x' && /^[0-9a-f]*$/i.test(digits) && digits.length % 2 === 0) {
    return ['bytes', digits.toLowerCase(), stop];
  }
  const wanted = prefix === 'b' ? 'zeros and ones' : 'pairs of hexadecimal digits';
  throw errorAt(text, at, stop - at, `This literal must hold ${wanted}.`);
}

function readNumber(text: string, at: number, rules: ExpressionRules): Read | undefined {
  const hex = matchAt(HEX, text, at);
  const digits = hex ?? matchAt(NUMBER, text, at);
  if (!digits) return undefined;
  const end = at + digits.length;
  if (hex && rules.hexLiterals === 'bytes') {
    return ['bytes', (hex.length % 2 ? '0' : '') + hex.slice(2).toLowerCase(), end];
  }
  if (digits.length > MAX_NUMBER_LENGTH || (!hex && /e[+-]?\d{4}/i.test(digits))) {
    throw errorAt(text, at, digits.length, 'This number is too large.', `The limit is ${MAX_NUMBER_LENGTH} digits.`);
  }
  return ['number', hex ? String(BigInt(hex)) : digits, end];
}

function read(text: string, at: number, rules: ExpressionRules): Read {
  const char = text[at] ?? '';
  const escapes = rules.backslashEscapes ? plainEscape : undefined;
  if (char === "'") return ['string', ...quoted(text, at, char, escapes)];
  if (char === '"') return [rules.doubleQuotes, ...quoted(text, at, char, escapes)];
  if (char === '`') return ['name', ...quoted(text, at, char)];
  if (char === '[' && rules.bracketNames) return ['name', ...quoted(text, at, ']')];
  if (escapes && text.startsWith("\\'", at)) return ['string', ...twiceQuoted(text, at)];
  const word = matchAt(WORD, text, at);
  if (word) return readWord(text, at, word, rules);
  const number = readNumber(text, at, rules);
  if (number) return number;
  const placeholder = rules.generatorSyntax && matchAt(PLACEHOLDER, text, at);
  if (placeholder) return ['name', placeholder.slice(2, -2).trim(), at + placeholder.length];
  const tag = matchAt(DOLLAR_TAG, text, at);
  if (tag) {
    const close = text.indexOf(tag, at + tag.length);
    if (close < 0) throw errorAt(text, at, tag.length, 'This quote is never closed.', `End it with ${tag}.`);
    return ['string', text.slice(at + tag.length, close), close + tag.length];
  }
  const symbol = matchAt(SYMBOL, text, at);
  if (symbol) return ['symbol', symbol, at + symbol.length];
  const hint = /[‘’“”]/.test(char) ? `Use straight quotes: 'text' or "name".` : 'Text goes in single quotes.';
  throw errorAt(text, at, 1, `The character ${JSON.stringify(char)} has no meaning here.`, hint);
}

/** The last token is always `end`. */
export function tokenize(text: string, rules: ExpressionRules): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  while (at < text.length) {
    const space = matchAt(SPACE, text, at);
    if (space) at += space.length;
    else if (text.startsWith('/*', at)) {
      const close = text.indexOf('*/', at + 2);
      if (close < 0) throw errorAt(text, at, 2, 'This comment is never closed.', 'End it with */.');
      at = close + 2;
    } else {
      const [kind, value, end] = read(text, at, rules);
      const key = kind === 'word' || kind === 'symbol' ? value.toLowerCase() : '';
      tokens.push({ kind, value, key, start: at, end });
      at = end;
    }
  }
  tokens.push({ kind: 'end', value: '', key: '', start: text.length, end: text.length });
  return tokens;
}
