import { parseTimestamp } from '../../schema/calendar.ts';
import type { Json } from '../../schema/value.ts';
import { DIGITS, HEX, LOWER, randomText, textsSpace, UPPER } from '../characters.ts';
import { type DrawFunction, defineGenerator, type GeneratorPlugin, type TargetColumn } from '../contract.ts';
import { fitting, inLetterCase, type Lengths, lengthsOf } from '../fit.ts';
import { isRange } from '../input-values.ts';
import { caseDistinct, listSpace, mapSpace, withSpace } from '../spaces.ts';
import { bytePairs, randomUuid, uuidSpace } from '../values/binary.ts';
import { valuesFor } from '../values/for-type.ts';
import { numberGenerators } from './core-numbers.ts';
import { distinct } from './distinct.ts';

const LONGEST = 10_000_000;
const LENGTH = { length: { type: 'json', optional: true, description: 'A number, or a range such as 8..12' } } as const;
const CHARACTERS = { characters: { type: 'string', default: UPPER + LOWER + DIGITS } } as const;

function readLength(length: Json): Lengths {
  return isRange(length)
    ? { min: Number(length.min), max: Number(length.max) }
    : { min: Number(length), max: Number(length) };
}

function textProblems({ length, characters }: { length?: Json; characters?: string }): string[] {
  if (characters === '') return ['characters must not be empty'];
  if (length === undefined) return [];
  const { min, max } = readLength(length);
  const isValid = Number.isInteger(min) && Number.isInteger(max) && min >= 0 && min <= max && max <= LONGEST;
  return isValid ? [] : [`length must be a whole number up to ${LONGEST}, or a rising range of them such as 8..12`];
}

/** The lengths that were asked for, as far as the column takes any of them; else the nearest to `usual`. */
function lengthsFor(length: Json | undefined, usual: number, { type, allowed }: TargetColumn): Lengths {
  const room = lengthsOf(type, allowed);
  if (length === undefined) {
    const fitted = type.fixedLength && room.max < Infinity ? room.max : Math.max(room.min, Math.min(room.max, usual));
    return { min: fitted, max: fitted };
  }
  const asked = readLength(length);
  const both = { min: Math.max(asked.min, room.min), max: Math.min(asked.max, room.max) };
  return both.min <= both.max ? both : asked;
}

function textDraw(characters: string, { min, max }: Lengths, { type, allowed }: TargetColumn): DrawFunction {
  const alphabet = [...new Set(inLetterCase(characters, allowed))];
  return withSpace(
    ({ random }) => randomText(random, alphabet, min === max ? min : random.int(min, max)),
    () => textsSpace(caseDistinct(alphabet, !type.caseInsensitive), min, max),
  );
}

export const coreGenerators: GeneratorPlugin[] = [
  defineGenerator({
    name: 'type.value',
    description: "A modest value of the column's type, whatever that is, inside its CHECKs",
    examples: ['type.value'],
    outputs: { value: 'json' },
    create(_, { column, now, stream }) {
      const source = valuesFor(column.type, column.allowed, parseTimestamp(now) ?? now, stream('noise'));
      const draw = withSpace(
        ({ random, attempt }) => source.draw(random, attempt),
        () => ({ ...source.space(), bestFirst: true }),
      );
      draw.converted = true;
      return draw;
    },
  }),
  ...numberGenerators,
  distinct,
  defineGenerator({
    name: 'core.bool',
    aliases: ['bool', 'core.boolean'],
    description: 'True, with the given probability, or false',
    examples: ['core.bool', 'core.bool#0.9'],
    inputs: { probability: { type: 'number', default: 0.5 } },
    outputs: { value: 'boolean' },
    validate: ({ probability }) => (probability < 0 || probability > 1 ? ['probability must be from 0 to 1'] : []),
    create({ probability }, { column }) {
      const possible = [true, false].filter((truth) => probability !== Number(!truth));
      const truths = fitting(possible, column);
      const chance = truths.length === 2 ? probability : Number(truths[0]);
      return withSpace(
        ({ random }) => random.bool(chance),
        () => listSpace(truths),
      );
    },
  }),
  defineGenerator({
    name: 'core.uuid',
    aliases: ['uuid'],
    description: 'A version 4 UUID; without its hyphens where the column has no room for them',
    examples: ['core.uuid'],
    outputs: { value: 'string' },
    create(_, { column: { type, allowed }, stream }) {
      const isBare = type.kind === 'text' && lengthsOf(type, allowed).max < 36;
      const write = (uuid: string): string => inLetterCase(isBare ? uuid.replaceAll('-', '') : uuid, allowed);
      return withSpace(
        ({ random }) => write(randomUuid(random)),
        () => mapSpace(uuidSpace(stream('noise')), write),
      );
    },
  }),
  defineGenerator({
    name: 'core.string',
    description: 'Random characters, twelve of them by default',
    examples: ['core.string#8..12', "core.string#6, 'ABC123'"],
    inputs: { ...LENGTH, ...CHARACTERS },
    outputs: { value: 'string' },
    validate: textProblems,
    create: ({ length, characters }, { column }) => textDraw(characters, lengthsFor(length, 12, column), column),
  }),
  defineGenerator({
    name: 'core.hex',
    description: 'Hexadecimal digits, sixteen of them by default',
    examples: ['core.hex#8'],
    inputs: LENGTH,
    outputs: { value: 'string' },
    validate: textProblems,
    create: ({ length }, { column }) => textDraw(HEX, lengthsFor(length, 16, column), column),
  }),
  defineGenerator({
    name: 'core.character',
    description: 'One character',
    examples: ['core.character', "core.character#'YN'"],
    inputs: CHARACTERS,
    outputs: { value: 'string' },
    validate: textProblems,
    create: ({ characters }, { column }) =>
      textDraw(fitting([...characters], column).join(''), { min: 1, max: 1 }, column),
  }),
  defineGenerator({
    name: 'core.bytes',
    description: 'Random bytes, sixteen of them by default',
    examples: ['core.bytes#8'],
    inputs: LENGTH,
    outputs: { value: 'bytes' },
    validate: textProblems,
    create({ length }, { column }) {
      // In a text column each byte takes two digits.
      const room = Math.floor(lengthsOf(column.type, column.allowed).max / 2);
      const target =
        column.type.kind === 'text' ? { ...column, type: { ...column.type, length: room }, allowed: {} } : column;
      const { min, max } = lengthsFor(length, 16, target);
      return withSpace(
        ({ random }) => {
          const bytes = Buffer.allocUnsafe(random.int(min, max));
          for (let at = 0; at < bytes.length; at++) bytes[at] = random.int(0, 255);
          return bytes;
        },
        () => mapSpace(textsSpace(bytePairs(), min, max), (digits) => Buffer.from(digits, 'hex')),
      );
    },
  }),
];
