// Where to look for values that pass a condition which cannot be inverted.
import { quoteText, toPattern } from '../../pattern/translate.ts';
import { axisOf } from '../../schema/axis.ts';
import { SECONDS_PER_DAY } from '../../schema/calendar.ts';
import { type ColumnType, isNumeric } from '../../schema/column-type.ts';
import type { Domain } from '../../schema/domain.ts';
import type { Value } from '../../schema/value.ts';
import { isNetwork } from '../values/network.ts';
import { attempt } from './setting.ts';

const WORD = '[a-z]{3,8}';
const DAY = '20[0-2][0-4]-(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])';
const TIME = '(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]';
const OCTET = '(?:[1-9][0-9]?|1[0-9]{2})';
const IPV4 = `10(?:\\.${OCTET}){3}`;
const uuidOf = (version: number): string =>
  `[0-9a-f]{8}-[0-9a-f]{4}-${version}[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}`;

/** What a text that is read as something else may look like. */
export const SPELLINGS = [
  '[1-9][0-9]{0,3}',
  DAY,
  `${DAY} ${TIME}`,
  `${DAY}T${TIME}Z`,
  `${DAY}T${TIME}\\.[0-9]{3}Z`,
  TIME,
  uuidOf(4),
  IPV4,
];
const STYLES = [
  '[A-Z][a-z]{2,9}(?: [A-Za-z][a-z]{2,9}){0,3}',
  '[A-Z][a-z]{2,9}',
  '[a-z]{3,12}',
  '[A-Z]{3,10}',
  '[a-z][a-z0-9._]*@[a-z]+\\.[a-z]{2,7}',
  '[a-z]{1,3}',
];
const TIME_ZONES = ['UTC', 'Europe/Paris', 'America/New_York', 'Asia/Tokyo'];
const MAX_CONSTANTS = 6;
const SCANNED = 2000;

export const whole = (source: string): Domain => ({ pattern: { source: `^(?:${source})$` } });
const counted = <T>(count: number, item: (at: number) => T): T[] => Array.from({ length: count }, (_, at) => item(at));

function numbersIn(constants: Value[]): number[] {
  const numbers = constants.flatMap((value) => String(value).match(/-?\d{1,15}(?:\.\d+)?/g) ?? []).map(Number);
  return [...new Set(numbers)].slice(0, MAX_CONSTANTS);
}

/** Each constant as a prefix, a suffix, a separator or a regular expression. */
function textShapes(constants: Value[]): string[] {
  const texts = [...new Set(constants.filter((value) => typeof value === 'string'))]
    .filter(Boolean)
    .slice(0, MAX_CONSTANTS);
  const separators = texts.filter((text) => /^\W{1,3}$/.test(text)).map(quoteText);
  const words = texts.map(quoteText).filter((text) => !separators.includes(text));
  const expressions = texts.flatMap(
    (text) => (/[[\\]/.test(text) && attempt(() => toPattern('regex', text).source)) || [],
  );
  return [
    ...separators.flatMap((mark) => counted(4, (more) => `${WORD}(?:${mark}${WORD}){${more + 1}}`)),
    ...expressions.flatMap((source) => [source, `(?:${source})${WORD}`]),
    ...(words.length > 0 ? ['', ...separators] : []).flatMap((mark) => {
      const word = `(?:${words.join('|')})`;
      return [word + mark + WORD, WORD + mark + word];
    }),
  ];
}

/** Domains that are wide enough to keep a column's values varied, the most natural first. */
export function familiesOf(type: ColumnType, constants: Value[]): Domain[] {
  const axis = axisOf(type);
  if (type.kind === 'text') return [...STYLES, ...SPELLINGS, ...textShapes(constants)].map(whole);
  if (!axis || !isNumeric(type)) return [];
  const decades = counted(18, (digits): [string, string] => [`1${'0'.repeat(digits)}`, '9'.repeat(digits + 1)]);
  return [['1', '100'], ['1', '10'], ['0', '1'], ...decades]
    .filter(([, max]) => axis.toStep(max) <= axis.max)
    .map((ends) => ({
      ranges: [{ min: axis.fromStep(axis.toStep(ends[0])), max: axis.fromStep(axis.toStep(ends[1])) }],
    }));
}

/** The shapes of the types whose values are drawn whatever their domain's pattern is, and so must be listed. */
export function shapesOf(type: ColumnType): string[] {
  if (type.kind === 'uuid') return [4, 7, 1, 5].map(uuidOf);
  if (!isNetwork(type)) return [];
  const networks = [`10\\.${OCTET}\\.${OCTET}\\.0/24`, `10\\.${OCTET}\\.0\\.0/16`, 'fd00:[1-9a-f][0-9a-f]{3}::/64'];
  const hosts = [
    IPV4,
    `192\\.168\\.${OCTET}\\.${OCTET}`,
    `172\\.16\\.${OCTET}\\.${OCTET}`,
    'fd00::[1-9a-f][0-9a-f]{3}',
  ];
  return type.special === 'cidr' ? networks : [...hosts, ...networks];
}

/** Single values to try: the constants and their neighbours, round numbers, and round times before `now`. */
export function singlesOf(type: ColumnType, constants: Value[], now: string): Value[] {
  const axis = axisOf(type);
  const near = numbersIn(constants).flatMap((number) => counted(201, (at) => number + at - 100));
  const pieces = constants
    .flatMap((value) => [value].flat())
    .flatMap((value) => [String(value), ...String(value).split(',')]);
  if (type.kind === 'text')
    return [...pieces, ...near.map(String), ...TIME_ZONES, ...counted(26, (at) => String.fromCharCode(65 + at))];
  if (type.kind === 'array' && type.element) {
    const items = singlesOf(type.element, constants, now).slice(0, 20);
    return [...items.map((item) => [item]), ...counted(items.length, (at) => items.slice(0, at + 2)), []];
  }
  if (type.kind === 'range' && type.element && !type.multirange) {
    const step = isNumeric(type.element) ? 1 : -1;
    const ends = singlesOf(type.element, [], now).slice(0, 300);
    return ends
      .slice(1, -1)
      .flatMap((end, at) => [`["${end}","${ends[at + 1 + step]}")`, `["${end}",)`, `(,"${end}")`]);
  }
  if (!axis) return [];
  const grid = (from: bigint, stride: bigint): bigint[] => counted(SCANNED, (at) => from + BigInt(at) * stride);
  const day = BigInt(SECONDS_PER_DAY);
  const today = type.kind === 'date' || type.kind === 'timestamp' ? axis.toStep(now, 'down') : 0n;
  const steps = {
    date: () => grid(today, -1n),
    timestamp: () => [900n, day].flatMap((stride) => grid(today - (today % day), -stride)),
    time: () => grid(0n, 60n),
    number: () =>
      [...counted(SCANNED, (at) => at), ...near, ...counted(52, (at) => 2 ** at)].map((value) => axis.toStep(value)),
  }[isNumeric(type) ? 'number' : (type.kind as 'date')]();
  return steps.filter((step) => step >= axis.min && step <= axis.max).map((step) => axis.fromStep(step));
}
