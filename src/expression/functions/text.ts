import type { Value } from '../../schema/value.ts';
import { plainWriter } from '../evaluate/as-text.ts';
import { caseFolder, collationKey, ignoresCase, textOrder } from '../evaluate/collation.ts';
import {
  type Builder,
  define,
  mismatch,
  type Operand,
  paramsOf,
  pure,
  type Site,
  takingNull,
} from '../evaluate/operation.ts';
import { BOOLEAN, BYTES, INTEGER, TEXT } from '../evaluate/types.ts';
import type { ExpressionRules } from '../rules.ts';
import { Fault } from '../values/fault.ts';
import { changeCase, charactersOf, checkLength, padTo, sliceText, stripAccents } from '../values/text.ts';
import { rangeBound } from './ranges.ts';

const lengthOf = (text: string): number => charactersOf(text).length;

function measure(unit: 'characters' | 'bytes' | 'bits'): Builder {
  return (args, site) => {
    paramsOf('any', args, site);
    const [{ type }] = args;
    const factor = unit === 'bits' ? 8 : 1;
    if (type.kind === 'special' || type.kind === 'array') throw mismatch(args, site);
    if (type.kind === 'bytes') return { type: INTEGER, run: (hex: string) => (hex.length / 2) * factor };
    if (type.kind === 'bit')
      return { type: INTEGER, run: (bits: string) => (unit === 'bytes' ? Math.ceil(bits.length / 8) : bits.length) };
    const width = unit === 'bytes' && site.rules.keepsPadding && type.fixedLength ? (type.length ?? 0) : 0;
    const run = unit === 'characters' ? lengthOf : (text: string) => Buffer.byteLength(padTo(text, width)) * factor;
    return { type: INTEGER, params: [TEXT], run };
  };
}

function casing(side: 'lower' | 'upper'): Builder {
  const to = side === 'lower' ? 'toLowerCase' : 'toUpperCase';
  const onText = define(
    'text',
    TEXT,
    ({ rules }) =>
      (text: string) =>
        changeCase(text, to, rules.asciiCase),
  );
  return (args, site) => (args[0]?.type.kind === 'range' ? rangeBound(side) : onText)(args, site);
}

function trimming(left: boolean, right: boolean): Builder {
  return pure('text text?', TEXT, (text: string, set = ' ') => {
    const chars = charactersOf(text);
    let [from, to] = [0, chars.length];
    while (left && from < to && set.includes(chars[from])) from++;
    while (right && to > from && set.includes(chars[to - 1])) to--;
    return sliceText(text, from, to);
  });
}

function trimmingString(left: boolean, right: boolean): Builder {
  return pure('text text', TEXT, (text: string, part: string) => {
    let [from, to] = [0, text.length];
    while (left && part && text.startsWith(part, from)) from += part.length;
    while (right && part && to - part.length >= from && text.endsWith(part, to)) to -= part.length;
    return text.slice(from, to);
  });
}

/** Where a substring starts and ends, counted from 0. */
function span(size: number, start: number, count: number, rules: ExpressionRules): [number, number] {
  if (rules.substringStart === 'clipped' && count < 0) throw new Fault('the length is negative');
  const from = start < 0 && rules.substringStart !== 'clipped' ? size + start : start - 1;
  if (rules.substringStart === 'from-end-strict' && (from < 0 || count < 0)) return [0, 0];
  return [Math.max(0, Math.min(from, from + count)), Math.max(0, from, from + count)];
}

export const substring: Builder = (args, site) => {
  if (args[0]?.type.kind === 'bytes') {
    return pure('bytes int int?', BYTES, (hex: string, start: number, count = Infinity) => {
      const [from, to] = span(hex.length / 2, start, count, site.rules);
      return hex.slice(from * 2, to * 2);
    })(args, site);
  }
  return pure('text int int?', TEXT, (text: string, start: number, count = Infinity) =>
    sliceText(text, ...span(lengthOf(text), start, count, site.rules)),
  )(args, site);
};

function padding(left: boolean): Builder {
  return define('text int text?', TEXT, ({ rules }) => (text: string, length: number, fill = ' ') => {
    const missing = length - lengthOf(text);
    if (rules.looseTypes && (length < 0 || (missing > 0 && fill === ''))) return null;
    if (missing <= 0 || fill === '') return sliceText(text, 0, Math.max(0, length));
    checkLength(length);
    const pad = sliceText(fill.repeat(Math.ceil(missing / lengthOf(fill))), 0, missing);
    return left ? pad + text : text + pad;
  });
}

function finder({ rules }: Site, args: Operand[]): (text: string, part: string, start?: number) => number {
  const fold = !rules.storageClasses && ignoresCase(args.slice(0, 2), rules) ? caseFolder(rules) : String;
  return (text, part, start = 1) => {
    if (start < 1 || start > lengthOf(text) + 1) return 0;
    const rest = fold(start === 1 ? text : sliceText(text, start - 1));
    const at = rest.indexOf(fold(part));
    return at < 0 ? 0 : lengthOf(rest.slice(0, at)) + start;
  };
}

function repeat(text: string, times: number): string {
  checkLength(text.length * times);
  return text.repeat(Math.max(0, times));
}

function replace(text: string, from: string, to: string): string {
  const parts = from === '' ? [text] : text.split(from);
  checkLength(parts.length * to.length);
  return parts.join(to);
}

function concatenation(separated: boolean): Builder {
  return (args, site) => {
    paramsOf(separated ? 'any any any*' : 'any any*', args, site);
    const writers = args.map(({ type }) => plainWriter(type, site.rules));
    const run = (...values: Value[]): Value => {
      if (separated && values[0] === null) return null;
      const separator = separated ? writers[0](values[0]) : '';
      let text: string | undefined;
      for (let at = Number(separated); at < values.length; at++) {
        if (values[at] !== null) text = (text === undefined ? '' : text + separator) + writers[at](values[at]);
        checkLength(text?.length ?? 0);
      }
      return text ?? '';
    };
    return { type: TEXT, run, takesNull: separated || site.rules.concatSkipsNull };
  };
}

function splitPart(text: string, separator: string, position: number): string {
  if (position === 0) throw new Fault('parts are counted from 1');
  return (separator === '' ? [text] : text.split(separator)).at(position > 0 ? position - 1 : position) ?? '';
}

function substringIndex(text: string, separator: string, count: number): string {
  if (separator === '' || count === 0) return '';
  if (count > 0) return text.split(separator).slice(0, count).join(separator);
  let from = text.length;
  for (let found = 0; found > count; found--) {
    from = from < separator.length ? -1 : text.lastIndexOf(separator, from - separator.length);
    if (from < 0) return text;
  }
  return text.slice(from + separator.length);
}

function translate(text: string, from: string, to: string): string {
  const [sources, targets] = [[...from], [...to]];
  return Array.from(text, (char) => (sources.includes(char) ? (targets[sources.indexOf(char)] ?? '') : char)).join('');
}

function character(code: number): string {
  if (code < 0 || code > 0x10ffff) throw new Fault('there is no such character');
  return String.fromCodePoint(code);
}

const splice = (text: string, part: string, start: number, count: number): string =>
  sliceText(text, 0, start - 1) + part + sliceText(text, Math.max(0, start - 1 + count));

export const textFunctions: Record<string, Builder> = {
  length: measure('characters'),
  octet_length: measure('bytes'),
  bit_length: measure('bits'),
  lower: casing('lower'),
  upper: casing('upper'),
  initcap: pure('text', TEXT, (text: string) =>
    changeCase(text, 'toLowerCase', false).replace(/(?<![\p{L}\p{N}])\p{L}/gu, (first) =>
      changeCase(first, 'toUpperCase', false),
    ),
  ),
  btrim: trimming(true, true),
  ltrim: trimming(true, false),
  rtrim: trimming(false, true),
  btrim_string: trimmingString(true, true),
  ltrim_string: trimmingString(true, false),
  rtrim_string: trimmingString(false, true),
  left: define(
    'text int',
    TEXT,
    ({ rules }) =>
      (text: string, count: number) =>
        count < 0 && rules.looseTypes ? '' : sliceText(text, 0, count),
  ),
  right: define(
    'text int',
    TEXT,
    ({ rules }) =>
      (text: string, count: number) =>
        count === 0 || (count < 0 && rules.looseTypes) ? '' : sliceText(text, -count),
  ),
  lpad: padding(true),
  rpad: padding(false),
  strpos: define('text text', INTEGER, finder),
  locate: define('text text int?', INTEGER, (site, args) => {
    const find = finder(site, args);
    return (part: string, text: string, start?: number) => find(text, part, start);
  }),
  starts_with: pure('text text', BOOLEAN, (text: string, start: string) => text.startsWith(start)),
  replace: pure('text text text', TEXT, replace),
  translate: pure('text text text', TEXT, translate),
  overlay: pure('text text int int?', TEXT, (text: string, part: string, start: number, count = lengthOf(part)) => {
    if (start < 1) throw new Fault('characters are counted from 1');
    return splice(text, part, start, count);
  }),
  insert: pure('text int int text', TEXT, (text: string, start: number, count: number, part: string) =>
    start < 1 || start > lengthOf(text) ? text : splice(text, part, start, count < 0 ? Infinity : count),
  ),
  repeat: pure('text int', TEXT, repeat),
  space: pure('int', TEXT, (count: number) => repeat(' ', count)),
  reverse: pure('text', TEXT, (text: string) => [...text].reverse().join('')),
  concat: concatenation(false),
  concat_ws: concatenation(true),
  split_part: pure('text text int', TEXT, splitPart),
  substring_index: pure('text text int', TEXT, substringIndex),
  ascii: define(
    'text',
    INTEGER,
    ({ rules }) =>
      (text: string) =>
        (rules.looseTypes ? Buffer.from(text)[0] : text.codePointAt(0)) ?? 0,
  ),
  unicode: pure('text', INTEGER, (text: string) => text.codePointAt(0) ?? null),
  chr: pure('int int*', TEXT, (...codes: number[]) => codes.map(character).join('')),
  unaccent: pure('text', TEXT, stripAccents),
  strcmp: define('text text', INTEGER, ({ rules }, args) => textOrder(args, rules, true)),
  find_in_set: define('text text', INTEGER, ({ rules }, args) => {
    const fold = ignoresCase(args, rules) ? caseFolder(rules) : String;
    return (word: string, list: string) => (list === '' ? 0 : fold(list).split(',').indexOf(fold(word)) + 1);
  }),
  field: takingNull(
    define('text text text*', INTEGER, ({ rules }, args) => {
      const key = collationKey(args, rules);
      return (word: string | null, ...list: (string | null)[]) =>
        word === null ? 0 : list.findIndex((item) => item !== null && key(item) === key(word)) + 1;
    }),
  ),
  elt: takingNull(pure('int text text*', TEXT, (at: number | null, ...list: Value[]) => list[(at ?? 0) - 1] ?? null)),
  nlevel: pure('text', INTEGER, (path: string) => (path === '' ? 0 : path.split('.').length)),
};
