// Rows go in through the root of a partitioned table, so the root takes on all that its partitions demand.
import type { Check, Table, UniqueKey } from '../../../src/schema/table.ts';
import type { RelationRecord } from './queries.ts';

/** A table with only what is declared on it, and its partitions. */
export interface Relation {
  record: RelationRecord;
  table: Table;
  partitions: Relation[];
}

function descendantsOf({ partitions }: Relation): Relation[] {
  return partitions.flatMap((partition) => [partition, ...descendantsOf(partition)]);
}

function leavesOf(relation: Relation): Relation[] {
  return relation.record.partitioned ? relation.partitions.flatMap(leavesOf) : [relation];
}

/** Every row that comes this far finds a place. */
function isComplete({ record, partitions }: Relation): boolean {
  if (!record.partitioned) return true;
  const bounds = partitions.map((partition) => partition.record.bound ?? '');
  const moduli = bounds.map((bound) => Number(/^FOR VALUES WITH \(modulus (\d+)/.exec(bound)?.[1]));
  // Each modulus divides the next larger one, so this sum is exact.
  const largest = Math.max(...moduli);
  const hashesCovered = moduli.reduce((sum, modulus) => sum + largest / modulus, 0) === largest;
  return (bounds.includes('DEFAULT') || hashesCovered) && partitions.every(isComplete);
}

function conditionsOf(relation: Relation): string[] {
  return isComplete(relation) ? [relation.record.condition ?? 'true'] : relation.partitions.flatMap(conditionsOf);
}

function anyOf(conditions: string[]): string {
  return conditions.length === 1 ? conditions[0] : `(${conditions.join(' OR ')})`;
}

/** A CHECK that only some partitions have binds only their rows. */
function liftedChecks(root: Relation): Check[] {
  const holders = new Map<string, { check: Check; relations: Relation[] }>();
  for (const relation of descendantsOf(root)) {
    for (const check of relation.table.checks) {
      const known = holders.get(check.expression) ?? { check, relations: [] };
      known.relations.push(relation);
      holders.set(check.expression, known);
    }
  }
  const leaves = leavesOf(root).length;
  return [...holders.values()].map(({ check, relations }) => {
    if (new Set(relations.flatMap(leavesOf)).size === leaves) return check;
    const there = anyOf(relations.map(({ record }) => record.condition ?? 'true'));
    return { ...check, expression: `((NOT ${there}) OR ${check.expression})` };
  });
}

/** Keeps the first of those that are alike in all but the `ignored` fields. */
function distinct<T extends object>(items: T[], ...ignored: (keyof T)[]): T[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const signature = JSON.stringify(Object.entries(item).filter(([field]) => !ignored.includes(field as keyof T)));
    return !seen.has(signature) && seen.add(signature);
  });
}

/** A partition's key, reference or NOT NULL is asked of all rows, which is stricter than the database and so is safe. */
export function foldPartitions(root: Relation): Table {
  const { table } = root;
  if (!root.record.partitioned) return table;
  if (leavesOf(root).length === 0) return { ...table, closed: 'it is partitioned, and has no partition to hold a row' };
  const parts = descendantsOf(root).map((relation) => relation.table);
  const all = [table, ...parts];
  const required = new Set(
    parts.flatMap(({ columns }) => columns.flatMap(({ name, nullable }) => (nullable ? [] : name))),
  );
  const keys = parts.flatMap(({ uniqueKeys }) => uniqueKeys.map(({ primary: _, ...key }) => key));
  const bounds: Check[] = isComplete(root)
    ? []
    : [{ name: `${table.name}_partitions`, expression: anyOf(conditionsOf(root)), origin: 'partition' }];
  return {
    ...table,
    columns: table.columns.map((column) => ({ ...column, nullable: column.nullable && !required.has(column.name) })),
    uniqueKeys: distinct<UniqueKey>([...table.uniqueKeys, ...keys], 'name', 'primary'),
    foreignKeys: distinct(
      all.flatMap(({ foreignKeys }) => foreignKeys),
      'name',
    ),
    checks: distinct([...table.checks, ...bounds, ...liftedChecks(root)], 'name'),
    exclusions: distinct(
      all.flatMap(({ exclusions = [] }) => exclusions),
      'name',
    ),
    triggers: distinct(
      all.flatMap(({ triggers = [] }) => triggers),
      'source',
    ),
  };
}
