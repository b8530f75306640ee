import { basename, extname } from 'node:path';
import { readCsv } from '../../format/csv.ts';
import { inFile } from '../../format/in-file.ts';
import { type Records, readRecords } from '../../format/records.ts';
import { converterFor, ValueMismatch } from '../../schema/convert.ts';
import { messageOf, SeederError } from '../../schema/errors.ts';
import { suggest } from '../../schema/suggest.ts';
import { type Column, findByName, type Table } from '../../schema/table.ts';
import { parseType } from '../../schema/type-spelling.ts';
import type { Row } from '../../schema/value.ts';
import { looseTable } from '../loose-table.ts';
import type { Feed } from './feed.ts';
import { piecesOf } from './pieces.ts';

type Syntax = 'csv' | NonNullable<Feed['lines']>;

const SYNTAXES = new Map<string, Syntax>([
  ['.csv', 'csv'],
  ['.tsv', 'csv'],
  ['.ndjson', 'ndjson'],
  ['.jsonl', 'ndjson'],
  ['.lp', 'influx'],
  ['.line', 'influx'],
]);
const TEXT = parseType('text');

export const stemOf = (file: string): string => basename(file, extname(file));

/** Nothing for a name that is no such file's. */
export function syntaxOf(name: string): Syntax | undefined {
  return SYNTAXES.get(extname(name).toLowerCase());
}

function* csvRecords(file: string): Generator<Records> {
  let heading = '';
  for (const piece of piecesOf(file, true)) {
    const { header, rows, spanOf } = inFile(file, () => readCsv(heading + piece));
    if (heading === '') {
      const { offset, length } = spanOf(-1);
      heading = `${piece.slice(offset, offset + length)}\n`;
    }
    yield { columns: header, rows: rows.map((row) => row.map((cell) => cell || null)) };
  }
}

function* lineRecords(file: string, syntax: Syntax): Generator<Records> {
  let before = 0;
  for (const piece of piecesOf(file, false)) {
    const lines = piece.split('\n');
    const isRecord = (line: string, at: number): boolean => {
      if (syntax === 'influx' || line.trim() === '') return !/^\s*(#|$)/.test(line);
      try {
        JSON.parse(line);
        return true;
      } catch (cause) {
        throw new SeederError('format', `Line ${before + at + 1} of ${file} is not JSON: ${messageOf(cause)}.`, {
          cause,
        });
      }
    };
    yield { columns: ['line'], rows: lines.filter(isRecord).map((line) => [line]) };
    before += lines.length - 1;
  }
}

function* jsonRecords(file: string): Generator<Records> {
  for (const { rows } of lineRecords(file, 'ndjson'))
    if (rows.length > 0) yield readRecords(Buffer.from(`[${rows.join(',\n')}]`), file);
}

function columnIn(table: Table, name: string, file: string): Column {
  const column = findByName(table.columns, name);
  if (column) return column;
  const known = table.columns.map((each) => each.name);
  throw new SeederError('format', `${file} has the field ${name}, and ${table.id} has no such column.`, {
    hint: suggest(name, known),
  });
}

/** The records as rows of the columns. What a record lacks is NULL. */
function rowsOf(records: Records, table: Table, columns: Column[], file: string): Row[] {
  const own = records.columns.map((name) => columnIn(table, name, file));
  const late = own.find((column) => !columns.includes(column));
  if (late) throw new SeederError('format', `${file} has the field ${late.name} only after its first megabyte.`);
  const readers = columns.map((column) => ({ at: own.indexOf(column), column, convert: converterFor(column.type) }));
  return records.rows.map((record) =>
    readers.map(({ at, column, convert }) => {
      try {
        return convert(record[at]);
      } catch (cause) {
        if (!(cause instanceof ValueMismatch)) throw cause;
        throw new SeederError('row', `${file}, for ${table.id}.${column.name}: ${cause.message}.`, { cause });
      }
    }),
  );
}

/** A file's records in turn: as rows of a table if one is given, else as text. */
export function replayFeed(file: string, syntax: Syntax, loops: boolean, target?: Table): Feed {
  if (target && syntax === 'influx')
    throw new SeederError('usage', 'Line protocol can be replayed to stdout or to MQTT, but not into a table.');
  const open = (): Generator<Records> =>
    syntax === 'csv' ? csvRecords(file) : target ? jsonRecords(file) : lineRecords(file, syntax);
  let pieces = open();
  let first = pieces.next();
  while (!first.done && first.value.rows.length === 0) first = pieces.next();
  if (first.done) throw new SeederError('file', `${file} holds no records.`);
  const names = first.value.columns;
  const table =
    target ??
    looseTable(
      stemOf(file),
      names.map((name) => ({ name, type: TEXT, nullable: true })),
    );
  const columns = target ? names.map((name) => columnIn(table, name, file)) : table.columns;
  let waiting = rowsOf(first.value, table, columns, file);
  return {
    table,
    columns,
    create: target === undefined,
    lines: syntax === 'csv' || target ? undefined : syntax,
    async take(count) {
      // It reads a row ahead, to know of its end. A file that has been emptied meanwhile ends the loop.
      for (let isFresh = false; waiting.length <= count; ) {
        const next = pieces.next();
        if (!next.done) waiting = waiting.concat(rowsOf(next.value, table, columns, file));
        else if (loops && !isFresh) pieces = open();
        else break;
        isFresh = next.done || (isFresh && next.value.rows.length === 0);
      }
      return waiting.splice(0, count);
    },
    isSpent: () => waiting.length === 0,
    warnings: () => [],
    close: async () => void pieces.return(undefined),
  };
}
