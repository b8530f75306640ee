import type { Check } from '../../../src/schema/table.ts';
import type { PartitionRecord } from './queries.ts';

/** The members of a list, whose own commas stand in quotes or parentheses. */
function membersOf(list: string): string[] {
  return list.match(/(?:'(?:[^'\\]|\\.)*'|`[^`]*`|\((?:'(?:[^'\\]|\\.)*'|[^)'])*\)|[^,'`(])+/gs) ?? [];
}

function listCondition(keys: string[], members: string[]): string {
  const equals = (key: string, value: string): string => (value === 'NULL' ? `${key} IS NULL` : `${key} = ${value}`);
  if (keys.length > 1) {
    const rows = members.map((tuple) => membersOf(tuple.slice(1, -1)).map((value, at) => equals(keys[at], value)));
    return rows.map((row) => `(${row.join(' AND ')})`).join(' OR ');
  }
  const values = members.filter((value) => value !== 'NULL');
  const listed = values.length > 0 ? `${keys[0]} IN (${values.join(', ')})` : 'FALSE';
  // Unlike a CHECK, a list does not let NULL pass unless it names it.
  return values.length < members.length ? `${keys[0]} IS NULL OR ${listed}` : `${keys[0]} IS NOT NULL AND ${listed}`;
}

/** What a row must meet to find a partition, or nothing if every row does. */
export function partitionCheck(table: string, partitions: PartitionRecord[]): Check | undefined {
  const { partition_method: method, partition_expression: expression } = partitions[0];
  if (expression === null || !/^(?:RANGE|LIST)/.test(method)) return undefined;
  const keys = method.endsWith('COLUMNS') ? membersOf(expression) : [expression];
  // Each subpartition repeats its partition's bound.
  const bounds = [...new Set(partitions.map(({ partition_description }) => partition_description ?? ''))];
  const check = (condition: string): Check => ({
    name: `${table}_partitions`,
    expression: condition,
    origin: 'partition',
  });
  if (method.startsWith('LIST')) {
    return bounds.includes('DEFAULT') ? undefined : check(listCondition(keys, bounds.flatMap(membersOf)));
  }
  // Of several columns only the first is bounded, which is stricter than the database and so is safe.
  const [last, next] = membersOf(bounds[bounds.length - 1]);
  return last === 'MAXVALUE' ? undefined : check(`${keys[0]} ${next === 'MAXVALUE' ? '<=' : '<'} ${last}`);
}
