import type { Database } from 'better-sqlite3';
import {
  type Check,
  type Column,
  type ForeignKey,
  findByName,
  type KeyPart,
  plainColumnsOf,
  type Table,
  type UniqueKey,
} from '../../src/schema/table.ts';
import { SEEDER_MARK } from '../dialect.ts';
import { type DeclaredKey, scanIndex, scanInsertTrigger, scanTable, type TableText } from './create-text.ts';
import { readDeclaredType } from './declared-type.ts';
import { dialect } from './dialect.ts';
import { applyImpliedTypes } from './implied-types.ts';
import { columnsOf, recordsOf, referencesOf, type SchemaEntry, schemaEntries } from './pragmas.ts';

interface IndexRecord {
  name: string;
  unique: number;
  origin: 'c' | 'u' | 'pk';
}

/** Ordinary tables. SQLite knows a virtual table's shadow tables only if it has the module; else their names tell. */
function userTables(db: Database, entries: SchemaEntry[]): SchemaEntry[] {
  const listed = recordsOf<{ name: string; type: string }>(db, 'PRAGMA main.table_list');
  const kinds = new Map(listed.map(({ name, type }) => [name, type]));
  const modules = recordsOf<{ name: string }>(db, 'PRAGMA module_list');
  const foreignPrefixes = entries
    .filter(({ name }) => kinds.get(name) === 'virtual')
    .filter(({ sql }) => !findByName(modules, /\busing\s+["'`]?(\w+)/i.exec(sql)?.[1] ?? ''))
    .map(({ name }) => `${name}_`);
  return entries
    .filter(({ type, name }) => type === 'table' && kinds.get(name) === 'table' && !/^sqlite_/i.test(name))
    .filter(({ name }) => !foreignPrefixes.some((prefix) => name.startsWith(prefix)));
}

function nextRowid(db: Database, table: string, column: string, hasSequences: boolean): string {
  const highest = `SELECT max(${dialect.quote(column)}) AS used FROM main.${dialect.quote(table)}`;
  const remembered = hasSequences ? 'SELECT seq FROM main.sqlite_sequence WHERE name = ?' : 'SELECT 0 WHERE ? IS NULL';
  const sql = `SELECT CAST(max(used) AS TEXT) AS used FROM (${highest} UNION ALL ${remembered} UNION ALL SELECT 0)`;
  return String(BigInt(recordsOf<{ used: string }>(db, sql, table)[0].used) + 1n);
}

/** Gives each name once, with a number after a repeated one. */
function nameGiver(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    let name = wanted;
    for (let number = 1; taken.has(name); number++) name = `${wanted}${number}`;
    taken.add(name);
    return name;
  };
}

function declaredName(text: TableText, kind: DeclaredKey['kind'], columns: string[]): string | undefined {
  const wanted = columns.join('\0').toLowerCase();
  return text.keys.find((key) => key.kind === kind && key.columns.join('\0').toLowerCase() === wanted)?.name;
}

function readIndex(db: Database, index: IndexRecord, sql: string | undefined, text: TableText): UniqueKey {
  const scanned = sql ? scanIndex(sql) : undefined;
  const records = recordsOf<{ name: string | null; coll: string }>(
    db,
    `SELECT name, coll FROM pragma_index_xinfo(?, 'main') WHERE key ORDER BY seqno`,
    index.name,
  );
  const parts = records.map(({ name, coll }, at): KeyPart => {
    const ignoresCase = coll.toLowerCase() === 'nocase';
    if (name !== null) return { column: name, ...(ignoresCase && { caseInsensitive: true }) };
    const expression = scanned?.parts[at] ?? '';
    return { expression: ignoresCase ? `lower(${expression})` : expression };
  });
  const primary = index.origin === 'pk';
  const columns = records.map(({ name }) => name ?? '');
  const declared = sql ? undefined : declaredName(text, primary ? 'primary' : 'unique', columns);
  return {
    name: declared ?? index.name,
    parts,
    ...(primary && { primary }),
    ...(scanned?.where && { where: scanned.where }),
  };
}

function readForeignKeys(db: Database, table: string, text: TableText): ForeignKey[] {
  const declared = text.keys.filter(({ kind }) => kind === 'foreign');
  const unique = nameGiver();
  return referencesOf(db, table).map(({ columns, parent, parentColumns }, at) => ({
    name: unique(declared[at]?.name ?? `${table}_${columns.join('_')}_fkey`),
    columns,
    table: parent,
    parentColumns,
    ...(declared[at]?.deferred && { deferrable: true }),
  }));
}

function readChecks(table: string, text: TableText): Check[] {
  const unique = nameGiver();
  return text.checks.map(({ name, column, expression }) => ({
    name: unique(name ?? `${table}_${column === undefined ? '' : `${column}_`}check`),
    expression,
  }));
}

function readTable(db: Database, { name, sql }: SchemaEntry, attached: SchemaEntry[], hasSequences: boolean): Table {
  const text = scanTable(sql);
  const records = columnsOf(db, name);
  const indexes = recordsOf<IndexRecord>(db, `SELECT * FROM pragma_index_list(?, 'main') ORDER BY name`, name);
  // Any other primary key has an index of its own.
  const rowid = indexes.some(({ origin }) => origin === 'pk') ? undefined : records.find(({ pk }) => pk > 0)?.name;
  const columns = records.map(
    (record): Column => ({
      name: record.name,
      type: {
        ...readDeclaredType(record.type),
        ...(text.collations.get(record.name) === 'nocase' && { caseInsensitive: true }),
      },
      // SQLite lets NULL into a primary key only to stay true to an old bug.
      nullable: !record.notnull && !record.pk,
      ...(record.dflt_value !== null && !/^null$/i.test(record.dflt_value) && { default: record.dflt_value }),
      ...(record.hidden > 1 && { generated: text.generated.get(record.name) ?? '' }),
      ...(record.name === rowid && { identity: { next: nextRowid(db, name, rowid, hasSequences) } }),
    }),
  );
  const uniqueKeys = indexes
    .filter(({ unique }) => unique)
    .sort((a, b) => Number(b.origin === 'pk') - Number(a.origin === 'pk'))
    .map((index) => readIndex(db, index, attached.find((e) => e.type === 'index' && e.name === index.name)?.sql, text));
  if (rowid !== undefined) {
    const keyName = declaredName(text, 'primary', [rowid]) ?? `${name}_pkey`;
    uniqueKeys.unshift({ name: keyName, parts: [{ column: rowid }], primary: true });
  }
  const triggers = attached.flatMap((entry) => {
    const timing = entry.type === 'trigger' && scanInsertTrigger(entry.sql);
    return timing ? [{ name: entry.name, source: entry.sql, ...timing }] : [];
  });
  return {
    id: name,
    name,
    columns,
    uniqueKeys,
    foreignKeys: readForeignKeys(db, name, text),
    checks: readChecks(name, text),
    ...(triggers.length > 0 && { triggers }),
    ...(text.comments.some((comment) => comment.includes(SEEDER_MARK)) && { createdBySeeder: true }),
  };
}

/** Spells the parent and its columns as they spell themselves. Returns why the key cannot work, if it cannot. */
function resolveReference(key: ForeignKey, tables: Table[]): string | undefined {
  const parent = findByName(tables, key.table);
  if (!parent) return `its foreign key ${key.name} refers to ${key.table}, which is not a table of this database`;
  key.table = parent.id;
  key.parentColumns = key.parentColumns.map((name) => findByName(parent.columns, name)?.name ?? name);
  const candidates = parent.uniqueKeys.filter(({ where }) => !where);
  if (key.parentColumns.length === 0) {
    const primary = candidates.find((candidate) => candidate.primary);
    key.parentColumns = (primary && plainColumnsOf(primary)) ?? [];
  }
  const wanted = key.parentColumns.toSorted().join('\0');
  const isKey = candidates.some((candidate) => plainColumnsOf(candidate)?.sort().join('\0') === wanted);
  if (isKey && key.parentColumns.length === key.columns.length) return undefined;
  return `its foreign key ${key.name} refers to no primary or unique key of ${parent.id}`;
}

export function introspect(db: Database): Table[] {
  const entries = schemaEntries(db);
  const hasSequences = entries.some(({ name }) => name === 'sqlite_sequence');
  const indexTexts = new Map<string, string[]>();
  const tables = userTables(db, entries).map((entry) => {
    const attached = entries.filter(({ owner }) => owner === entry.owner);
    indexTexts.set(
      entry.name,
      attached.flatMap(({ type, sql }) => (type === 'index' ? [sql] : [])),
    );
    return readTable(db, entry, attached, hasSequences);
  });
  // SQLite accepts a broken foreign key when it is declared, and then refuses every row of its table.
  for (const table of tables) {
    const faults = table.foreignKeys.map((key) => resolveReference(key, tables));
    table.foreignKeys = table.foreignKeys.filter((_, at) => faults[at] === undefined);
    const closed = faults.find((fault) => fault !== undefined);
    if (closed) table.closed = closed;
  }
  applyImpliedTypes(tables, indexTexts);
  return tables;
}
