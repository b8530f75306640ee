import type { Dialect } from '../../../dialects/dialect.ts';
import { DIALECT_NAMES, dialectNamed } from '../../../dialects/index.ts';
import type { Column, Table } from '../../schema/table.ts';
import type { Row } from '../../schema/value.ts';
import { encodedRows } from '../encoding.ts';
import type { Chunk, ExportSource, ExportTable, RawExporter, RowEncoder } from '../exporter.ts';

const INPUTS = {
  dialect: { type: 'string', default: 'postgres', description: `One of ${DIALECT_NAMES.join(', ')}` },
  create: { type: 'boolean', default: true, description: 'Start with CREATE TABLE for the tables of formats' },
} as const;

function inserts(dialect: Dialect, table: Table, columns: Column[]): RowEncoder {
  return (rows) => dialect.insertScript({ table, columns }, rows);
}

function definitions(dialect: Dialect, { tables, rules, existing = [], onNote }: ExportSource): string {
  const created = tables.filter(({ create }) => create).map(({ table }) => table);
  const others = [...tables.filter(({ create }) => !create).map(({ table }) => table), ...existing];
  const statements = dialect.createTables(created, rules, { existing: others, onOmitted: onNote });
  return statements.map((statement) => `${statement};\n`).join('');
}

/** The tables in order, with those of one cycle together at the place of its last, when all its parents are done. */
function stepsOf(tables: ExportTable[]): ExportTable[][] {
  return tables.flatMap((table) => {
    const members = table.cycle === undefined ? [table] : tables.filter(({ cycle }) => cycle === table.cycle);
    return members.at(-1) === table ? [members] : [];
  });
}

async function allRows(table: ExportTable): Promise<Row[]> {
  const batches: Row[][] = [];
  for await (const rows of table.batches('first')) batches.push(rows);
  return batches.flat();
}

async function* rowStatements(dialect: Dialect, tables: ExportTable[]): AsyncGenerator<Chunk> {
  for (const step of stepsOf(tables)) {
    const [first] = step;
    if (first.cycle === undefined) {
      yield* encodedRows(first, inserts(dialect, first.table, first.columns), 'first');
      continue;
    }
    const parts = [];
    for (const member of step)
      parts.push({ table: member.table, columns: member.columns, rows: await allRows(member) });
    yield dialect.insertTogetherScript(parts);
  }
  for (const { table, late } of tables) {
    if (!late) continue;
    for await (const rows of late.batches()) {
      const linked = rows.filter((row) => row.some((value, at) => at >= late.key.length && value !== null));
      if (linked.length > 0) yield dialect.updateScript({ table, columns: late.columns }, late.key, linked);
    }
  }
}

export const sql: RawExporter<typeof INPUTS> = {
  kind: 'exporter',
  name: 'sql',
  description: "A script for the database's own client",
  mediaType: 'application/sql; charset=utf-8',
  severalTables: true,
  inputs: INPUTS,
  oneFile: () => true,
  check({ tables }, inputs) {
    // With no rows to write, all that can fail is a name or a cycle that the database cannot take.
    const dialect = dialectNamed(inputs.dialect);
    for (const step of stepsOf(tables)) {
      dialect.insertTogetherScript(step.map(({ table, columns }) => ({ table, columns, rows: [] })));
    }
  },
  encoder: (table, columns, inputs) => inserts(dialectNamed(inputs.dialect), table, columns),
  async *write(source, inputs) {
    const dialect = dialectNamed(inputs.dialect);
    const tables = source.tables.map(({ table }) => table);
    const ddl = inputs.create ? definitions(dialect, source) : '';
    const begin = dialect.beforeRows(tables);
    yield dialect.scriptStart + (dialect.transactionalDdl ? begin + ddl : ddl + begin);
    yield* rowStatements(dialect, source.tables);
    yield dialect.afterRows(tables);
  },
};
