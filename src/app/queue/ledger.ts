import { gunzipSync, gzipSync } from 'node:zlib';
import type { Connection } from '../../../dialects/connection.ts';
import { FORMAT_RULES } from '../../expression/rules.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Column, Table } from '../../schema/table.ts';
import { parseType } from '../../schema/type-spelling.ts';
import type { Row } from '../../schema/value.ts';
import type { Stamp } from '../split/stamp.ts';
import { isLedger, LEDGER_NAME } from './ledger-name.ts';

/** A queue's run. Only a worker that reads this from its own database learns that the run is for it. */
export interface RunRecord extends Stamp {
  id: string;
  /** The options that decided its rows. */
  request: string;
  /** For each of the plan's tables, the rows in one range. */
  rangeSizes: number[];
  batchSize?: number;
  leftOut: number;
}

/** All that a job in Redis holds: a table's place in the plan, and which of its ranges. */
export interface Range {
  place: number;
  number: number;
}

const column = (name: string, type: string): Column => ({ name, type: parseType(type), nullable: name === 'body' });
const KEY = [column('place', 'integer'), column('part', 'integer')];
const BODY = column('body', 'text');
const TABLE: Table = {
  id: LEDGER_NAME,
  name: LEDGER_NAME,
  columns: [...KEY, BODY],
  uniqueKeys: [{ name: `${LEDGER_NAME}_pkey`, primary: true, parts: KEY.map(({ name }) => ({ column: name })) }],
  foreignKeys: [],
  checks: [],
};
const TARGET = { table: TABLE, columns: TABLE.columns };
/** Places that no table has. */
const RUN = -1;
const PLAN = -2;
const CHUNK = 60_000;

/** The table in the target database that holds a run, its plan, and a row for each range that has landed. */
export class Ledger {
  private readonly connection: Connection;

  constructor(connection: Connection) {
    this.connection = connection;
  }

  private async read(columns: string, where: string): Promise<Row[]> {
    const from = this.connection.dialect.tableName(TABLE);
    return (await this.connection.select(`SELECT ${columns} FROM ${from} WHERE ${where} ORDER BY place, part`)).rows;
  }

  async exists(): Promise<boolean> {
    return (await this.connection.introspect()).some(isLedger);
  }

  async create(): Promise<void> {
    const { connection } = this;
    for (const statement of connection.dialect.createTables([TABLE], FORMAT_RULES)) await connection.execute(statement);
  }

  /** The plan may quote the rows that the tables held, so it stays in their database. */
  async record(run: RunRecord, plan: Plan): Promise<void> {
    const packed = gzipSync(JSON.stringify(plan)).toString('base64');
    for (let at = 0; at * CHUNK < packed.length; at++)
      await this.connection.insert(TARGET, [[PLAN, at, packed.slice(at * CHUNK, (at + 1) * CHUNK)]]);
    await this.connection.insert(TARGET, [[RUN, 0, JSON.stringify(run)]]);
  }

  async run(): Promise<RunRecord | undefined> {
    const [row] = await this.read('body', `place = ${RUN}`);
    return row && JSON.parse(String(row[0]));
  }

  async plan(): Promise<Plan> {
    const chunks = await this.read('body', `place = ${PLAN}`);
    return JSON.parse(gunzipSync(Buffer.from(chunks.join(''), 'base64')).toString());
  }

  /** The first step of a range's transaction. It waits for a rival's to end, and is false if that one committed. */
  async claim({ place, number }: Range): Promise<boolean> {
    try {
      await this.connection.savepoint(() => this.connection.insert(TARGET, [[place, number, null]]));
      return true;
    } catch (error) {
      if (this.connection.rejectionOf(error)?.kind === 'unique') return false;
      throw error;
    }
  }

  async noteWarnings({ place, number }: Range, warnings: string[]): Promise<void> {
    if (warnings.length > 0)
      await this.connection.update({ table: TABLE, columns: [BODY] }, KEY, [[place, number, JSON.stringify(warnings)]]);
  }

  /** The numbers of a table's ranges that have landed. */
  async landed(place: number): Promise<Set<number>> {
    return new Set((await this.read('part', `place = ${place}`)).map(([number]) => Number(number)));
  }

  async warnings(): Promise<string[]> {
    const rows = await this.read('body', 'place >= 0 AND body IS NOT NULL');
    return rows.flatMap(([body]) => JSON.parse(String(body)));
  }

  drop(): Promise<void> {
    return this.connection.dropTables([TABLE]);
  }
}
