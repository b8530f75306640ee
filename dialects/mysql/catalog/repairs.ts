// What information_schema loses, and only further questions to the server bring back. Few tables need any.

import { SeederError } from '../../../src/schema/errors.ts';
import type { Column, Table } from '../../../src/schema/table.ts';
import { syntax } from '../literals.ts';
import type { Session } from '../session.ts';

const { quote, tableName } = syntax;

/** MariaDB lists a character beyond U+FFFF as question marks, and MySQL 8 may garble any beyond ASCII. */
function mayBeGarbled(text: string, mariadb: boolean): boolean {
  return mariadb ? text.includes('????') : /\P{ASCII}/u.test(text);
}

async function repairFromDefinition(session: Session, table: Table): Promise<void> {
  const { mariadb } = session.server;
  const garbled = table.checks.filter(({ expression }) => mayBeGarbled(expression, mariadb));
  // MariaDB lists a DEFAULT partition as if it held the value 0.
  const listed =
    mariadb && table.checks.some(({ origin, expression }) => origin === 'partition' && / IN \(/.test(expression));
  if (garbled.length === 0 && !listed) return;
  const definition = (await session.query(`SHOW CREATE TABLE ${tableName(table)}`)).rows[0][1] ?? '';
  const lines = definition.split('\n');
  for (const check of garbled) {
    const starts = [`  CONSTRAINT ${quote(check.name)} CHECK `, `  ${quote(check.name)} `];
    const line = starts.map((start) => lines.find((text) => text.startsWith(start))).find(Boolean);
    check.expression = / CHECK \((.*)\),?$/.exec(line ?? '')?.[1] ?? check.expression;
  }
  if (/PARTITION `(?:[^`]|``)+` DEFAULT/.test(definition)) {
    table.checks = table.checks.filter(({ origin }) => origin !== 'partition');
  }
}

/** A label's emoji is listed as `?`. A variable of the column's own type knows better. */
async function repairLabels(session: Session, table: Table, { name, type }: Column): Promise<void> {
  for (const [at, label] of type.labels?.entries() ?? []) {
    if (!label.includes('?') || !type.labels) continue;
    const number = type.kind === 'set' ? 1n << BigInt(at) : at + 1;
    const { rows } = await session.query(`BEGIN NOT ATOMIC
      DECLARE label TYPE OF ${tableName(table)}.${quote(name)} DEFAULT ${number}; SELECT label; END`);
    type.labels[at] = rows[0][0] ?? label;
  }
}

async function readSequence(session: Session, { identity }: Column): Promise<void> {
  if (!identity?.sequence) return;
  const { rows } = await session.query(`SELECT next_not_cached_value FROM ${identity.sequence} WHERE increment >= 0`);
  if (rows[0]?.[0]) identity.next = rows[0][0];
}

export async function repair(session: Session, table: Table): Promise<void> {
  try {
    await repairFromDefinition(session, table);
    for (const column of session.server.mariadb ? table.columns : []) {
      await repairLabels(session, table, column);
      await readSequence(session, column);
    }
  } catch (error) {
    // A role that may not ask keeps what the catalog said.
    if (!(error instanceof SeederError) || error.code !== 'database') throw error;
  }
}
