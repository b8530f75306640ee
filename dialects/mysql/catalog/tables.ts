// From the catalog's records to tables. No I/O.
import { findByName, type KeyPart, type Table } from '../../../src/schema/table.ts';
import { SEEDER_MARK } from '../../dialect.ts';
import { functionSources } from '../../live/function-sources.ts';
import { withDistinctNames } from '../../live/names.ts';
import type { Server } from '../session.ts';
import { touchedOnUpdate } from '../traits.ts';
import { columnOf, expressionOf, refineTypes } from './columns.ts';
import { partitionCheck } from './partitions.ts';
import type { Catalog, IndexRecord } from './queries.ts';
import { type TableName, tableKey } from './references.ts';

/** Storage engines that keep no rows of their own. */
const CLOSED_ENGINES = /^(?:BLACKHOLE|PERFORMANCE_SCHEMA|MRG_MyISAM|FEDERATED|SPHINX|S3)$/i;

export function idOf(server: Server, table: TableName): string {
  return tableKey(server, table) === tableKey(server, { name: table.name })
    ? table.name
    : `${table.schema}.${table.name}`;
}

function byTable<T>(records: T[], nameOf: (record: T) => string): (name: string) => T[] {
  const groups = new Map<string, T[]>();
  for (const record of records) groups.get(nameOf(record))?.push(record) ?? groups.set(nameOf(record), [record]);
  return (name) => groups.get(name) ?? [];
}

function addKeyPart(table: Table, record: IndexRecord, mariadb: boolean): void {
  const { index_name: name, column_name, sub_part } = record;
  const column = findByName(table.columns, column_name ?? '');
  // A system-versioned table adds the end of a row's life to each key. It is the same for all current rows.
  if (column_name !== null && (!column || column.generated === '')) return;
  const part: KeyPart = column
    ? {
        column: column.name,
        ...(sub_part && { prefix: Number(sub_part) }),
        ...(column.type.caseInsensitive && { caseInsensitive: true }),
      }
    : { expression: expressionOf(record.expression ?? '', mariadb) };
  const key = table.uniqueKeys.find((known) => known.name === name);
  if (key) key.parts.push(part);
  else table.uniqueKeys.push({ name, parts: [part], ...(name === 'PRIMARY' && { primary: true }) });
}

/** `schema` is given for a database other than the session's own. */
export function tablesOf(catalog: Catalog, server: Server, schema?: string): Table[] {
  const { mariadb } = server;
  const grouped = <T extends { table_name: string }>(records: T[]): ((name: string) => T[]) =>
    byTable(records, (record) => record.table_name);
  const [columnsOf, indexesOf, checksOf] = [
    grouped(catalog.columns),
    grouped(catalog.indexes),
    grouped(catalog.checks),
  ];
  const [triggersOf, partitionsOf] = [grouped(catalog.triggers), grouped(catalog.partitions)];
  const referencesOf = byTable(catalog.references, ({ child }) => child.name);
  const sourcesIn = functionSources(catalog.routines);

  const tables = catalog.tables.map(({ table_name: name, engine, auto_increment, table_comment }): Table => {
    const columns = columnsOf(name).map((record) => columnOf(record, auto_increment, mariadb));
    const table: Table = {
      id: idOf(server, { schema, name }),
      ...(schema && { schema }),
      name,
      columns,
      uniqueKeys: [],
      foreignKeys: referencesOf(name).map((reference) => ({
        name: reference.name,
        columns: reference.columns.map((column) => findByName(columns, column)?.name ?? column),
        table: idOf(server, reference.parent),
        parentColumns: reference.parentColumns,
      })),
      checks: withDistinctNames(
        checksOf(name).map((check) => ({
          name: check.constraint_name,
          expression: expressionOf(check.check_clause, mariadb),
        })),
      ),
    };
    for (const record of indexesOf(name)) addKeyPart(table, record, mariadb);
    refineTypes(table);
    const bounds = partitionsOf(name).length > 0 && partitionCheck(name, partitionsOf(name));
    if (bounds) table.checks.push(bounds);
    const triggers = triggersOf(name).map(({ trigger_name, action_timing, action_statement }) => ({
      name: trigger_name,
      source:
        `${action_statement ?? ''}\n${sourcesIn(action_statement?.replaceAll('`', '').toLowerCase() ?? '')}`.trim(),
      before: action_timing === 'BEFORE',
    }));
    if (triggers.length > 0) table.triggers = triggers;
    const touched = columnsOf(name).filter(({ extra }) => /on update/i.test(extra));
    if (touched.length > 0) table.traits = touched.map(({ column_name }) => touchedOnUpdate(column_name));
    if (table_comment === SEEDER_MARK) table.createdBySeeder = true;
    // A table that the server cannot open has no engine, and the reason for a comment.
    if (engine === null) table.closed = `the server cannot open it: ${table_comment}`;
    else if (CLOSED_ENGINES.test(engine)) table.closed = `its storage engine, ${engine}, keeps no rows of its own`;
    else if (!catalog.transactionalEngines.includes(engine)) table.nonTransactional = true;
    return table;
  });
  return tables.sort((a, b) => (a.name < b.name ? -1 : 1));
}
