import type { ColumnType } from '../../src/schema/column-type.ts';
import { plainTextOf } from '../writing/json.ts';
import { type Encoder, numberOr, oneOrZero, plainString, quoteWith, syntaxOf } from '../writing/syntax.ts';
import { rules } from './rules.ts';

/** Even inside a string, sqlcmd acts on a line that says GO and on `$(name)`. A backslash joins two lines. */
const UNSAFE = /([\n\r\0]|\$(?=\())/;

export function string(text: string): string {
  if (!UNSAFE.test(text)) return `N${plainString(text)}`;
  const pieces = text
    .split(UNSAFE)
    .flatMap((piece, at) => (at % 2 === 1 ? `NCHAR(${piece.charCodeAt(0)})` : piece ? `N${plainString(piece)}` : []));
  // A sum is cut at 4,000 characters unless it starts unbounded.
  return `CAST(N'' AS nvarchar(max)) + ${pieces.join(' + ')}`;
}

function encoderFor(type: ColumnType): Encoder {
  switch (type.kind) {
    case 'integer':
    case 'decimal':
    case 'float':
      return numberOr(string);
    case 'boolean':
      return oneOrZero;
    case 'bytes':
      return (value) => `0x${value}`;
    case 'date':
    case 'time':
    case 'uuid':
      return (value) => plainString(String(value));
    case 'timestamp':
      // With the T it reads the same in every language setting.
      return (value) => plainString(String(value).replace(' ', 'T') + (type.withTimeZone ? '+00:00' : ''));
    case 'spatial':
      return (value) => `geometry::STGeomFromText(${string(String(value))}, ${type.srid ?? 0})`;
    default: {
      const text = plainTextOf(type);
      return (value) => string(text(value));
    }
  }
}

export const syntax = syntaxOf(quoteWith(rules.nameQuotes), encoderFor);
