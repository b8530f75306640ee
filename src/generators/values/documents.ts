import type { ColumnType } from '../../schema/column-type.ts';
import type { Domain, JsonType } from '../../schema/domain.ts';
import { lengthsOf } from '../fit.ts';
import { interleaved, listSpace, mapSpace, type Space } from '../spaces.ts';
import { tieredSource, type ValueSource } from './source.ts';
import { wordPairs, words } from './words.ts';

const USUAL_DOCUMENTS = 20_000;
/** What a name, a count and their punctuation can take up. */
const ROOM_FOR_WORDS = 48;

function wordAt(position: number): string {
  return words()[position % words().length];
}

function numbers(digits: number): Space<string> {
  return { size: 10 ** Math.max(1, Math.min(digits, 12)), at: String };
}

function objects(keys: string[], room: number): Space<string> {
  const [first = 'name', ...others] = keys;
  const short = room < ROOM_FOR_WORDS + keys.reduce((sum, key) => sum + key.length + 14, 0);
  if (short) {
    const start = `{${others.map((key) => `${JSON.stringify(key)}:0,`).join('')}${JSON.stringify(keys[0] ?? 'n')}:`;
    if (keys.length === 0 && room < start.length + 2) return listSpace(['{}']);
    return mapSpace(numbers(room - start.length - 1), (number) => `${start}${number}}`);
  }
  const names = wordPairs(' ');
  const labels = [first, ...others].map((key) => JSON.stringify(key));
  return {
    size: names.size,
    at(position) {
      const fields = labels.map((key, at) => `${key}:"${at === 0 ? names.at(position) : wordAt(position * 7 + at)}"`);
      return `{${fields.join(',')}${keys.length === 0 ? `,"count":${(position % 97) + 1}` : ''}}`;
    },
  };
}

function arrays({ min = 0, max = Infinity }: NonNullable<Domain['length']>, room: number): Space<string> {
  if (max === 0 || room < 3) return listSpace(['[]']);
  const fewest = Math.max(1, min);
  const most = Math.min(max, fewest + 2);
  if (room < ROOM_FOR_WORDS + most * 10) {
    return mapSpace(numbers(room - 2 * fewest), (number) => `[${number}${',0'.repeat(fewest - 1)}]`);
  }
  const names = wordPairs(' ');
  return {
    size: names.size,
    at(position) {
      const length = fewest + (position % (most - fewest + 1));
      return JSON.stringify(Array.from({ length }, (_, at) => (at ? wordAt(position * 7 + at) : names.at(position))));
    },
  };
}

/** JSON text, for a column of any type. */
export function jsonSource(type: ColumnType, domain: Domain): ValueSource {
  const isJson = type.kind === 'json';
  const length = (isJson && domain.length) || {};
  const room = lengthsOf(type, isJson ? { maxBytes: domain.maxBytes } : domain).max;
  const { keys = [], types = [] } = domain.json ?? {};
  const builders: Record<JsonType, () => Space<string>> = {
    object: () => objects(keys, room),
    array: () => arrays(length, room),
    string: () => mapSpace(room < ROOM_FOR_WORDS ? numbers(room - 2) : wordPairs(' '), (text) => `"${text}"`),
    number: () => numbers(room),
    boolean: () => listSpace(['true', 'false']),
    null: () => listSpace(['null']),
  };
  const usual: JsonType[] = types.length > 0 ? types : [isJson && domain.length && !keys.length ? 'array' : 'object'];
  const spaces = usual.map((each) => builders[each]());
  // With nothing known of its shape, a document that was refused may do better as an array, or empty.
  const free = types.length === 0 && keys.length === 0 && usual[0] === 'object';
  const later = free ? [...spaces, builders.array(), listSpace(['{}', '[]'])] : spaces;
  return {
    draw(random, attempt) {
      const { size, at } = random.pick(attempt < 2 ? spaces : later);
      return at(random.int(0, (attempt < 2 ? Math.min(size, USUAL_DOCUMENTS) : size) - 1));
    },
    space: () => interleaved(spaces),
  };
}

export function xmlSource(): ValueSource {
  const all = mapSpace(wordPairs(' '), (name) => `<item><name>${name}</name></item>`);
  return { draw: tieredSource({ size: USUAL_DOCUMENTS, at: all.at }).draw, space: () => all };
}
