// The `<<<TYPE|key=value>>>` variables of Data360's Create Data node.

import type { Expression } from '../../expression/ast.ts';
import { binary, call, string } from '../../expression/syntax/nodes.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { errorAt } from '../../schema/errors.ts';
import { suggest } from '../../schema/suggest.ts';
import type { Span } from '../definition.ts';
import { type Cell, number } from './columns.ts';
import { parseBound } from './variable-dates.ts';

const US = string('US');
const first = call('person.firstName');
const last = call('person.lastName');

/** The types that take no keys but `format` and `nulls`. */
const WORD_TYPES = new Map<string, Expression>([
  ['NAME.FIRST', first],
  ['NAME.LAST', last],
  ['NAME.FIRST_LAST', call('concat', first, string(' '), last)],
  ['NAME.LAST_FIRST', call('concat', last, string(', '), first)],
  ['STREET_ADDRESS_EN', call('location.street', US)],
  ...Object.entries({
    GUID: 'core.uuid',
    EMAIL: 'web.email',
    TELEPHONE: 'phone.number',
    'URI.URL': 'web.url',
    'GENDER.TEXT_EN': 'person.gender',
    'AIRPORT_CODE.IATA': 'transport.iata',
    'COUNTRY.ISO-3166-2': 'location.countryCode',
    'COUNTRY.ISO-3166-3': 'location.countryCode3',
    'COUNTRY.TEXT_EN': 'location.country',
    CREDIT_CARD_TYPE: 'finance.creditCardBrand',
    'CURRENCY_CODE.ISO-4217': 'finance.currencyCode',
    'IPADDRESS.IPV4': 'web.ipv4',
    'IPADDRESS.IPV6': 'web.ipv6',
    'LANGUAGE.ISO-639-2': 'language.code3',
    'LANGUAGE.TEXT_EN': 'language.name',
    'MONTH.ABBR_en-US': 'time.monthAbbreviation',
    'MONTH.FULL_en-US': 'time.monthName',
    'POSTAL_CODE.ZIP5_US': 'location.usZip',
    'STATE_PROVINCE.STATE_US': 'location.usState',
    'STATE_PROVINCE.PROVINCE_CA': 'location.canadianProvince',
    'STATE_PROVINCE.STATE_PROVINCE_NA': 'location.northAmericanRegion',
  }).map(([type, generator]): [string, Expression] => [type, call(generator)]),
]);
const RANGED_TYPES = ['ID', 'LONG', 'DOUBLE', 'DATE'];
const TYPES = [...RANGED_TYPES, 'ENUM', ...WORD_TYPES.keys()];
const LONG_MAX = 2n ** 63n - 1n;
const DEFAULT_WIDTH = 1_000_000;
const DECIMAL = /^[+-]?(?:\d{1,30}(?:\.\d{0,30})?|\.\d{1,30})(?:e[+-]?\d\d?)?$/i;

/** One variable, from `<<<` to `>>>`. */
export class Variable {
  private readonly text: string;
  private readonly type: string;
  private readonly keys = new Map<string, { value: string; span: Span }>();

  constructor(text: string, { offset, length }: Span) {
    this.text = text;
    const [name, ...pairs] = text.slice(offset + 3, offset + length - 3).split('|');
    const type = TYPES.find((known) => known.toLowerCase() === name.trim().toLowerCase());
    if (!type) {
      const wanted = name.trim().toUpperCase();
      const family = TYPES.filter((known) => known.startsWith(`${wanted}.`));
      const hint = family.length > 0 ? `Write ${family.join(' or ')}.` : suggest(wanted.slice(0, 60), TYPES);
      const message = `There is no variable type called ${name.trim().slice(0, 60)}.`;
      throw errorAt(text, offset + 3, name.length, message, hint ?? `The types are ${TYPES.join(', ')}.`);
    }
    this.type = type;
    let at = offset + 4 + name.length;
    for (const pair of pairs) {
      if (pair.trim()) this.addKey(pair, { offset: at, length: pair.length });
      at += pair.length + 1;
    }
    if (type === 'ENUM' && !this.keys.get('values')?.value) {
      throw errorAt(text, offset, length, 'ENUM needs its values.', 'Write <<<ENUM|values=a^b^c>>>.');
    }
  }

  /** Whether it is a part of an address in the United States. */
  get isAmerican(): boolean {
    return /_US$|^STREET/.test(this.type);
  }

  private addKey(pair: string, span: Span): void {
    const own = this.type === 'ENUM' ? ['values'] : RANGED_TYPES.includes(this.type) ? ['low', 'high'] : [];
    const known = [...own, 'format', 'nulls'];
    const [written, ...rest] = pair.split('=');
    const key = written.trim().toLowerCase();
    const refuse = (message: string, hint?: string): Error =>
      errorAt(this.text, span.offset, span.length, message, hint);
    if (!known.includes(key)) {
      throw refuse(`${this.type} has no key called ${key}.`, suggest(key, known) ?? `It takes ${known.join(', ')}.`);
    }
    if (rest.length === 0) throw refuse(`${key} has no value.`, `Write ${key}=….`);
    if (this.keys.has(key)) throw refuse(`${key} is given twice.`);
    // Inside a quoted CSV field, each quote is doubled.
    this.keys.set(key, { value: rest.join('=').trim().replaceAll('""', '"'), span });
  }

  private refuse(key: string, message: string, hint?: string): Error {
    const { offset, length } = this.keys.get(key)?.span ?? [...this.keys.values()][0].span;
    return errorAt(this.text, offset, length, message, hint);
  }

  private read<T>(key: string, expects: string, parse: (text: string) => T | undefined): T | undefined {
    const text = this.keys.get(key)?.value;
    if (text === undefined) return undefined;
    const value = parse(text);
    if (value !== undefined) return value;
    const hint = /^[\d.,]*,\d+$/.test(text)
      ? 'Write a point before decimals, and nothing between thousands.'
      : undefined;
    throw this.refuse(key, `${key} must be ${expects}, not ${text.slice(0, 60) || 'empty'}.`, hint);
  }

  private bounds<T>(expects: string, parse: (text: string) => T | undefined): [low?: T, high?: T] {
    const [low, high] = [this.read('low', expects, parse), this.read('high', expects, parse)];
    if (low != null && high != null && low > high) throw this.refuse('low', 'low is above high.', 'Swap them.');
    return [low, high];
  }

  private wholeBounds(): [low?: bigint, high?: bigint] {
    return this.bounds(`a whole number up to ${LONG_MAX}`, (text) => {
      const value = /^[+-]?\d{1,30}$/.test(text) ? BigInt(text) : undefined;
      return value !== undefined && BigInt.asIntN(64, value) === value ? value : undefined;
    });
  }

  private get format(): string | undefined {
    return this.keys.get('format')?.value || undefined;
  }

  private id(): Cell {
    const [low = 1n, high] = this.wholeBounds();
    if (high !== undefined && high < low) throw this.refuse('high', 'high is below the first ID, which is 1.');
    const row = call('row_number');
    if (high === undefined) return { value: low === 1n ? row : binary('+', row, number(low - 1n)), type: 'bigint' };
    const turn = binary('%', binary('-', row, number(1)), number(high - low + 1n));
    return { value: binary('+', turn, number(low)), type: 'bigint' };
  }

  private long(): Cell {
    const width = BigInt(DEFAULT_WIDTH);
    const [given, high] = this.wholeBounds();
    const low = given ?? (high !== undefined && high < 0n ? high - width : 0n);
    const top = high ?? (low < width ? width : low + width);
    const clamped = [low < -LONG_MAX ? (given ?? -LONG_MAX - 1n) : low, top > LONG_MAX ? LONG_MAX : top];
    return { value: call('core.integer', ...clamped.map(number)), type: 'bigint' };
  }

  private double(scale: number | undefined): Cell {
    const [given, high] = this.bounds('a number', (text) => (DECIMAL.test(text) ? Number(text) : undefined));
    const low = given ?? (high !== undefined && high < 0 ? high - DEFAULT_WIDTH : 0);
    const top = high ?? (low < DEFAULT_WIDTH ? DEFAULT_WIDTH : low + DEFAULT_WIDTH);
    if (scale === undefined) return { value: call('core.float', number(low), number(top)), type: 'double precision' };
    const digits = String(BigInt(Math.ceil(Math.max(Math.abs(low), Math.abs(top))))).length;
    const value = call('core.decimal', number(low), number(top), number(scale));
    return { value, type: `decimal(${digits + scale},${scale})` };
  }

  private date(): Cell {
    const expects = `a date such as 2020-01-31 17:30:00${this.format ? `, or one in the form ${this.format}` : ''}`;
    const [low, high] = this.bounds(expects, (text) => parseBound(text, this.format));
    const newYear = (near: string, years: number): string =>
      `${String(Math.min(9999, Math.max(1, Number(near.slice(0, 4)) + years))).padStart(4, '0')}-01-01 00:00:00`;
    const from = low ?? (high && high < '2001' ? newYear(high, -10) : '2000-01-01 00:00:00');
    const to = high ?? (from < '2025' ? '2026-01-01 00:00:00' : newYear(from, 10));
    return { value: call('time.between', string(from), string(to)), type: 'timestamp' };
  }

  /** The value, and the pattern that writes it as text where the value's own form would not do. */
  private unformatted(asText: boolean, inAmerica: boolean): [cell: Cell, pattern?: string] {
    const { format } = this;
    switch (this.type) {
      case 'ID':
      case 'LONG': {
        const pattern = format ?? (this.type === 'ID' ? '%07d' : '%d');
        return [this.type === 'ID' ? this.id() : this.long(), pattern === '%d' ? undefined : pattern];
      }
      case 'DOUBLE': {
        const places = /^%(?:\.(\d|1[0-5]))?f$/.exec(format ?? '%f');
        if (places && (asText || format)) return [this.double(Number(places[1] ?? 6))];
        return [this.double(undefined), format];
      }
      case 'DATE':
        return [this.date(), format];
      case 'ENUM': {
        const values = this.keys.get('values')?.value.split('^') ?? [];
        return [
          { value: { ...call('choice'), args: values.map((value) => string(value.trim())) }, type: 'text' },
          format,
        ];
      }
      default: {
        const word = WORD_TYPES.get(this.type) as Expression;
        const value = inAmerica && this.type.startsWith('COUNTRY.') ? { ...word, args: [US] } : word;
        return [{ value, type: this.type === 'GUID' ? 'uuid' : 'text' }, format];
      }
    }
  }

  /** A column that is declared as a number or a date takes the value itself, since it has no format. */
  cell(declared: ColumnType | undefined, inAmerica: boolean): Cell {
    const asText = declared === undefined || declared.kind === 'text';
    const [cell, pattern] = this.unformatted(asText, inAmerica);
    const share = this.read('nulls', 'a share from 0 to 1, such as 0.25', (text) =>
      DECIMAL.test(text) && Number(text) >= 0 && Number(text) <= 1 ? Number(text) : undefined,
    );
    const nulls = share ? String(share) : undefined;
    if (!asText || pattern === undefined) return { ...cell, nulls };
    return { value: call('format', string(pattern), cell.value), type: 'text', nulls };
  }
}
