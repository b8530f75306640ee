// PostgreSQL's output text, under the session's fixed settings, to the form of `Value`.
import { parseTimestamp } from '../../src/schema/calendar.ts';
import type { ColumnType } from '../../src/schema/column-type.ts';
import type { Value } from '../../src/schema/value.ts';
import { type Decoder, decodeInteger } from '../live/decode.ts';

/** Where the quoted member that opens at `start` closes. Arrays escape by a backslash, composites by doubling. */
function closingQuote(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && (text[at] !== '"' || text[at + 1] === '"'))
    at += text[at] === '\\' || text[at] === '"' ? 2 : 1;
  return at;
}

/** The member at `start`, which runs to one of the characters in `ends` unless it is quoted. */
function memberAt(text: string, start: number, ends: string): { member: string; quoted: boolean; end: number } {
  if (text[start] === '"') {
    const close = closingQuote(text, start);
    return { member: text.slice(start + 1, close).replace(/["\\](.)/gs, '$1'), quoted: true, end: close + 1 };
  }
  let end = start;
  while (end < text.length && !ends.includes(text[end])) end++;
  return { member: text.slice(start, end), quoted: false, end };
}

function arrayDecoder(element: ColumnType | undefined): Decoder {
  const decode = element ? decoderFor(element) : String;
  const separator = element?.special === 'box' ? ';' : ',';
  return (text) => {
    const open: Value[][] = [[]];
    // Bounds may come first: [0:1]={1,2}.
    for (let at = text.indexOf('{'); at < text.length; at++) {
      const list = open[open.length - 1];
      if (text[at] === '{') {
        const inner: Value[] = [];
        list.push(inner);
        open.push(inner);
      } else if (text[at] === '}') {
        open.pop();
      } else if (text[at] !== separator) {
        const { member, quoted, end } = memberAt(text, at, `${separator}}`);
        list.push(member === 'NULL' && !quoted ? null : decode(member));
        at = end - 1;
      }
    }
    return open[0][0];
  };
}

function compositeDecoder({ fields = [] }: ColumnType): Decoder {
  const decoders = fields.map(({ type }) => decoderFor(type));
  return (text) => {
    let at = 0;
    return decoders.map((decode) => {
      const { member, quoted, end } = memberAt(text, at + 1, ',)');
      at = end;
      return member === '' && !quoted ? null : decode(member);
    });
  };
}

export function decoderFor(type: ColumnType): Decoder {
  switch (type.kind) {
    case 'integer':
      return decodeInteger;
    case 'decimal':
      // Money is printed as -$1,234.50.
      return (text) => (text.includes('$') ? text.replace(/[$,]/g, '') : text);
    case 'float':
      // NaN and Infinity are not JSON, so they stay text.
      return (text) => (Number.isFinite(Number(text)) ? Number(text) : text);
    case 'boolean':
      return (text) => text === 't';
    case 'text':
      return type.fixedLength ? withoutPadding : String;
    case 'bytes':
      return (text) => text.slice(2);
    case 'timestamp':
      return type.withTimeZone ? (text) => text.replace('+00', '') : String;
    case 'time':
      // A timetz keeps the offset that it was given.
      return type.withTimeZone ? (text) => parseTimestamp(`2000-01-02 ${text}`)?.slice(11) ?? text : String;
    case 'array':
      return arrayDecoder(type.element);
    case 'composite':
      return compositeDecoder(type);
    default:
      return String;
  }
}

function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}
