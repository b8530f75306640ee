import type { Check, Column, KeyPart, Table } from '../../src/schema/table.ts';
import { SEEDER_MARK } from '../dialect.ts';
import { type FunctionRecord, functionSources } from '../live/function-sources.ts';
import { withDistinctNames } from '../live/names.ts';
import { foldPartitions, type Relation } from './catalog/partitions.ts';
import * as catalog from './catalog/queries.ts';
import { readTypes, type TypeFacts } from './catalog/types.ts';
import { syntax } from './literals.ts';
import { readSequenceUses, type SequenceUse } from './sequences.ts';
import type { Trait } from './traits.ts';
import type { Transactions } from './transactions.ts';

type Relations = Map<string, Relation>;

/** The keyword VALUE, and the strings and names in which the same letters are no keyword. */
const DOMAIN_VALUE = /'(?:[^']|'')*'|"(?:[^"]|"")*"|\bVALUE\b/g;

function idOf({ schema, name, inDefaultSchema }: catalog.RelationRecord): string {
  return inDefaultSchema ? name : `${schema}.${name}`;
}

async function readRelations(db: Transactions): Promise<Relations> {
  const records = await db.records<catalog.RelationRecord>(catalog.RELATIONS);
  const uses = new Map<string, number>();
  for (const record of records) uses.set(idOf(record), (uses.get(idOf(record)) ?? 0) + 1);
  const relations: Relations = new Map();
  for (const record of records) {
    const { schema, name } = record;
    // A dot in a name can make it read like another schema's table.
    const ambiguous = uses.get(idOf(record)) !== 1 && name.includes('.');
    const id = ambiguous ? idOf({ ...record, name: syntax.quote(name) }) : idOf(record);
    const table: Table = { id, schema, name, columns: [], uniqueKeys: [], foreignKeys: [], checks: [] };
    if (record.comment === SEEDER_MARK) table.createdBySeeder = true;
    if (record.inherited) addTrait(table, 'inherited');
    if (record.rowSecurity) addTrait(table, 'row security');
    relations.set(record.oid, { record, table, partitions: [] });
  }
  for (const relation of relations.values()) relations.get(relation.record.parent ?? '')?.partitions.push(relation);
  return relations;
}

function addTrait(table: Table, trait: Trait): void {
  table.traits = [...new Set(table.traits).add(trait)];
}

function columnOf(record: catalog.ColumnRecord, facts: TypeFacts, sequence?: SequenceUse): Column {
  const type = { ...facts.type, ...(record.caseInsensitive && { caseInsensitive: true }) };
  const column: Column = { name: record.name, type, nullable: !record.notNull && !facts.notNull };
  const expression = record.expression ?? facts.default;
  if (record.generated) return { ...column, generated: expression ?? '' };
  if (expression !== undefined) column.default = expression;
  if (sequence) {
    column.identity = {
      sequence: sequence.name,
      ...(BigInt(sequence.step) > 0n && { next: sequence.next }),
      ...(record.identity === 'a' && { always: true }),
    };
  }
  return column;
}

function domainChecks(column: string, { checks }: TypeFacts): Check[] {
  return checks.map(({ name, expression }) => ({
    name,
    expression: expression.replace(DOMAIN_VALUE, (token) => (token === 'VALUE' ? syntax.quote(column) : token)),
    origin: 'domain',
  }));
}

function addIndex(table: Table, { name, primary, nullsNotDistinct, where, parts }: catalog.IndexRecord): void {
  const partOf = ({ column, expression, caseInsensitive }: catalog.IndexRecord['parts'][number]): KeyPart => {
    if (column === null) return { expression };
    const ignoresCase = caseInsensitive || table.columns.find((known) => known.name === column)?.type.caseInsensitive;
    return { column, ...(ignoresCase && { caseInsensitive: true }) };
  };
  const common = { name, ...(where && { where }) };
  if (parts[0].operator) {
    table.exclusions ??= [];
    table.exclusions.push({
      ...common,
      parts: parts.map((part) => ({ part: partOf(part), operator: `${part.operator}` })),
    });
  } else {
    const flags = { ...(primary && { primary }), ...(nullsNotDistinct && { nullsNotDistinct }) };
    table.uniqueKeys.push({ ...common, parts: parts.map(partOf), ...flags });
  }
}

export async function introspect(db: Transactions): Promise<Table[]> {
  const relations = await readRelations(db);
  async function each<T extends { table: string }>(sql: string, add: (record: T, to: Relation) => void): Promise<void> {
    for (const record of await db.records<T>(sql)) {
      const relation = relations.get(record.table);
      if (relation) add(record, relation);
    }
  }

  const types = await readTypes(db, catalog.COLUMN_TYPES);
  const uses = await readSequenceUses(db, `automatic AND a.attrelid IN (${catalog.USER_TABLES})`);
  const sequences = new Map(uses.map((use) => [`${use.table}/${use.column}`, use]));
  const sourcesIn = functionSources(await db.records<FunctionRecord>(catalog.FUNCTIONS));

  await each<catalog.CheckRecord>(catalog.CHECKS, ({ name, expression, inherited }, { table, record }) => {
    if (!inherited || !record.parent) table.checks.push({ name, expression });
  });
  await each<catalog.ColumnRecord>(catalog.COLUMNS, (column, { table, record }) => {
    const facts = types.factsOf(column.type);
    table.columns.push(columnOf(column, facts, sequences.get(`${column.table}/${column.name}`)));
    if (!record.parent) table.checks.push(...domainChecks(column.name, facts));
  });
  await each<catalog.IndexRecord>(catalog.INDEXES, (index, { table }) => addIndex(table, index));
  await each<catalog.ForeignKeyRecord>(catalog.FOREIGN_KEYS, (key, { table }) => {
    const { name, columns, parentColumns, deferrable, matchFull } = key;
    const parent = relations.get(key.parent)?.table.id ?? key.parentName;
    const flags = { ...(deferrable && { deferrable }), ...(matchFull && { matchFull }) };
    table.foreignKeys.push({ name, columns, table: parent, parentColumns, ...flags });
  });
  await each<catalog.TriggerRecord>(catalog.TRIGGERS, ({ name, definition, rule, before, deferred }, to) => {
    // A partition's rules do not act on rows that come through the root.
    if (rule && to.record.parent) return;
    if (rule) addTrait(to.table, 'rules');
    const source = `${definition}\n${sourcesIn(definition)}`.trim();
    to.table.triggers ??= [];
    to.table.triggers.push({ name, source, before, ...(deferred && { deferred }) });
  });

  const withSource = (check: Check): Check => {
    const functionSource = sourcesIn(check.expression);
    return functionSource ? { ...check, functionSource } : check;
  };
  // One domain on two columns, or two partitions, can bring the same name twice.
  return [...relations.values()]
    .filter(({ record }) => !record.parent)
    .map(foldPartitions)
    .map((table) => ({
      ...table,
      checks: withDistinctNames(table.checks).map(withSource),
      foreignKeys: withDistinctNames(table.foreignKeys),
    }));
}
