import { rules as mysql } from '../../dialects/mysql/rules.ts';
import { rules as postgres } from '../../dialects/postgres/rules.ts';
import { rules as sqlite } from '../../dialects/sqlite/rules.ts';
import { compileExpression, type Scope } from '../../src/expression/compile.ts';
import { parseExpression } from '../../src/expression/parse.ts';
import { type ExpressionRules, FORMAT_RULES } from '../../src/expression/rules.ts';
import { writeArray } from '../../src/expression/values/array-text.ts';
import { type Random, RandomStream } from '../../src/random/random.ts';
import type { ColumnType } from '../../src/schema/column-type.ts';
import type { Column } from '../../src/schema/table.ts';
import { parseType } from '../../src/schema/type-spelling.ts';
import type { Value } from '../../src/schema/value.ts';
import type { EngineName } from '../support/databases.ts';

export type NamedRow = Record<string, Value>;

export const RULES: Record<EngineName, ExpressionRules> = { postgres, mysql, sqlite };
export const NOW = '2026-01-01 00:00:00';

/** SEEDER_FUZZ_RUNS lengthens every seeded test, and SEEDER_FUZZ_SEED gives it other cases. */
export const runs = (usual: number): number => Number(process.env.SEEDER_FUZZ_RUNS ?? usual);
export const seeded = (stream: number): Random =>
  new RandomStream([Number(process.env.SEEDER_FUZZ_SEED ?? 1), stream]).seek(0, 0);

/** `a int not null; b text` as the engine's catalog would describe it. */
export function columnsOf(list: string, engine?: EngineName): Column[] {
  return list.split('; ').map((column) => {
    const [, name, spelling, required] = /^(\w+) (.*?)( not null)?$/.exec(column) ?? [];
    const type = parseType(spelling);
    const caseInsensitive = engine === 'mysql' && type.kind === 'text';
    return { name, type: caseInsensitive ? { ...type, caseInsensitive } : type, nullable: !required };
  });
}

export function scopeOver(columns: Column[], rules: ExpressionRules, now = NOW): Scope<NamedRow> {
  return {
    rules,
    now,
    column(name) {
      const type = columns.find((column) => column.name === name)?.type;
      return type && { type, evaluate: (row) => row[name] };
    },
  };
}

/** The value of a calculated column's expression that reads no column. */
export function calculate(text: string): Value {
  return compileExpression(parseExpression(text, FORMAT_RULES), scopeOver([], FORMAT_RULES)).evaluate({});
}

function literalOf(value: Value, type: ColumnType, engine: EngineName): string {
  if (value === null || typeof value === 'boolean') return String(value);
  if (type.kind === 'bytes') return engine === 'postgres' ? `'\\x${value}'` : `x'${value}'`;
  const text = Array.isArray(value) ? writeArray(value, String) : String(value);
  return `'${(engine === 'mysql' ? text.replaceAll('\\', '\\\\') : text).replaceAll("'", "''")}'`;
}

export function insertOf(table: string, columns: Column[], rows: NamedRow[], engine: EngineName): string {
  const tuples = rows.map((row) => `(${columns.map(({ name, type }) => literalOf(row[name], type, engine))})`);
  return `insert into ${table} (${columns.map(({ name }) => name)}) values ${tuples}`;
}
