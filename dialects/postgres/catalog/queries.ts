// One query for each kind of thing, however many tables there are. Object ids come as text.

function outsideExtensions(catalog: string, oid: string): string {
  return `${oid} NOT IN (SELECT objid FROM pg_depend WHERE classid = '${catalog}'::regclass AND deptype = 'e')`;
}

const USER_SCHEMAS = `SELECT oid FROM pg_namespace
  WHERE nspname !~ '^pg_' AND nspname <> 'information_schema' AND ${outsideExtensions('pg_namespace', 'oid')}`;

/** The users' tables, and their partitions wherever those are kept. */
export const USER_TABLES = `SELECT oid FROM pg_class
  WHERE relkind IN ('r', 'p', 'f') AND (relispartition
    OR relkind <> 'f' AND relnamespace IN (${USER_SCHEMAS}) AND ${outsideExtensions('pg_class', 'oid')})`;

export interface RelationRecord {
  oid: string;
  schema: string;
  name: string;
  inDefaultSchema: boolean;
  partitioned: boolean;
  /** Set for a partition. */
  parent: string | null;
  /** As it was declared: `DEFAULT`, `FOR VALUES IN (1)`. */
  bound: string | null;
  /** What a row must meet to come here from the root. */
  condition: string | null;
  inherited: boolean;
  rowSecurity: boolean;
  comment: string | null;
}

export const RELATIONS = `
  SELECT c.oid, nspname AS schema, relname AS name, nspname IS NOT DISTINCT FROM current_schema() AS "inDefaultSchema",
    relkind = 'p' AS partitioned,
    (SELECT inhparent FROM pg_inherits WHERE inhrelid = c.oid AND relispartition) AS parent,
    pg_get_expr(relpartbound, c.oid) AS bound,
    CASE WHEN relispartition THEN pg_get_partition_constraintdef(c.oid) END AS condition,
    relkind = 'r' AND relhassubclass AS inherited, row_security_active(c.oid) AS "rowSecurity",
    obj_description(c.oid, 'pg_class') AS comment
  FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
  WHERE c.oid IN (${USER_TABLES}) ORDER BY nspname, relname`;

export interface ColumnRecord {
  table: string;
  name: string;
  type: string;
  notNull: boolean;
  /** The default, or what a generated column is computed from. */
  expression: string | null;
  generated: boolean;
  identity: '' | 'a' | 'd';
  caseInsensitive: boolean;
}

const OF_USER_TABLES = `attrelid IN (${USER_TABLES}) AND attnum > 0 AND NOT attisdropped`;
const LOOSE_COLLATIONS = 'SELECT oid FROM pg_collation WHERE NOT collisdeterministic';

export const COLUMN_TYPES = `SELECT atttypid, atttypmod FROM pg_attribute WHERE ${OF_USER_TABLES}`;

export const COLUMNS = `
  SELECT attrelid AS table, attname AS name, atttypid || '/' || atttypmod AS type, attnotnull AS "notNull",
    pg_get_expr(adbin, adrelid) AS expression, attgenerated <> '' AS generated, attidentity AS identity,
    attcollation IN (${LOOSE_COLLATIONS}) AS "caseInsensitive"
  FROM pg_attribute LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
  WHERE ${OF_USER_TABLES} ORDER BY attrelid, attnum`;

export interface IndexRecord {
  table: string;
  name: string;
  primary: boolean;
  nullsNotDistinct: boolean | null;
  where: string | null;
  /** An exclusion constraint's parts have operators. */
  parts: { column: string | null; expression: string; caseInsensitive: boolean; operator: string | null }[];
}

/** A partition's share of its parent's index is left out. Servers before version 15 lack indnullsnotdistinct. */
export const INDEXES = `
  SELECT indrelid AS table, relname AS name, indisprimary AS primary,
    to_jsonb(i) -> 'indnullsnotdistinct' AS "nullsNotDistinct", pg_get_expr(indpred, indrelid) AS where,
    (SELECT json_agg(json_build_object(
        'column', (SELECT attname FROM pg_attribute WHERE attrelid = indrelid AND attnum = indkey[place - 1]),
        'expression', CASE WHEN indkey[place - 1] = 0 THEN pg_get_indexdef(indexrelid, place, false) END,
        'caseInsensitive', indcollation[place - 1] IN (${LOOSE_COLLATIONS}),
        'operator', (SELECT oprname FROM pg_constraint JOIN pg_operator o ON o.oid = conexclop[place]
                     WHERE indisexclusion AND conrelid = indrelid AND conindid = indexrelid)) ORDER BY place)
     FROM generate_series(1, indnkeyatts) place) AS parts
  FROM pg_index i JOIN pg_class c ON c.oid = indexrelid
  WHERE (indisunique OR indisexclusion) AND indisready AND NOT relispartition AND indrelid IN (${USER_TABLES})
  ORDER BY NOT indisprimary, relname`;

export interface CheckRecord {
  table: string;
  name: string;
  expression: string;
  inherited: boolean;
}

export const CHECKS = `
  SELECT conrelid AS table, conname AS name, pg_get_expr(conbin, conrelid) AS expression, coninhcount > 0 AS inherited
  FROM pg_constraint WHERE contype = 'c' AND conrelid IN (${USER_TABLES}) ORDER BY conname`;

export interface ForeignKeyRecord {
  table: string;
  name: string;
  columns: string[];
  parent: string;
  parentName: string;
  parentColumns: string[];
  deferrable: boolean;
  matchFull: boolean;
}

function columnNames(table: string, numbers: string): string {
  return `ARRAY(SELECT (SELECT attname FROM pg_attribute WHERE attrelid = ${table} AND attnum = number)
    FROM unnest(${numbers}) WITH ORDINALITY AS listed (number, place) ORDER BY place)`;
}

/** The copies that PostgreSQL makes for the partitions on either side are left out. */
export const FOREIGN_KEYS = `
  SELECT conrelid AS table, conname AS name, ${columnNames('conrelid', 'conkey')} AS columns,
    coalesce(pg_partition_root(confrelid)::oid, confrelid) AS parent, confrelid::regclass::text AS "parentName",
    ${columnNames('confrelid', 'confkey')} AS "parentColumns",
    condeferrable AS deferrable, confmatchtype = 'f' AS "matchFull"
  FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 AND conrelid IN (${USER_TABLES}) ORDER BY conname`;

export interface TriggerRecord {
  table: string;
  name: string;
  definition: string;
  rule: boolean;
  before: boolean;
  deferred: boolean;
}

/** Those that are enabled and fire on INSERT. */
export const TRIGGERS = `
  SELECT tgrelid AS table, tgname AS name, pg_get_triggerdef(oid) AS definition, false AS rule,
    tgtype & 2 <> 0 AS before, tginitdeferred AS deferred
  FROM pg_trigger WHERE NOT tgisinternal AND tgtype & 4 <> 0 AND tgenabled IN ('O', 'A') AND tgrelid IN (${USER_TABLES})
  UNION ALL
  SELECT ev_class, rulename, pg_get_ruledef(oid), true, is_instead, false
  FROM pg_rewrite WHERE ev_type = '3' AND ev_enabled IN ('O', 'A') AND ev_class IN (${USER_TABLES})
  ORDER BY name`;

/** A body in the standard's form (BEGIN ATOMIC, RETURN) is kept only as a tree. */
export const FUNCTIONS = `
  SELECT proname AS name, CASE WHEN prosrc = '' THEN pg_get_functiondef(p.oid) ELSE prosrc END AS source
  FROM pg_proc p JOIN pg_language l ON l.oid = prolang
  WHERE lanname NOT IN ('c', 'internal') AND pronamespace IN (${USER_SCHEMAS}) AND ${outsideExtensions('pg_proc', 'p.oid')}
  ORDER BY proname, prosrc`;
