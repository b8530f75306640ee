import type { ColumnType } from '../../src/schema/column-type.ts';
import type { Column, Table } from '../../src/schema/table.ts';
import type { Value } from '../../src/schema/value.ts';

/** Writes a value that is not NULL. */
export type Encoder = (value: Value) => string;

/** How a database spells names and values. */
export interface Syntax {
  quote(identifier: string): string;
  tableName(table: Pick<Table, 'schema' | 'name'>): string;
  columnList(columns: (Column | string)[]): string;
  literal(value: Value, type: ColumnType): string;
  /** The same, with the type looked at once. */
  literalFor(type: ColumnType): (value: Value) => string;
}

export function quoteWith([open, close]: [string, string]): (identifier: string) => string {
  return (identifier) => open + identifier.replaceAll(close, close + close) + close;
}

/** The SQL standard's string. */
export function plainString(text: string): string {
  return `'${text.includes("'") ? text.replaceAll("'", "''") : text}'`;
}

const NUMBER = /^-?\d+(?:\.\d+)?$/;

/** Bare digits. A loosely typed column can hand back other text, which must not be read as SQL. */
export function numberOr(string: (text: string) => string): Encoder {
  return (value) => (typeof value === 'number' || NUMBER.test(String(value)) ? String(value) : string(String(value)));
}

export const oneOrZero: Encoder = (value) => (value ? '1' : '0');

export function syntaxOf(quote: Syntax['quote'], encoderFor: (type: ColumnType) => Encoder): Syntax {
  const encoders = new WeakMap<ColumnType, Encoder>();
  const literalFor = (type: ColumnType): Encoder => {
    let known = encoders.get(type);
    if (!known) {
      const encode = encoderFor(type);
      known = (value) => (value === null ? 'NULL' : encode(value));
      encoders.set(type, known);
    }
    return known;
  };
  return {
    quote,
    tableName: ({ schema, name }) => (schema === undefined ? quote(name) : `${quote(schema)}.${quote(name)}`),
    columnList: (columns) => columns.map((item) => quote(typeof item === 'string' ? item : item.name)).join(', '),
    literal: (value, type) => literalFor(type)(value),
    literalFor,
  };
}
