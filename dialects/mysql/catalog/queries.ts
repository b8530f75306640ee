// One query for each kind of thing, however many tables there are. Each names its schema as a constant and has no
// join, or MariaDB would open every table of the server. `*` stands where the columns differ between versions.

import { errorNumberOf } from '../errors.ts';
import { string } from '../literals.ts';
import type { Session } from '../session.ts';
import { type Reference, readReferences } from './references.ts';

interface OfTable {
  table_name: string;
}

export interface TableRecord extends OfTable {
  engine: string | null;
  auto_increment: string | null;
  create_options: string | null;
  table_comment: string;
}

export interface ColumnRecord extends OfTable {
  column_name: string;
  column_type: string;
  column_default: string | null;
  is_nullable: string;
  extra: string;
  generation_expression?: string | null;
  character_set_name: string | null;
  collation_name: string | null;
  /** MySQL 8 only. */
  srs_id?: string | null;
}

export interface IndexRecord extends OfTable {
  index_name: string;
  column_name: string | null;
  sub_part: string | null;
  /** MySQL 8 only. */
  expression?: string | null;
}

export interface CheckRecord extends OfTable {
  constraint_name: string;
  check_clause: string;
}

export interface TriggerRecord extends OfTable {
  trigger_name: string;
  action_timing: string;
  action_statement: string | null;
}

export interface PartitionRecord extends OfTable {
  partition_method: string;
  partition_expression: string | null;
  partition_description: string | null;
}

export interface Catalog {
  tables: TableRecord[];
  columns: ColumnRecord[];
  indexes: IndexRecord[];
  checks: CheckRecord[];
  references: Reference[];
  triggers: TriggerRecord[];
  partitions: PartitionRecord[];
  routines: { name: string; source: string }[];
  transactionalEngines: string[];
}

/** Servers before MySQL 8.0.16 keep no CHECKs, and lack the table or its ENFORCED column. */
const NO_CHECKS = [1109, 1054];

/** MySQL 8 lists CHECKs without their tables, and some are not enforced. */
function checksQuery(mariadb: boolean, schema: string): string {
  const own = `information_schema.check_constraints c`;
  const from = mariadb
    ? own
    : `${own} JOIN information_schema.table_constraints t ON t.constraint_schema = c.constraint_schema
        AND t.constraint_name = c.constraint_name AND t.constraint_type = 'CHECK' AND t.enforced = 'YES'`;
  return `SELECT table_name, c.constraint_name, check_clause FROM ${from} WHERE c.constraint_schema = ${schema} ORDER BY 2`;
}

export async function readCatalog(session: Session, database: string): Promise<Catalog> {
  const schema = string(database);
  const read = <T>(list: string, view: string, rest: string): Promise<T[]> =>
    session.records<T>(`SELECT ${list} FROM information_schema.${view} WHERE ${rest}`);
  const here = `table_schema = ${schema}`;
  const tables = await read<TableRecord>(
    'table_name, engine, auto_increment, create_options, table_comment',
    'tables',
    `${here} AND table_type IN ('BASE TABLE', 'SYSTEM VERSIONED')`,
  );
  const engines = await read<{ engine: string }>('engine', 'engines', "transactions = 'YES' AND savepoints = 'YES'");
  const anyPartitioned = tables.some(({ create_options }) => create_options?.includes('partitioned'));
  return {
    tables,
    columns: await read('*', 'columns', `${here} ORDER BY ordinal_position`),
    indexes: await read(
      '*',
      'statistics',
      `${here} AND non_unique = 0 ORDER BY index_name <> 'PRIMARY', index_name, seq_in_index`,
    ),
    checks: await session.records<CheckRecord>(checksQuery(session.server.mariadb, schema)).catch((error: unknown) => {
      if (NO_CHECKS.includes(errorNumberOf(error))) return [];
      throw error;
    }),
    references: await readReferences(session, here),
    triggers: await read(
      'event_object_table AS table_name, trigger_name, action_timing, action_statement',
      'triggers',
      `event_object_schema = ${schema} AND event_manipulation LIKE '%INSERT%' ORDER BY action_order, trigger_name`,
    ),
    partitions: anyPartitioned
      ? await read(
          'table_name, partition_method, partition_expression, partition_description',
          'partitions',
          `${here} AND partition_name IS NOT NULL ORDER BY partition_ordinal_position`,
        )
      : [],
    routines: await read(
      'lower(routine_name) AS name, routine_definition AS source',
      'routines',
      `routine_schema = ${schema} AND routine_definition IS NOT NULL ORDER BY 1`,
    ),
    transactionalEngines: engines.map(({ engine }) => engine),
  };
}
