// The date patterns of strftime, date_format and to_char, each said in terms of Java's.
import { secondsOf } from '../schema/calendar.ts';
import { SeederError } from '../schema/errors.ts';
import { datePattern, padded } from './date-pattern.ts';
import { entryOf } from './rules.ts';
import { civilOf, dayOfYear, weekdayOf } from './values/instant.ts';

type Writer = (value: string) => string;
type Codes = Record<string, string | Writer>;

const weekday = (value: string): number => weekdayOf(civilOf(value).days);
const spaced = (pattern: string): Writer => {
  const write = datePattern(pattern);
  return (value) => write(value).padStart(2);
};

function joined(parts: Writer[]): Writer {
  return (value) => parts.reduce((text, part) => text + part(value), '');
}

const writerOf = (code: string | Writer): Writer => (typeof code === 'string' ? datePattern(code) : code);

function percentPattern(pattern: string, codes: Codes): Writer {
  return joined(
    Array.from(pattern.matchAll(/%(.?)|[^%]+/gs), ([text, letter]) => {
      if (letter === undefined || letter === '%') return () => letter ?? text;
      const code = entryOf(codes, letter);
      if (code) return writerOf(code);
      const hint = `It takes %${Object.keys(codes).join(', %')}.`;
      throw new SeederError('format', `The date pattern ${pattern} has ${text}, which is not known.`, { hint });
    }),
  );
}

const SHARED_CODES: Codes = {
  Y: 'yyyy',
  m: 'MM',
  d: 'dd',
  j: 'DDD',
  H: 'HH',
  I: 'hh',
  S: 'ss',
  T: 'HH:mm:ss',
  p: 'a',
  w: (value) => String(weekday(value)),
};

export const strftimePattern = (pattern: string): Writer =>
  percentPattern(pattern, {
    ...SHARED_CODES,
    M: 'mm',
    f: 'ss.SSS',
    F: 'yyyy-MM-dd',
    R: 'HH:mm',
    G: 'YYYY',
    V: 'ww',
    e: spaced('d'),
    k: spaced('H'),
    l: spaced('h'),
    s: (value) => String(secondsOf(value)),
    u: (value) => String(weekday(value) || 7),
    W: (value) => padded(Math.floor((dayOfYear(civilOf(value)) + 6 - ((weekday(value) + 6) % 7)) / 7), 2),
  });

export const dateFormatPattern = (pattern: string): Writer =>
  percentPattern(pattern, {
    ...SHARED_CODES,
    a: 'EEE',
    b: 'MMM',
    c: 'M',
    e: 'd',
    f: 'SSSSSS',
    h: 'hh',
    i: 'mm',
    k: 'H',
    l: 'h',
    M: 'MMMM',
    r: 'hh:mm:ss a',
    s: 'ss',
    v: 'ww',
    W: 'EEEE',
    x: 'YYYY',
    y: 'yy',
  });

/** The longer of two codes that start alike comes first. */
const TO_CHAR_CODES: Codes = {
  YYYY: 'yyyy',
  IYYY: 'YYYY',
  YY: 'yy',
  MONTH: 'MMMM',
  MON: 'MMM',
  MM: 'MM',
  DAY: 'EEEE',
  DY: 'EEE',
  DDD: 'DDD',
  DD: 'dd',
  HH24: 'HH',
  HH12: 'hh',
  HH: 'hh',
  MI: 'mm',
  SS: 'ss',
  MS: 'SSS',
  US: 'SSSSSS',
  AM: 'a',
  PM: 'a',
  IW: 'ww',
  ID: (value) => String(weekday(value) || 7),
  D: (value) => String(weekday(value) + 1),
  Q: 'Q',
};
const TO_CHAR_PART = new RegExp(`"([^"]*)"|(FM)?(${Object.keys(TO_CHAR_CODES).join('|')})|.`, 'gis');
const LONGEST_NAME = 9;

/** A name takes the letter case of its code, and FM takes the padding off. */
function styled(write: Writer, code: string, terse: boolean): Writer {
  const width = !terse && /^(month|day)$/i.test(code) ? LONGEST_NAME : 0;
  return (value) => {
    const text = terse && !/^[MU]S$/i.test(code) ? write(value).replace(/^0+(?=\d)/, '') : write(value).padEnd(width);
    return code === code.toUpperCase() ? text.toUpperCase() : code === code.toLowerCase() ? text.toLowerCase() : text;
  };
}

export function toCharPattern(pattern: string): Writer {
  return joined(
    Array.from(pattern.matchAll(TO_CHAR_PART), ([text, quoted, terse, code]) => {
      if (code) return styled(writerOf(TO_CHAR_CODES[code.toUpperCase()]), code, terse !== undefined);
      if (quoted !== undefined || !/[a-z]/i.test(text) || text === 'T') return () => quoted ?? text;
      const hint = 'Put plain text in double quotes.';
      throw new SeederError('format', `The date pattern ${pattern} has ${text}, which is not known.`, { hint });
    }),
  );
}
