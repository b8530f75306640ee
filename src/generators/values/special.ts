import { formatTime } from '../../schema/calendar.ts';
import type { ColumnType, SpecialType } from '../../schema/column-type.ts';
import { textSpace } from '../characters.ts';
import { mapSpace, type Space } from '../spaces.ts';
import { bytePairs } from './binary.ts';
import { tieredSource, type ValueSource } from './source.ts';
import { places } from './spatial.ts';
import { wordPairs, words } from './words.ts';

type Tiers = Space<string>[];

const WIDE = 2 ** 32;

function counted(size: number, at: (position: number) => string): Space<string> {
  return { size, at };
}

function ipv4(address: number): string {
  return `${address >>> 24}.${(address >>> 16) & 255}.${(address >>> 8) & 255}.${address & 255}`;
}

/** Two groups under the prefix that is reserved for documentation. */
function ipv6(position: number): string {
  return `2001:db8:${(position >>> 16).toString(16)}:${(position & 0xffff).toString(16)}::`;
}

const PRIVATE_START = 10 * 2 ** 24;
const privateHosts = counted(2 ** 24 - 2, (position) => ipv4(PRIVATE_START + 1 + position));
const ipv6Hosts = counted(WIDE, (position) => `${ipv6(position)}1`);

/** The first byte marks the address as locally administered. */
function hardware(bytes: number): Tiers {
  return [mapSpace(textSpace(bytePairs(), bytes - 1), (digits) => `02${digits.replace(/../g, ':$&')}`)];
}

/** A word with a word, and then with a number. The two differ in kind or order, so that sorting merges no values. */
function worded(write: (first: string, second: string) => string): Tiers {
  const list = words();
  const half = list.length >> 1;
  return [
    counted(half * half, (position) => write(list[position % half], list[half + Math.floor(position / half)])),
    counted(WIDE, (position) => write(list[position % half], String(Math.floor(position / half)))),
  ];
}

function vectors(dimensions: number): Tiers {
  const levels = Array.from({ length: 1000 }, (_, step) => `${(step - 500 + (step < 500 ? 0 : 1)) / 500},`);
  return [mapSpace(textSpace(levels, dimensions), (parts) => `[${parts.slice(0, -1)}]`)];
}

function drawn(write: (x: number, y: number, right: number, top: number) => string): Tiers {
  return [mapSpace(places, (corners) => write(...corners))];
}

// PostgreSQL compares boxes and circles by area, but has no unique index on any of its shapes.
const SPECIALS: Record<SpecialType, (type: ColumnType) => Tiers> = {
  inet: () => [privateHosts, ipv6Hosts],
  inet4: () => [privateHosts, counted(2 ** 30, (position) => ipv4(11 * 2 ** 24 + position))],
  inet6: () => [ipv6Hosts],
  cidr: () => [
    counted(2 ** 16, (position) => `${ipv4(PRIVATE_START + position * 256)}/24`),
    counted(WIDE, (position) => `${ipv6(position)}/64`),
  ],
  macaddr: () => hardware(6),
  macaddr8: () => hardware(8),
  tsvector: () => worded((first, second) => `'${first}':1 '${second}':2`),
  tsquery: () => worded((first, second) => `'${first}' & '${second}'`),
  hstore: () => worded((first, second) => `"${first}"=>"${second}"`),
  ltree: () => [wordPairs('.', 1), worded((first, second) => `${first}.${second}`)[1]],
  jsonpath: () => worded((first, second) => `$."${first}"."${second}"`),
  vector: ({ length = 3 }) => vectors(length),
  pg_lsn: () => [counted(WIDE, (position) => `0/${position.toString(16).toUpperCase()}`)],
  cube: () => drawn((x, y) => `(${x}, ${y})`),
  point: () => drawn((x, y) => `(${x},${y})`),
  line: () => drawn((x, y) => `{${x},-1,${y}}`),
  lseg: () => drawn((x, y, right, top) => `[(${x},${y}),(${right},${top})]`),
  box: () => drawn((x, y, right, top) => `(${right},${top}),(${x},${y})`),
  path: () => drawn((x, y, right, top) => `[(${x},${y}),(${right},${y}),(${right},${top})]`),
  polygon: () => drawn((x, y, right, top) => `((${x},${y}),(${right},${y}),(${right},${top}),(${x},${top}))`),
  circle: () => drawn((x, y) => `<(${x},${y}),1>`),
};

export function specialSource(type: ColumnType, special: SpecialType): ValueSource {
  return tieredSource(...SPECIALS[special](type));
}

const MINUTES_PER_DAY = 1440;

/** In the finest unit that the type keeps. */
export function intervalSource({ declared }: ColumnType): ValueSource {
  const finest = /(year|month|day|hour)\s*(?:\(\d\))?$/i.exec(declared)?.[1].toLowerCase();
  if (finest) {
    const inUnits = (count: number): string => `${count} ${finest}${count === 1 ? '' : 's'}`;
    return tieredSource(
      counted(24, (position) => inUnits(position + 1)),
      counted(1e6, (position) => inUnits(position + 25)),
    );
  }
  const inMinutes = (minutes: number): string => {
    const days = Math.floor(minutes / MINUTES_PER_DAY);
    const time = formatTime((minutes % MINUTES_PER_DAY) * 60);
    return days === 0 ? time : `${days} day${days === 1 ? '' : 's'} ${time}`;
  };
  const month = 30 * MINUTES_PER_DAY;
  return tieredSource(
    counted(MINUTES_PER_DAY - 1, (position) => inMinutes(position + 1)),
    counted(month - MINUTES_PER_DAY, (position) => inMinutes(position + MINUTES_PER_DAY)),
    counted(1e9, (position) => inMinutes(position + month)),
  );
}
