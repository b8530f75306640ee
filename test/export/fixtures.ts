import { buffer } from 'node:stream/consumers';
import { exporterFor } from '../../src/export/choose.ts';
import type { ExportSource, ExportTable } from '../../src/export/exporter.ts';
import { builtInExporters } from '../../src/export/exporters.ts';
import { exportStream } from '../../src/export/stream.ts';
import { FORMAT_RULES } from '../../src/expression/rules.ts';
import type { Column, Table } from '../../src/schema/table.ts';
import { parseType } from '../../src/schema/type-spelling.ts';
import type { Row } from '../../src/schema/value.ts';

export const AWKWARD_TEXTS = [
  "O'Brien",
  'say "hi"',
  'back\\slash\\',
  "\\'; DROP TABLE t; --",
  'two\nlines',
  'windows\r\nline\r',
  'a\n\n/\nGO\n.quit\n\\q\n',
  'tab\there, comma; | pipe',
  '<b>&amp;</b> ]]> *star* _under_ `tick` [link](x)',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: other languages would interpolate it
  '$x ${x} $(x) @x #{x} :name ? %s &1 $$',
  '=1+1',
  '  padded  ',
  'Ελληνικά 日本語 العربية 😀',
  '\\.',
  'NULL',
  '007',
  '',
];

export function column(name: string, type: string, more: Partial<Column> = {}): Column {
  return { name, type: parseType(type), nullable: true, ...more };
}

export function table(name: string, columns: Column[], more: Partial<Table> = {}): Table {
  return { id: name, name, columns, uniqueKeys: [], foreignKeys: [], checks: [], ...more };
}

/** A table whose first column, `id`, numbers itself. Each of `references` maps a column to a parent's name. */
export function keyedTable(name: string, columns: Column[], references: Record<string, string> = {}): Table {
  return table(name, [column('id', 'integer', { nullable: false, identity: {} }), ...columns], {
    uniqueKeys: [{ name: 'pk', primary: true, parts: [{ column: 'id' }] }],
    foreignKeys: Object.entries(references).map(([own, parent]) => ({
      name: own,
      columns: [own],
      table: parent,
      parentColumns: ['id'],
    })),
  });
}

export async function* inBatches(rows: Row[], size = 5) {
  for (let at = 0; at < rows.length; at += size) yield rows.slice(at, at + size);
}

export function withRows(of: Table, rows: Row[], more: Partial<ExportTable> = {}): ExportTable {
  return { table: of, columns: of.columns, count: rows.length, create: true, batches: () => inBatches(rows), ...more };
}

export function sourceOf(...tables: ExportTable[]): ExportSource {
  return { tables, rules: FORMAT_RULES };
}

export const exporter = (as: string) => exporterFor(builtInExporters, { as });

export async function bytesOf(as: string, source: ExportSource, options = {}) {
  return buffer(exportStream(source, exporter(as), options));
}

export async function textOf(as: string, source: ExportSource, options = {}) {
  return (await bytesOf(as, source, options)).toString();
}

export const AWKWARD_NAME = 'a "b", <c> $d\'s 名';
export const textRows = [...AWKWARD_TEXTS, null].map((text, at) => [at + 1, text]);
export const texts = withRows(table('texts', [column('id', 'integer'), column(AWKWARD_NAME, 'text')]), textRows);
export const textRecords = textRows.map(([id, text]) => ({ id, [AWKWARD_NAME]: text }));

const KINDS = {
  small: ['smallint', -7],
  big: ['bigint', '9223372036854775807'],
  price: ['decimal(10,2)', '-12.50'],
  wide: ['decimal(30,4)', '12345678901234567890.1234'],
  ratio: ['double', 0.1],
  flag: ['boolean', true],
  day: ['date', '1950-02-28'],
  clock: ['time', '23:59:01'],
  moment: ['timestamp(3)', '2040-01-31 23:59:00.125'],
  token: ['uuid', '0b0e4a52-6a3c-4f5e-9d1b-2f6f6c1c7a10'],
  blob: ['blob', '00ff5c27'],
  doc: ['json', '{"n": 9007199254740993,\n "list": [1.5, null, true, "a\\"$b"], "__proto__": {"x": 1}}'],
  mood: ["enum('it''s', 'ok')", "it's"],
  tags: ['text[]', ['a,b', null, '"']],
} satisfies Record<string, [string, Row[number]]>;

/** One row with a value of each common kind, and one of NULLs. */
export const kinds = withRows(
  table(
    'kinds',
    Object.entries(KINDS).map(([name, [type]]) => column(name, type)),
  ),
  [Object.values(KINDS).map(([, value]) => value), Object.values(KINDS).map(() => null)],
);
