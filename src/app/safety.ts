import type { Connection } from '../../dialects/connection.ts';
import { isStandIn } from '../load/definitions.ts';
import { isBookkeeping } from '../plan/inference/bookkeeping.ts';
import { spellRows } from '../rows/counts.ts';
import { SeederError } from '../schema/errors.ts';
import type { ForeignKey, Table } from '../schema/table.ts';
import type { Prepared } from './prepare.ts';

/** Answers a question that a careful user would want to be asked. */
export type Confirm = (question: string) => Promise<boolean>;

const listed = (tables: Table[]): string => tables.map(({ id }) => id).join(', ');

async function hasLinkedRows(connection: Connection, table: Table, { columns }: ForeignKey): Promise<boolean> {
  const { dialect } = connection;
  const isSet = columns.map((name) => `${dialect.quote(name)} IS NOT NULL`).join(' AND ');
  const { rows } = await connection.select(`SELECT 1 FROM ${dialect.tableName(table)} WHERE ${isSet} LIMIT 1`);
  return rows.length > 0;
}

async function checkClear(connection: Connection, { catalog, emptied, recreated }: Prepared): Promise<void> {
  const fixed = emptied.filter(({ nonTransactional }) => nonTransactional);
  if (fixed.length > 0)
    throw new SeederError('refused', `${listed(fixed)} cannot roll back, so --clear could lose rows for good.`, {
      hint: 'Empty it yourself, or leave it out with --exclude.',
    });
  const dependents: Table[] = [];
  for (const table of catalog.filter((each) => !emptied.includes(each))) {
    for (const key of table.foreignKeys.filter(({ table: parent }) => emptied.some(({ id }) => id === parent))) {
      if (!dependents.includes(table) && (await hasLinkedRows(connection, table, key))) dependents.push(table);
    }
  }
  if (dependents.length === 0) return;
  throw new SeederError('refused', `Rows of ${listed(dependents)} depend on the rows that --clear would delete.`, {
    hint: dependents.some((table) => recreated.includes(table))
      ? 'A table keeps its rows until it is replaced. Give --clear and --recreate in runs of their own.'
      : 'Name those tables too, or empty the whole database with --clear --all.',
  });
}

function checkRecreate({ catalog, recreated }: Prepared): void {
  const dependents = catalog.filter(
    (table) =>
      !recreated.includes(table) &&
      !isStandIn(table) &&
      table.foreignKeys.some((key) => recreated.some(({ id }) => id === key.table)),
  );
  if (dependents.length === 0) return;
  throw new SeederError('refused', `${listed(dependents)} refers to a table that --recreate would replace.`, {
    hint: 'Recreate them together, by naming them all.',
  });
}

function hostQuestions({ local, label }: Connection): string[] {
  return local ? [] : [`${label} is not on this machine. Write to it?`];
}

async function questionsOf(connection: Connection, { plan, catalog, emptied, scope }: Prepared): Promise<string[]> {
  const questions = hostQuestions(connection);
  const unnamed = plan.tables.filter(
    ({ table, create }) => create && !scope.named.includes(table.id) && !catalog.some(({ id }) => id === table.id),
  );
  if (unnamed.length > 0 && catalog.some((table) => !table.createdBySeeder && !isBookkeeping(table))) {
    questions.push(
      `${connection.label} holds tables that seeder did not create. Create ${listed(unnamed.map(({ table }) => table))} beside them?`,
    );
  }
  const counts = emptied.length > 0 ? await connection.countRows(emptied) : [];
  const lines = emptied.flatMap(({ id }, at) => (counts[at] > 0 ? [`  ${id}: ${spellRows(counts[at])}`] : []));
  if (lines.length > 0)
    questions.push([`--clear deletes these rows from ${connection.label}:`, ...lines, 'Delete them?'].join('\n'));
  return questions;
}

async function ask(questions: string[], confirm: Confirm): Promise<void> {
  for (const question of questions) {
    if (!(await confirm(question)))
      throw new SeederError('refused', 'Stopped, since the answer was no.', { hint: 'Give --yes to answer yes.' });
  }
}

/** Refuses what would harm rows that the run was not asked to touch, and asks before what the user might regret. */
export async function ensureSafe(connection: Connection, prepared: Prepared, confirm?: Confirm): Promise<void> {
  await checkClear(connection, prepared);
  checkRecreate(prepared);
  if (!confirm || prepared.plan.tables.length === 0) return;
  await ask(await questionsOf(connection, prepared), confirm);
}

/** Asks before a write to another machine, for the commands that have no plan to ask about. */
export async function ensureWritable(connection: Connection, confirm?: Confirm): Promise<void> {
  if (confirm) await ask(hostQuestions(connection), confirm);
}
