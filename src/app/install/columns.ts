import type { FunctionSource, FunctionWriter, Sql } from '../../../dialects/function-writer.ts';
import { type ColumnPlan, type KeyPlan, type TablePlan, writtenColumns } from '../../plan/plan.ts';
import type { Engine } from '../../rows/engine.ts';
import { tableColumns } from '../../rows/late.ts';
import type { Value } from '../../schema/value.ts';
import { counterOf, isCounter } from './counters.ts';
import { drawnOf, orNull } from './draws.ts';
import { formulaSql, isDistinct, readsPosition } from './formulas.ts';
import { type Numbered, numberedOf } from './pool.ts';
import { relatedColumns } from './related.ts';

interface Computed {
  sql: Sql;
  distinct?: boolean;
}

/** Why a function cannot give any number of rows. */
export interface Limit {
  rows: number;
  reason: string;
  /** A larger pool raises it. */
  pooled?: boolean;
}

const PARENT_SAMPLE = 1000;

/**
 * Decides how a function gets each column. What stands alone is computed in SQL. The others come from one row of the
 * pool together, so that they agree as they did there.
 */
export class FunctionColumns {
  readonly limits: Limit[] = [];
  private readonly computed = new Map<string, Computed>();
  private readonly numbered = new Map<string, Numbered>();
  private readonly bound: Set<string>;
  private readonly writer: FunctionWriter;
  private readonly engine: Engine;
  private readonly plan: TablePlan;
  private readonly size: number;
  private readonly sample: (column: string) => Value[];
  private walk: 'random' | 'round' | 'straight' = 'random';

  constructor(
    writer: FunctionWriter,
    engine: Engine,
    plan: TablePlan,
    size: number,
    sample: (column: string) => Value[],
  ) {
    this.writer = writer;
    this.engine = engine;
    this.plan = plan;
    this.sample = sample;
    this.size = size;
    this.bound = relatedColumns(plan);
    // Each column that joins the pool takes those that it reads with it.
    for (let before = -1; before !== this.bound.size; ) {
      before = this.bound.size;
      this.decide();
    }
  }

  private column(name: string): ColumnPlan {
    return this.plan.columns.find((column) => column.name === name) as ColumnPlan;
  }

  private pool(name: string): Value[] {
    return this.sample(name).slice(0, this.size);
  }

  private isPositional({ name }: ColumnPlan, seen = new Set<string>()): boolean {
    const column = this.column(name);
    const { source, needs, stateful } = column;
    if (seen.has(name) || source.kind === 'reference') return false;
    seen.add(name);
    if (isCounter(column) || stateful || source.kind === 'span' || (source.kind === 'record' && source.inOrder))
      return true;
    if (source.kind === 'formula' && readsPosition(source.expression)) return true;
    return needs.some((need) => this.isPositional(this.column(need), seen));
  }

  private decide(): void {
    this.computed.clear();
    this.numbered.clear();
    this.limits.length = 0;
    this.walk = 'random';
    const columns = this.plan.columns.filter(({ source }) => source.kind !== 'database');
    const pooled = columns.filter((column) => !this.compute(column));
    for (const key of this.plan.keys) this.keep(key);
    for (const { name, needs, source } of pooled) {
      const qualified = source.kind === 'formula' ? JSON.stringify(source.expression) : '';
      const parents = columns.filter((other) => qualified.includes(`"qualifier":${JSON.stringify(other.name)}`));
      for (const each of [name, ...needs, ...parents.map((parent) => parent.name)]) this.bound.add(each);
    }
    const positional = pooled.find((column) => !column.hidden && this.isPositional(column));
    if (!positional) return;
    this.walk = 'straight';
    this.limits.push({ rows: this.size, reason: `${positional.name} depends on the row's position`, pooled: true });
  }

  private compute(column: ColumnPlan): Computed | undefined {
    const { name, hidden } = column;
    if (this.bound.has(name) || hidden) return undefined;
    const computed = this.computed.get(name) ?? this.sqlFor(column);
    if (computed) this.computed.set(name, computed);
    return computed;
  }

  private sqlFor(column: ColumnPlan): Computed | undefined {
    const { writer, plan } = this;
    const { name, source, nulls } = column;
    const stream = `${plan.table.name}.${name}`;
    if (source.kind === 'reference') return this.referenceSql(stream, source.reference);
    if (source.kind === 'formula') return this.positionalFormula(column, stream);
    const counter = counterOf(writer, stream, column, this.sample(name));
    if (counter) {
      this.limits.push({ rows: counter.capacity, reason: `${name} would leave its range` });
      return { sql: counter.at(writer.index), distinct: counter.distinct };
    }
    const checked = plan.checks.some((check) => check.columns.includes(name));
    const drawn = drawnOf(writer, stream, column, this.sample(name), checked);
    const isKey = plan.keys.some(({ columns }) => columns.length === 1 && columns[0] === name);
    const distinct = isKey ? drawn?.distinct : undefined;
    if (distinct) this.limits.push({ rows: distinct.capacity, reason: `${name} is unique` });
    return drawn && { sql: orNull(writer, stream, nulls, (distinct ?? drawn).sql), distinct: distinct !== undefined };
  }

  /** Other formulas lose nothing in the pool, where they have the meaning that seeder gives them. */
  private positionalFormula(column: ColumnPlan, stream: string): Computed | undefined {
    const { name, source, nulls } = column;
    if (source.kind !== 'formula' || !this.isPositional(column)) return undefined;
    if (this.plan.checks.some((check) => check.columns.includes(name))) return undefined;
    const sql = formulaSql(this.writer, source.expression, (other) => {
      const operand = this.column(other);
      const computed = operand && this.compute(operand);
      return computed && { sql: computed.sql, type: operand.type };
    });
    const distinct = isDistinct(source.expression, (other) => this.computed.get(other)?.distinct === true);
    return sql === undefined ? undefined : { sql: orNull(this.writer, stream, nulls, sql), distinct };
  }

  /** A table's rows as they are when the function runs, or the rows of the parent's function for the same count. */
  private referenceSql(stream: string, name: string): Computed | undefined {
    const { writer, engine, plan } = this;
    const reference = plan.references.find((each) => each.name === name);
    if (!reference || reference.parent === plan.table.id) return undefined;
    const parent = engine.planOf(reference.parent);
    const key = parent.columns.find((column) => column.name === reference.parentColumns[0]) as ColumnPlan;
    const isEven = reference.distribution === 'uniform';
    const choose = (count: Sql): Sql => {
      const place = writer.random(stream, writer.index, count);
      return isEven ? place : writer.random(`${stream} skew`, writer.index, `${place} + 1`);
    };
    let sql: Sql | undefined;
    if (parent.create) {
      const valueAt = engine.rowsOf(reference.parent).value(key.name);
      const keys = Array.from({ length: Math.min(parent.rows, PARENT_SAMPLE) }, (_, at) => valueAt(at));
      const count = parent.counted === 'general' ? `greatest(${writer.count}, 1)` : String(parent.rows);
      sql = counterOf(writer, `${parent.table.name}.${key.name}`, key, keys)?.at(choose(count));
    } else sql = writer.storedKey?.(parent.table, tableColumns(parent, [key])[0], choose);
    return sql === undefined ? undefined : { sql: orNull(writer, stream, reference.nulls, sql) };
  }

  private keep({ columns }: KeyPlan): void {
    const isLeft = (name: string): boolean => this.column(name).source.kind === 'database';
    if (columns.some((name) => isLeft(name) || this.computed.get(name)?.distinct)) return;
    for (const name of columns) this.bound.add(name);
    this.walk = 'round';
    const [name] = columns;
    const isFree =
      columns.length === 1 &&
      !this.plan.checks.some((check) => check.columns.includes(name)) &&
      !this.plan.columns.some(({ needs }) => needs.includes(name));
    const numbered = isFree ? numberedOf(this.writer, this.column(name), this.pool(name)) : undefined;
    if (numbered) this.numbered.set(name, numbered);
    const reason = `${columns.join(', ')} must be unique`;
    this.limits.push({ rows: numbered?.capacity ?? this.size, reason, pooled: true });
  }

  private poolPlace(): Sql {
    const { writer, size, walk } = this;
    const stream = `${this.plan.table.name} pool`;
    if (walk === 'random') return writer.random(stream, writer.index, String(size));
    return walk === 'straight'
      ? writer.index
      : `mod(${writer.index} + ${writer.random(stream, '0', String(size))}, ${size})`;
  }

  get pooled(): string[] {
    return writtenColumns(this.plan).flatMap(({ name }) => (this.computed.has(name) ? [] : name));
  }

  sources(): FunctionSource['columns'] {
    const place = this.poolPlace();
    return tableColumns(this.plan, writtenColumns(this.plan)).map((column) => {
      const { name, type } = column;
      const sql = this.computed.get(name)?.sql ?? this.numbered.get(name)?.sql(place);
      return { ...column, sql: sql ?? this.writer.element(this.pool(name), type, place) };
    });
  }
}
