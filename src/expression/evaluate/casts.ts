import { parseTimestamp } from '../../schema/calendar.ts';
import { type ColumnType, isNumeric } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import { isJson } from '../../schema/value.ts';
import { entryOf } from '../rules.ts';
import { parseArray } from '../values/array-text.ts';
import { addInterval, isInfinite, microsOf, secondsOfTime, timeAt } from '../values/instant.ts';
import { formatInterval, parseInterval } from '../values/interval.ts';
import { isNetwork, readNetwork } from '../values/network.ts';
import { sliceText, toHex, trimSpaces } from '../values/text.ts';
import { textWriter } from './as-text.ts';
import { numberCast } from './number-casts.ts';
import { badInput, type Site, UnsupportedExpression } from './operation.ts';
import { DYNAMIC, FLOAT, isDated, isTextual, NULL_TYPE, TEXT } from './types.ts';

/** Never given NULL. */
export type Cast = (value: Value) => Value;

export const same: Cast = (value) => value;

const CLOCK_DAYS: Record<string, number> = { yesterday: -1, today: 0, tomorrow: 1 };
const LOOSE_DATE = /^(\d{4})(?:[-/](\d\d?)[-/](\d\d?)|(\d\d)(\d\d))(?!\d)/;
const ZONE = /(:\d\d(?:\.\d+)?)\s*[+-]\d\d(?::?\d\d){0,2}$/;
const TIME = /^(?:\d{4}-\d\d-\d\d[ T])?(\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?(?:Z|[+-]00(?::00)?)?$/;

function readTimestamp(text: string, zoned: boolean, site: Site): string | undefined {
  const word = text.trim().toLowerCase();
  if (!site.rules.looseTypes && word.length <= 9) {
    if (word === 'infinity' || word === '-infinity') return word;
    if (word === 'now' || word === 'epoch') return word === 'now' ? site.now : '1970-01-01 00:00:00';
    const days = entryOf(CLOCK_DAYS, word);
    if (days !== undefined) return addInterval(site.now.slice(0, 10), { months: 0, days, seconds: 0 });
  }
  const iso = word.replace(LOOSE_DATE, (_, year, month, day, tightMonth, tightDay) =>
    [year, month ?? tightMonth, day ?? tightDay].map((part) => part.padStart(2, '0')).join('-'),
  );
  return parseTimestamp(zoned || !site.rules.storedForms ? iso : iso.replace(ZONE, '$1'));
}

function readTime(text: string): string | undefined {
  const [, hour, minute, second = 0] = TIME.exec(text.trim()) ?? [];
  const seconds = Number(hour) * 3600 + Number(minute) * 60 + Number(second);
  return seconds === 86_400 ? '24:00:00' : seconds < 86_400 ? timeAt(seconds) : undefined;
}

function readBoolean(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  if (/^(t(r(ue?)?)?|y(es?)?|on|1)$/.test(word)) return true;
  return /^(f(a(l(se?)?)?)?|no?|off?|0)$/.test(word) ? false : undefined;
}

function readBytes(text: string): string | undefined {
  if (!text.startsWith('\\x')) return text.includes('\\') ? undefined : toHex(text);
  return /^\\x([0-9a-f]{2})*$/i.test(text) ? text.slice(2).toLowerCase() : undefined;
}

function readUuid(text: string): string | undefined {
  const parts = /^(.{8})(.{4})(.{4})(.{4})(.{12})$/.exec(text.replace(/[{}-]/g, '').toLowerCase());
  return parts && /^[0-9a-f]+$/.test(parts[0]) ? parts.slice(1).join('-') : undefined;
}

function textReader(to: ColumnType, site: Site): ((text: string) => Value | undefined) | undefined {
  switch (to.kind) {
    case 'boolean':
      return readBoolean;
    case 'date':
      return (text) => readTimestamp(text, false, site)?.slice(0, 10);
    case 'timestamp':
      return (text) => readTimestamp(text, to.withTimeZone === true, site);
    case 'time':
      return readTime;
    case 'interval':
      return (text) => {
        const interval = parseInterval(text);
        return interval && formatInterval(interval);
      };
    case 'uuid':
      return readUuid;
    case 'json':
      return (text) => (isJson(text) ? text : undefined);
    case 'bytes':
      return site.rules.looseTypes ? toHex : readBytes;
    case 'bit':
      return (text) => (/^[01]*$/.test(text) ? text : undefined);
    case 'array': {
      const items = elementsCast(TEXT, to.element ?? TEXT, site);
      return (text) => items(parseArray(text));
    }
    case 'special':
      return (text) => (isNetwork(to) ? readNetwork(text) && text : text);
    case 'enum':
    case 'set':
    case 'range':
      return (text) => text;
    default:
      return undefined;
  }
}

function elementsCast(from: ColumnType, to: ColumnType, site: Site): Cast {
  const cast = castBetween(from, to, site);
  const each: Cast = (item) => (item === null ? null : Array.isArray(item) ? item.map(each) : cast(item));
  return cast === same ? same : each;
}

function toText(from: ColumnType, to: ColumnType, site: Site): Cast {
  const write = from.kind === 'text' ? same : textWriter(from, site.rules);
  const { length } = to;
  if (site.rules.keepsPadding && (to.fixedLength || to.declared === 'bpchar')) {
    return (value) => trimSpaces(sliceText(String(write(value)), 0, length));
  }
  return length === undefined ? write : (value) => sliceText(String(write(value)), 0, length);
}

/** To the type's number of fraction digits. */
function roundedFraction(cast: Cast, { kind, precision }: ColumnType, { rules }: Site): Cast {
  if (precision === undefined || precision >= 6 || (kind !== 'time' && kind !== 'timestamp')) return cast;
  const unit = 10 ** (6 - precision);
  return (value) => {
    const text = cast(value);
    if (typeof text !== 'string') return text;
    const micros = microsOf(text);
    const seconds = (Math[rules.looseTypes ? 'floor' : 'round'](micros / unit) * unit - micros) / 1e6;
    return kind === 'time' ? timeAt(secondsOfTime(text) + seconds) : addInterval(text, { months: 0, days: 0, seconds });
  };
}

function tagging(from: ColumnType): Cast {
  if (from.kind === 'boolean') return (value) => ['integer', Number(value)];
  if (from.kind === 'decimal') return (value) => ['float', Number(value)];
  const kind = ['integer', 'float', 'bytes', 'json'].includes(from.kind) ? from.kind : 'text';
  return (value) => [kind, value];
}

function findCast(from: ColumnType, to: ColumnType, site: Site): Cast | undefined {
  if (to === DYNAMIC) return tagging(from);
  if (to.kind === 'text') return toText(from, to, site);
  if (isNumeric(to)) return numberCast(from, to, site);
  if (from.kind === 'array' && to.kind === 'array') return elementsCast(from.element ?? TEXT, to.element ?? TEXT, site);
  if (from.kind === to.kind) return same;
  if (to.kind === 'boolean') {
    const number = isNumeric(from) || site.rules.looseTypes ? numberCast(from, FLOAT, site) : undefined;
    if (number) return (value) => number(value) !== 0;
    if (from.kind === 'json') return (value) => readBoolean(String(value)) ?? badInput(site, 'it is not a boolean');
  }
  if (isDated(from) && to.kind === 'date') return (value) => String(value).slice(0, 10);
  if (isDated(from) && to.kind === 'time') return (value) => String(value).slice(11) || '00:00:00';
  if (from.kind === 'date' && to.kind === 'timestamp') {
    return (value) => (isInfinite(String(value)) ? value : `${value} 00:00:00`);
  }
  if (from.kind === 'time' && to.kind === 'interval') return same;
  const viaText = isTextual(from) || (site.rules.looseTypes && (to.kind === 'bytes' || to.kind === 'json'));
  const read = viaText ? textReader(to, site) : undefined;
  if (!read) return undefined;
  const write = textWriter(from, site.rules);
  return (value) => read(write(value)) ?? badInput(site, `it is not a value of type ${to.declared}`, true);
}

export function castBetween(from: ColumnType, to: ColumnType, site: Site): Cast {
  if (from === to || from === NULL_TYPE) return same;
  const cast = findCast(from, to, site);
  if (cast) return roundedFraction(cast, to, site);
  throw new UnsupportedExpression(`A value of type ${from.declared} cannot be turned into ${to.declared}.`);
}
