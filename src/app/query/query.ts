import type { Parameter } from '../../../dialects/sqlite/bind.ts';
import { faultOf } from '../../../dialects/sqlite/errors.ts';
import { Session } from '../../../dialects/sqlite/session.ts';
import {
  exactReader,
  resultTypes,
  type UserStatement,
  unresolvedName,
  withCallsQualified,
} from '../../../dialects/sqlite/user-query.ts';
import type { ExportTable } from '../../export/exporter.ts';
import { distinctNames } from '../../export/names.ts';
import { showValue } from '../../schema/convert.ts';
import { messageOf, SeederError } from '../../schema/errors.ts';
import { suggest } from '../../schema/suggest.ts';
import type { Column } from '../../schema/table.ts';
import type { Row } from '../../schema/value.ts';
import { looseTable } from '../loose-table.ts';
import type { RunOptions } from '../run-options.ts';
import { TableFunctions } from '../table-functions.ts';
import type { Workspace } from '../workspace.ts';
import { callables, findCallable } from './function-names.ts';

export interface QueryOptions extends RunOptions {
  /** An SQLite file. By default the statement runs in memory. */
  db?: string;
  initSql?: string;
  onNotice?(message: string): void;
}

/** What a statement gave. The rows can be read once. */
export type QueryOutcome = { table: ExportTable } | { changes: number };

const BATCH = 1000;
const RESULT_NAME = 'query';
const LABEL = 'SQLite';

function take(rows: Iterator<Parameter[]>): Parameter[][] {
  const batch: Parameter[][] = [];
  for (let next = rows.next(); !next.done; next = rows.next()) if (batch.push(next.value) === BATCH) break;
  return batch;
}

function rowReader(columns: Column[]): (stored: Parameter[]) => Row {
  const readers = columns.map(({ type }) => exactReader(type));
  return (stored) =>
    stored.map((cell, at) => {
      const value = readers[at](cell);
      if (value !== undefined) return value;
      const { name, type } = columns[at];
      throw new SeederError('row', `${name} starts as ${type.declared}, but later holds ${showValue(cell)}.`, {
        hint: `Give it one type, as in CAST(${name} AS TEXT) or CAST(${name} AS REAL).`,
      });
    });
}

/** One statement, with the functions that it turns out to call. */
class Query {
  private readonly registered = new Map<string, Column[]>();
  private readonly session: Session;
  private readonly functions: TableFunctions;
  private readonly formats: ReturnType<typeof callables>;
  private open: Iterator<Parameter[]> | undefined;

  constructor(session: Session, functions: TableFunctions, formats: Query['formats']) {
    this.session = session;
    this.functions = functions;
    this.formats = formats;
  }

  /** Formats are planned as SQLite asks for them, so one that the statement does not use costs nothing and cannot fail it. */
  private prepare(sql: string): UserStatement {
    try {
      return this.session.db.prepare<[], Parameter[]>(sql).safeIntegers();
    } catch (cause) {
      const { name = '', isTable = false } = unresolvedName(messageOf(cause)) ?? {};
      const format = findCallable(this.formats, name);
      if (format && !isTable && !this.registered.has(name.toLowerCase())) {
        this.registered.set(name.toLowerCase(), this.functions.add(format));
        return this.prepare(sql);
      }
      const qualified = format && isTable ? withCallsQualified(sql, name) : sql;
      if (qualified !== sql) return this.prepare(qualified);
      if (!(cause instanceof RangeError) && Reflect.get(Object(cause), 'code') !== 'SQLITE_ERROR') throw cause;
      const known = this.formats.map((each) => each.name);
      const hint = name ? (suggest(name, known) ?? 'seeder list shows the formats, and --db adds tables.') : undefined;
      throw new SeederError('usage', `SQLite cannot run this: ${messageOf(cause)}.`, { hint, cause });
    }
  }

  private resultOf(statement: UserStatement): ExportTable {
    const { db } = this.session;
    // A statement that writes has to run to its end, whoever stops reading.
    const written = statement.readonly ? undefined : statement.raw().all();
    const rows = written?.values() ?? statement.raw().iterate();
    this.open = rows;
    const first = take(rows);
    const typeOf = (table: string, column: string) =>
      this.registered.get(table.toLowerCase())?.find(({ name }) => name === column)?.type;
    const types = resultTypes(statement, first, typeOf);
    const names = distinctNames(
      statement.columns().map(({ name }) => name),
      (name, suffix) => name + suffix,
    );
    const columns = names.map((name, at): Column => ({ name, type: types[at], nullable: true }));
    const read = rowReader(columns);
    let count = written?.length ?? (first.length < BATCH ? first.length : undefined);
    return {
      table: looseTable(RESULT_NAME, columns),
      columns,
      create: true,
      // Few exporters ask, and for them the statement runs twice.
      get count() {
        if (count !== undefined) return count;
        count = 0;
        for (const _ of db.prepare(statement.source).pluck().iterate()) count++;
        return count;
      },
      async *batches() {
        try {
          for (let batch = first; batch.length > 0; batch = take(rows)) yield batch.map(read);
        } catch (error) {
          throw faultOf(error, LABEL);
        }
      },
    };
  }

  run(sql: string): Promise<QueryOutcome> {
    return this.session.run(() => {
      const statement = this.prepare(sql);
      return statement.reader ? { table: this.resultOf(statement) } : { changes: statement.run().changes };
    });
  }

  close(): void {
    this.open?.return?.();
    this.functions.release();
  }
}

/** Runs one statement in SQLite, with every format as a table function, for the length of the work. */
export async function withQuery<T>(
  workspace: Workspace,
  sql: string,
  options: QueryOptions,
  work: (outcome: QueryOutcome) => Promise<T>,
): Promise<T> {
  const { db = ':memory:', initSql, onNotice } = options;
  if (/^(?!sqlite:)[a-z][\w+.-]+:/i.test(db)) {
    throw new SeederError('usage', 'query runs in SQLite, so --db must be a path or sqlite:PATH.', {
      hint: 'seeder install puts a function into PostgreSQL.',
    });
  }
  const session = await Session.open(db, { initSql, onNotice });
  let query: Query | undefined;
  try {
    const functions = await TableFunctions.open(session.db, workspace, options);
    query = new Query(session, functions, callables(workspace, options));
    return await work(await query.run(sql));
  } finally {
    query?.close();
    session.close();
  }
}
