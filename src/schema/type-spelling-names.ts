import { type ColumnType, integerType, type SpecialType } from './column-type.ts';
import { formatUnits } from './decimal-text.ts';

export type TypeFacts = Omit<ColumnType, 'declared'>;

export interface TypeArguments {
  /** What stands between the parentheses, split at its commas, in lower case. */
  items: string[];
  unsigned: boolean;
}

/** Gives nothing if the arguments make no sense for the type. */
type Reader = (args: TypeArguments) => TypeFacts | undefined;

const MAX_DECIMAL_DIGITS = 1000;
const MAX_INTEGER_DIGITS = 18;

/** A reader of at most `most` whole numbers. */
function counted(most: number, read: (numbers: number[], unsigned: boolean) => TypeFacts | undefined): Reader {
  return ({ items, unsigned }) =>
    items.length <= most && items.every((item) => /^-?\d{1,10}$/.test(item)) && !items[0]?.startsWith('-')
      ? read(items.map(Number), unsigned)
      : undefined;
}

function plain(facts: TypeFacts): Reader {
  return counted(0, () => facts);
}

/** The argument is only a display width. */
function integer(bits: number, alwaysUnsigned = false): Reader {
  return counted(1, (_, unsigned) => integerType(bits, '', unsigned || alwaysUnsigned));
}

function limitsOf(digits: number, scale: number, unsigned: boolean): { min: string; max: string } {
  const max = formatUnits(10n ** BigInt(digits) - 1n, scale) + '0'.repeat(Math.max(0, -scale));
  return { min: unsigned ? '0' : `-${max}`, max };
}

const decimal = counted(2, ([precision, scale = 0], unsigned) => {
  const floor = unsigned ? { min: '0' } : {};
  if (precision === undefined) return { kind: 'decimal', ...floor };
  if (precision < 1 || precision > MAX_DECIMAL_DIGITS || Math.abs(scale) > MAX_DECIMAL_DIGITS) return undefined;
  if (scale >= 0) return { kind: 'decimal', precision, scale, ...floor };
  return { kind: 'decimal', precision: precision - scale, scale: 0, ...limitsOf(precision, scale, unsigned) };
});

const oracleNumber: Reader = ({ items, unsigned }) => {
  if (items.join() === '*') return { kind: 'decimal' };
  const facts = decimal({ items: items.map((item, at) => (at === 0 && item === '*' ? '38' : item)), unsigned });
  if (facts?.precision === undefined || facts.scale !== 0 || facts.precision > MAX_INTEGER_DIGITS) return facts;
  return {
    kind: 'integer',
    ...limitsOf(facts.precision, 0, unsigned),
    ...(facts.max && { min: facts.min, max: facts.max }),
  };
};

/** `float(bits)`, or MySQL's `float(digits, scale)`. */
function float(bits: 24 | 53): Reader {
  return counted(2, ([first, scale], unsigned) => {
    if (scale === undefined) {
      const precision = first === undefined ? bits : first <= 24 ? 24 : 53;
      return { kind: 'float', precision, ...(unsigned && { min: '0' }) };
    }
    if (first < 1 || first > 255 || scale < 0 || scale > first) return undefined;
    return { kind: 'float', precision: bits, scale, ...limitsOf(first, scale, unsigned) };
  });
}

function sized(kind: 'text' | 'bytes' | 'bit', fixed = false): Reader {
  return ({ items }) => {
    if (items.length === 0) return fixed ? { kind, length: 1, fixedLength: true } : { kind };
    const match = /^(?:(\d{1,10})(?: (char|byte))?|max)$/.exec(items.join());
    if (!match) return undefined;
    if (match[1] === undefined) return { kind };
    const length = Number(match[1]);
    return { kind, length, ...(fixed && { fixedLength: true }), ...(match[2] === 'byte' && { maxBytes: length }) };
  };
}

function clock(kind: 'time' | 'timestamp', withTimeZone = false): Reader {
  return counted(1, ([precision]) =>
    precision > 9
      ? undefined
      : { kind, ...(precision !== undefined && { precision }), ...(withTimeZone && { withTimeZone }) },
  );
}

/** PostGIS spells the shape and the reference system as arguments. */
function spatial(shape: string, srid?: number): Reader {
  return ({ items: [named = shape, system = srid, ...rest] }) =>
    rest.length === 0 && /^[a-z]+$/i.test(named) && /^\d*$/.test(String(system ?? ''))
      ? { kind: 'spatial', shape: named.toUpperCase(), ...(system !== undefined && { srid: Number(system) }) }
      : undefined;
}

const vector = counted(1, ([length]) => ({ kind: 'special', special: 'vector', ...(length && { length }) }));

const SPECIALS: SpecialType[] = [
  'inet',
  'inet4',
  'inet6',
  'cidr',
  'macaddr',
  'macaddr8',
  'tsvector',
  'tsquery',
  'hstore',
  'ltree',
  'cube',
  'point',
  'line',
  'lseg',
  'box',
  'path',
  'polygon',
  'circle',
  'jsonpath',
  'pg_lsn',
];

const SHAPES = ['linestring', 'multipoint', 'multilinestring', 'multipolygon', 'geometrycollection'];

// Where one name means two things, the reading is the one whose values every dialect can hold, else PostgreSQL's.
const READERS: [string, Reader][] = [
  ['integer, int, int4, serial, serial4', integer(32)],
  ['bigint, int8, int64, big int, bigserial, serial8', integer(64)],
  ['smallint, int2, smallserial, serial2', integer(16)],
  ['mediumint, int3, middleint', integer(24)],
  ['pls_integer, binary_integer', integer(32)],
  ['tinyint, int1', (args) => (args.items.join() === '1' ? { kind: 'boolean' } : integer(8)(args))],
  ['oid', integer(32, true)],
  ['year', counted(1, () => ({ kind: 'integer', min: '1901', max: '2155' }))],
  ['decimal, numeric, dec, fixed', decimal],
  ['number', oracleNumber],
  ['money', plain({ kind: 'decimal', precision: 16, scale: 2 })],
  ['smallmoney', plain({ kind: 'decimal', precision: 10, scale: 4, min: '-214748.3648', max: '214748.3647' })],
  ['double precision, double, float, float8, binary_double', float(53)],
  ['real, float4, binary_float', float(24)],
  ['boolean, bool', plain({ kind: 'boolean' })],
  // The catalogs that mean a string of bits always print its length; SQL Server's boolean has none.
  ['bit', (args) => (args.items.length === 0 ? { kind: 'boolean' } : sized('bit', true)(args))],
  ['bit varying, varbit', sized('bit')],
  ['varchar, character varying, char varying, varying character, varchar2, nvarchar, nvarchar2', sized('text')],
  ['national varchar, national char varying, national character varying, nchar varying', sized('text')],
  ['text, string, clob, nclob, ntext, longtext, long, long varchar, bpchar', sized('text')],
  ['char, character, nchar, national char, national character, native character', sized('text', true)],
  ['"char"', plain({ kind: 'text', length: 1, maxBytes: 1, maxCodePoint: 127 })],
  ['name', plain({ kind: 'text', length: 63, maxBytes: 63 })],
  ['sysname', plain({ kind: 'text', length: 128 })],
  ['tinytext', plain({ kind: 'text', maxBytes: 255 })],
  ['mediumtext', plain({ kind: 'text', maxBytes: 16_777_215 })],
  ['citext', plain({ kind: 'text', caseInsensitive: true })],
  ['bytea, blob, longblob, varbinary, raw, long raw, image, bytes', sized('bytes')],
  ['binary', sized('bytes', true)],
  ['tinyblob', plain({ kind: 'bytes', length: 255 })],
  ['mediumblob', plain({ kind: 'bytes', length: 16_777_215 })],
  ['date', plain({ kind: 'date' })],
  ['time, time without time zone', clock('time')],
  ['timetz, time with time zone', clock('time', true)],
  ['timestamp, timestamp without time zone, datetime, datetime2', clock('timestamp')],
  ['timestamptz, timestamp with time zone, timestamp with local time zone, datetimeoffset', clock('timestamp', true)],
  ['smalldatetime', plain({ kind: 'timestamp', precision: 0, min: '1900-01-01 00:00:00', max: '2079-06-06 23:59:00' })],
  ['interval', counted(1, () => ({ kind: 'interval' }))],
  ['uuid, uniqueidentifier, guid', plain({ kind: 'uuid' })],
  ['json, jsonb', plain({ kind: 'json' })],
  ['xml, xmltype', plain({ kind: 'xml' })],
  ['geometry, sdo_geometry', spatial('geometry')],
  ['geography', spatial('geometry', 4326)],
  ['geomcollection', spatial('geometrycollection')],
  ...SHAPES.map((shape): [string, Reader] => [shape, spatial(shape)]),
  ['vector, halfvec', vector],
  ...SPECIALS.map((special): [string, Reader] => [special, plain({ kind: 'special', special })]),
];

export const TYPE_READERS: ReadonlyMap<string, Reader> = new Map(
  READERS.flatMap(([names, read]) => names.split(', ').map((name): [string, Reader] => [name, read])),
);

/** The element of each of PostgreSQL's range types, by the start of its name. */
export const RANGE_ELEMENTS: ReadonlyMap<string, string> = new Map([
  ['int4', 'integer'],
  ['int8', 'bigint'],
  ['num', 'numeric'],
  ['ts', 'timestamp'],
  ['tstz', 'timestamptz'],
  ['date', 'date'],
]);
