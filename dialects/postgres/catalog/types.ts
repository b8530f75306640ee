import { type ColumnType, integerType } from '../../../src/schema/column-type.ts';
import { parseType } from '../../../src/schema/type-spelling.ts';
import type { Transactions } from '../transactions.ts';

interface TypeRecord {
  /** Its object id and its modifier: `1043/54`. */
  key: string;
  name: string;
  spelling: string;
  form: 'base' | 'domain' | 'array' | 'enum' | 'composite' | 'range' | 'multirange';
  stringLike: boolean;
  /** The type that it is made of, or a composite's fields. */
  members: { name: string; key: string }[] | null;
  labels: string[] | null;
  notNull: boolean;
  default: string | null;
  checks: { name: string; expression: string }[] | null;
  encoding: string;
}

/** A type, with what the domains around it add. In the checks the column is still called VALUE. */
export interface TypeFacts {
  type: ColumnType;
  notNull?: boolean;
  default?: string;
  checks: { name: string; expression: string }[];
}

export interface Types {
  factsOf(key: string): TypeFacts;
}

const IS_ARRAY = 'EXISTS (SELECT FROM pg_type e WHERE e.oid = t.typelem AND e.typarray = t.oid)';

// Through JSON, since a server before version 14 lacks the column.
const MEMBERS = `
  SELECT t.typbasetype AS id, t.typtypmod AS modifier, '' AS name, 0 AS place WHERE t.typtype = 'd'
  UNION ALL SELECT t.typelem, used.modifier, '', 0 WHERE ${IS_ARRAY}
  UNION ALL SELECT rngsubtype, -1, '', 0 FROM pg_range r
    WHERE t.typtype IN ('r', 'm') AND t.oid IN (rngtypid, (to_jsonb(r) ->> 'rngmultitypid')::oid)
  UNION ALL SELECT atttypid, atttypmod, attname::text, attnum FROM pg_attribute
    WHERE attrelid = t.typrelid AND attnum > 0 AND NOT attisdropped`;

function typesQuery(start: string): string {
  return `
    WITH RECURSIVE used (id, modifier) AS (
      ${start}
      UNION SELECT member.id, member.modifier FROM used JOIN pg_type t ON t.oid = used.id, LATERAL (${MEMBERS}) member)
    SELECT used.id || '/' || used.modifier AS key, t.typname AS name, format_type(t.oid, used.modifier) AS spelling,
      CASE t.typtype WHEN 'd' THEN 'domain' WHEN 'e' THEN 'enum' WHEN 'c' THEN 'composite' WHEN 'r' THEN 'range'
        WHEN 'm' THEN 'multirange' ELSE CASE WHEN ${IS_ARRAY} THEN 'array' ELSE 'base' END END AS form,
      t.typcategory = 'S' AS "stringLike", t.typnotnull AS "notNull", pg_get_expr(t.typdefaultbin, 0) AS default,
      (SELECT json_agg(json_build_object('name', name, 'key', id || '/' || modifier) ORDER BY place)
       FROM (${MEMBERS}) member) AS members,
      (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid) AS labels,
      (SELECT json_agg(json_build_object('name', conname, 'expression', pg_get_expr(conbin, 0)) ORDER BY conname)
       FROM pg_constraint WHERE contypid = t.oid AND contype = 'c') AS checks,
      current_setting('server_encoding') AS encoding
    FROM used JOIN pg_type t ON t.oid = used.id`;
}

/** Every server encoding holds ASCII. SQL_ASCII stores anything, but counts its lengths in bytes. */
function maxCodePointOf(encoding: string): number | undefined {
  return encoding === 'UTF8' ? undefined : encoding === 'LATIN1' ? 0xff : 0x7f;
}

function baseType({ name, spelling, stringLike, encoding }: TypeRecord): ColumnType {
  if (name === 'xid' || name === 'cid' || name === 'xid8')
    return integerType(name === 'xid8' ? 64 : 32, spelling, true);
  if (spelling === '"bit"') return { kind: 'bit', declared: spelling };
  const parsed = parseType(spelling);
  const type: ColumnType = parsed.kind === 'unknown' && stringLike ? { kind: 'text', declared: spelling } : parsed;
  const maxCodePoint = maxCodePointOf(encoding);
  return maxCodePoint && ['text', 'json', 'xml'].includes(type.kind) ? { maxCodePoint, ...type } : type;
}

/** Reads the types that `start`, a query of object ids and modifiers, gives, and all that they are made of. */
export async function readTypes(db: Transactions, start: string): Promise<Types> {
  const records = new Map((await db.records<TypeRecord>(typesQuery(start))).map((record) => [record.key, record]));
  const known = new Map<string, TypeFacts>();

  function typeOf(record: TypeRecord): ColumnType {
    const { form, spelling: declared } = record;
    const members = (record.members ?? []).map(({ name, key }) => ({ name, type: factsOf(key).type }));
    if (form === 'base') return baseType(record);
    if (form === 'enum') return { kind: 'enum', declared, labels: record.labels ?? [] };
    if (form === 'composite') return { kind: 'composite', declared, fields: members };
    const element = members[0].type;
    if (form === 'array') return { kind: 'array', declared, element };
    return { kind: 'range', declared, element, ...(form === 'multirange' && { multirange: true }) };
  }

  function describe(record: TypeRecord | undefined): TypeFacts {
    // A table that was made between two of the catalog queries.
    if (!record) return { type: { kind: 'unknown', declared: 'unknown' }, checks: [] };
    if (record.form !== 'domain' || !record.members) return { type: typeOf(record), checks: [] };
    const base = factsOf(record.members[0].key);
    return {
      type: base.type,
      notNull: base.notNull || record.notNull,
      default: record.default ?? base.default,
      checks: [...base.checks, ...(record.checks ?? [])],
    };
  }

  function factsOf(key: string): TypeFacts {
    const facts = known.get(key) ?? describe(records.get(key));
    known.set(key, facts);
    return facts;
  }

  return { factsOf };
}
