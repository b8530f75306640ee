import type { Domain } from '../../schema/domain.ts';
import type { Column, Table } from '../../schema/table.ts';
import type { Value } from '../../schema/value.ts';
import type { Inferred } from './inferred.ts';
import { snakeOf } from './spelling.ts';

/** A column with all that inference knows of it. */
export interface Subject {
  column: Column;
  domain: Domain;
  /** Its name in singular snake case. */
  name: string;
  /** `table.column` in the same spelling: what rules are matched against. */
  phrase: string;
  /** The only values that it may hold, if they are listed. */
  values?: Value[];
  /** It is part of a unique key, so a narrow range would cap the table's rows. */
  inKey: boolean;
}

export function subjectsOf(table: Table, domains: Record<string, Domain>): Subject[] {
  const tableName = snakeOf(table.name);
  const keyParts = table.uniqueKeys.flatMap((key) => key.parts);
  return table.columns.map((column) => {
    const domain = Object.hasOwn(domains, column.name) ? domains[column.name] : {};
    const name = snakeOf(column.name);
    const labels = column.type.kind === 'enum' ? column.type.labels : undefined;
    const values = (domain.values ?? labels?.filter((label) => !domain.excluded?.includes(label)))?.filter(
      (value) => value !== null,
    );
    const inKey = keyParts.some((part) => 'column' in part && part.column === column.name);
    return { column, domain, name, phrase: `${tableName}.${name}`, values, inKey };
  });
}

export function because(meaning: string): string {
  return `its name suggests ${meaning}`;
}

export function weighted(values: Value[], weightOf: (value: Value, at: number) => number, reason: string): Inferred {
  const options = values.map((value, at) => ({ value, weight: weightOf(value, at) }));
  return { generator: 'choice', inputs: { values: options }, reason };
}

/** The most characters that a text column holds. */
export function roomOf({ column: { type }, domain }: Subject): number {
  return Math.min(...[type.length, type.maxBytes, domain.length?.max, domain.maxBytes].map((most) => most ?? Infinity));
}
