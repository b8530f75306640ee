import { createRequire } from 'node:module';
import type { Options } from 'csv-parse/sync';
import { errorAt, SeederError } from '../schema/errors.ts';
import type { Span } from './definition.ts';
import { LIMITS, spellLimit } from './limits.ts';

const require = createRequire(import.meta.url);
/** Loaded on first use, since most runs read no file. */
const csv = (): typeof import('csv-parse/sync') => require('csv-parse/sync');

export interface CsvTable {
  header: string[];
  /** As wide as the header. */
  rows: string[][];
  /** Where a row stands in the text; the header is row -1. Meant for errors, since it reads the text again. */
  spanOf(row: number): Span;
}

/** Where two fit equally well the rarer wins, since commas also stand in numbers and in prose. */
const DELIMITERS = ['\t', ';', '|', ','];
const DELIMITER_NAMES = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['comma', ','],
  ['semicolon', ';'],
  ['pipe', '|'],
  ['space', ' '],
]);
const SAMPLE_RECORDS = 60;
const SAMPLE_CHARACTERS = 1 << 20;
/** Excel's way to state the delimiter. */
const SEP_LINE = /^"?sep=(.)"?[,;\t]*\n/i;
const TOTAL_LABEL = /^(?:grand )?(?:totals?|totale|totaal|sum|summe|gesamt):?$/i;

function optionsFor(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter.trim() !== '',
  };
}

const widthOf = (cells: string[]): number => cells.findLastIndex((cell) => cell.trim() !== '') + 1;

/** How many of the first records agree on a width of more than one field, and that width. */
function agreement(text: string, delimiter: string): [records: number, width: number] {
  const options = { ...optionsFor(delimiter), to: SAMPLE_RECORDS, skip_records_with_error: true };
  const counts = new Map<number, number>();
  const records = csv()
    .parse(text.slice(0, SAMPLE_CHARACTERS), options)
    .filter((cells) => widthOf(cells) > 0);
  for (const { length } of records) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [1, 0];
  // One column, in which a few values happen to hold the character.
  return records[0]?.length === 1 && count * 2 < records.length ? [0, 1] : [count, width];
}

function chooseDelimiter(text: string, given: string | undefined): string {
  if (given !== undefined) {
    const delimiter = DELIMITER_NAMES.get(given.toLowerCase()) ?? given;
    if (/^[^"\r\n]+$/.test(delimiter)) return delimiter;
    const hint = "Give one such as ';', '|' or tab.";
    throw new SeederError('usage', `${JSON.stringify(given)} cannot be a delimiter.`, { hint });
  }
  const stated = SEP_LINE.exec(text)?.[1];
  if (stated && stated !== '"') return stated;
  const scores = DELIMITERS.map((delimiter) => ({ delimiter, score: agreement(text, delimiter) }));
  const [best] = scores.sort((a, b) => b.score[0] - a.score[0] || b.score[1] - a.score[1]);
  // A list of one column has no delimiter, and decoded text holds no NUL.
  return best.score[0] > 0 ? best.delimiter : '\0';
}

function recordSpan(text: string, options: Options, index: number): Span {
  let linesBefore = 0;
  const count = (_: unknown, { lines }: { lines: number }): null => {
    linesBefore = lines;
    return null;
  };
  let seen = 0;
  try {
    csv().parse(text, { ...options, on_record: (record, info) => (seen++ < index ? count(record, info) : null) });
  } catch (error) {
    if (!(error instanceof csv().CsvError)) throw error;
  }
  const lines = text.split('\n', linesBefore + 1);
  const length = lines.pop()?.length ?? 0;
  return { offset: lines.reduce((sum, line) => sum + line.length + 1, 0), length };
}

function parseRecords(text: string, options: Options): string[][] {
  try {
    return csv().parse(text, options);
  } catch (error) {
    if (!(error instanceof csv().CsvError)) throw error;
    const { offset, length } = recordSpan(text, options, Number.POSITIVE_INFINITY);
    const hint = 'Close it with ", and write a quote inside a field twice.';
    throw errorAt(text, offset, length, 'A quote in this row is never closed.', hint);
  }
}

/** A title has one cell, or is narrower than the table and set off from it by a blank row. */
function findHeader(records: string[][], from: number): number {
  const widths = records.slice(0, SAMPLE_RECORDS).map(widthOf);
  const first = records.findIndex((cells, at) => at >= from && widthOf(cells) > 0);
  const header = widths.findIndex((width, at) => {
    if (at < from || width < 2) return false;
    const next = widths.slice(at + 1).find((other) => other > 0) ?? 0;
    return widths[at + 1] !== 0 || next <= width;
  });
  if (header >= 0) return header;
  const isTitle = widths[first + 1] === 0 && widths[first + 2] > 0 && widths[first + 3] > 0;
  return isTitle && /\s/.test(records[first][0].trim()) ? first + 2 : first;
}

/** A last row that is called a total, and that is one. */
function endsInTotal(rows: string[][]): boolean {
  const last = rows.at(-1) ?? [];
  if (rows.length < 3 || !last.some((cell) => TOTAL_LABEL.test(cell))) return false;
  return last.some((cell, column) => {
    const sum = rows.slice(0, -1).reduce((total, row) => total + Number(row[column]), 0);
    return Math.abs(sum / Number(cell) - 1) < 1e-9;
  });
}

/** Reads CSV as spreadsheets save it: any delimiter, blank rows, empty columns, and a title above the header. */
export function readCsv(text: string, givenDelimiter?: string): CsvTable {
  const options = optionsFor(chooseDelimiter(text, givenDelimiter));
  const records = parseRecords(text, options);
  const headerAt = findHeader(records, SEP_LINE.test(text) ? 1 : 0);
  if (headerAt < 0) throw errorAt(text, 0, 1, 'The file is empty.', 'It needs a header that names its columns.');
  const names = records[headerAt].map((name) => name.trim());
  const filled: number[] = [];
  for (let at = headerAt + 1; at < records.length; at++) if (widthOf(records[at]) > 0) filled.push(at);
  const spanOf = (row: number): Span => recordSpan(text, options, filled[row] ?? headerAt);
  const refuse = (row: number, message: string, hint?: string): SeederError => {
    const { offset, length } = spanOf(row);
    return errorAt(text, offset, length, message, hint);
  };
  const width = widthOf(names);
  if (width > LIMITS.columns) throw refuse(-1, `A file has at most ${spellLimit(LIMITS.columns)} columns.`);
  const wide = filled.findIndex((at) => widthOf(records[at]) > width);
  if (wide >= 0) {
    const message = `This row has ${widthOf(records[filled[wide]])} fields, but the header has ${width}.`;
    const hint = 'Put "quotes" around a field that holds the delimiter, name the delimiter, or keep to one header row.';
    throw refuse(wide, message, hint);
  }
  const isUsed = (column: number): boolean => names[column] !== '' || filled.some((at) => records[at][column]?.trim());
  const used = Array.from({ length: width }, (_, column) => column).filter(isUsed);
  const header = used.map((column) => names[column] || `column${column + 1}`);
  const twice = header.find((name, at) => header.indexOf(name) !== at);
  if (twice) throw refuse(-1, `The header names ${twice} twice.`, 'The first row must give each column its own name.');
  const rows = filled.map((at) => used.map((column) => records[at][column]?.trim() ?? ''));
  if (endsInTotal(rows)) {
    throw refuse(
      rows.length - 1,
      'This row is the total of the others.',
      'Remove it, or move it up if it is a record.',
    );
  }
  return { header, rows, spanOf };
}
