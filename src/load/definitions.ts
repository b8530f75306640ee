import type { Connection } from '../../dialects/connection.ts';
import { FORMAT_RULES } from '../expression/rules.ts';
import type { Plan } from '../plan/plan.ts';
import { SeederError } from '../schema/errors.ts';
import type { Table } from '../schema/table.ts';

const STAND_IN = '_seeder_new_';
/** MySQL names a table's constraints after it, in 64 characters. */
const LONGEST_STAND_IN = 54;

/** A table that a run which was killed has left behind. */
export function isStandIn({ name, createdBySeeder }: Table): boolean {
  return createdBySeeder === true && name.startsWith(STAND_IN);
}

/**
 * The tables that a run creates or replaces. Where DDL commits whatever came before it, a replacement is filled
 * under another name and renamed at the end, and a failed run drops what it made.
 */
export class Definitions {
  /** By the id of the table that each will replace. */
  readonly standIns = new Map<string, Table>();
  readonly notes: string[] = [];
  private readonly connection: Connection;
  private readonly fresh: Table[];
  private readonly others: Table[];
  private readonly replaced: Table[];
  private started = false;

  constructor(connection: Connection, plan: Plan, replaced: Table[]) {
    this.connection = connection;
    this.replaced = replaced;
    const fresh = plan.tables.filter(({ create }) => create).map(({ table }) => table);
    this.others = plan.tables.filter(({ create }) => !create).map(({ table }) => table);
    const renames = !connection.dialect.transactionalDdl;
    const nameOf = (id: string): string => {
      const at = renames ? replaced.findIndex((table) => table.id === id) : -1;
      return at < 0 ? id : `${STAND_IN}${at}_${id}`.slice(0, LONGEST_STAND_IN);
    };
    this.fresh = fresh.map((table) => {
      const foreignKeys = table.foreignKeys.map((key) => ({ ...key, table: nameOf(key.table) }));
      const made = {
        ...table,
        id: nameOf(table.id),
        name: nameOf(table.id) === table.id ? table.name : nameOf(table.id),
        foreignKeys,
      };
      if (made.id !== table.id) this.standIns.set(table.id, made);
      return made;
    });
  }

  async create(): Promise<void> {
    const { connection, fresh, replaced } = this;
    if (fresh.length === 0) return;
    const { dialect } = connection;
    if (!dialect.transactionalDdl && connection.inCallersTransaction) {
      throw new SeederError(
        'refused',
        `Creating ${fresh.map(({ id }) => id).join(', ')} would commit your open transaction on this database.`,
        {
          hint: 'Create the tables before the transaction begins.',
        },
      );
    }
    const statements = dialect.createTables(fresh, FORMAT_RULES, {
      existing: this.others,
      onOmitted: (note) => this.notes.push(note),
    });
    if (dialect.transactionalDdl && replaced.length > 0) await connection.dropTables(replaced);
    if (this.standIns.size > 0) await this.dropOwn(isStandIn);
    this.started = true;
    for (const statement of statements) await connection.execute(statement);
  }

  private async dropOwn(isMeant: (table: Table) => boolean): Promise<void> {
    const own = (await this.connection.introspect()).filter((table) => table.createdBySeeder && isMeant(table));
    if (own.length > 0) await this.connection.dropTables(own);
  }

  /** After the commit, when it is too late to stop. */
  async finish(): Promise<void> {
    const swaps = this.replaced.flatMap((table) => {
      const draft = this.standIns.get(table.id);
      return draft ? [{ draft, table }] : [];
    });
    if (swaps.length > 0) await this.connection.despiteSignal?.(async () => this.connection.swapTables?.(swaps));
  }

  /** After a rollback. Never throws, so that it cannot hide the error that led to it. */
  async undo(): Promise<void> {
    if (!this.started) return;
    const isFresh = (table: Table): boolean => this.fresh.some(({ id }) => id === table.id);
    await this.connection.despiteSignal?.(() => this.dropOwn(isFresh)).catch(() => undefined);
  }
}
