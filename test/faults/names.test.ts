import { describe, expect, test } from 'vitest';
import { project } from '../support/cli.ts';
import { countsOf, databaseOn, quoted } from '../support/contents.ts';
import { engines } from '../support/databases.ts';

const NAMES = [
  'select',
  '__proto__',
  'Mixed Case',
  'a.b',
  `it's "so" \`odd\``,
  'таблица表',
  'x"; DROP TABLE kept; --',
  '?:a $1 %s \\',
];
const VALUE = `'); DROP TABLE kept; -- \\' ? $1`;
const KEPT = 'CREATE TABLE kept (n INT); INSERT INTO kept VALUES (1);';

describe.each(engines)('on $name', (engine) => {
  test('odd names in a live schema are filled, cleared and exported', async () => {
    const quote = (name: string) => quoted({ engine: engine.name }, name);
    const tables = NAMES.map(quote).map((name, at, all) => {
      const parent = all[Math.max(0, at - 1)];
      return `CREATE TABLE ${name} (${name} ${engine.name === 'postgres' ? 'SERIAL' : 'INT'} PRIMARY KEY CHECK (${name} > 0),
        ${quote('from')} INT, ${quote('Order By')} VARCHAR(30) UNIQUE, FOREIGN KEY (${quote('from')}) REFERENCES ${parent} (${parent}));`;
    });
    const [db, replayed] = [
      await databaseOn(engine, KEPT + tables.join('')),
      await databaseOn(engine, KEPT + tables.join('')),
    ];
    const { ok } = project();
    replayed.client((await ok('export', '--db', db.url, '--rows', '5')).stdout);
    await ok('fill', '--db', db.url, '--rows', '5');
    const links = NAMES.map((name) => `SELECT ${quote('from')}, ${quote('Order By')} FROM ${quote(name)}`);
    const all = `${links.join(' UNION ALL ')} ORDER BY 1, 2`;
    expect(await replayed.query(all)).toEqual(await db.query(all));
    await ok('fill', ...NAMES, '--db', db.url, '--clear', '--yes', '--rows', '7', '--rows', '__proto__=2');
    await ok('fill', 'Mixed Case', '--db', db.url, '--rows', '1');
    const counts = NAMES.map((name) => [name, name === '__proto__' ? 2 : name === 'Mixed Case' ? 8 : 7]);
    expect(await countsOf(db)).toEqual({ kept: 1, ...Object.fromEntries(counts) });
  });

  test('in a format, a name or a value that looks like SQL stays one', async () => {
    const columns = NAMES.map(
      (name) => `"${name.replaceAll('"', '""')}"#varchar(60)#~'${VALUE.replaceAll("'", "''")}'`,
    );
    const { ok } = project({ 'seeder/order.format': columns.join('\n') });
    const db = await databaseOn(engine, KEPT);
    await ok('fill', 'order', '--db', db.url, '--rows', '1');
    const cells = NAMES.map((name, at) => `${quoted(db, name)} AS c${at}`);
    const [row] = await db.query(`SELECT ${cells} FROM ${quoted(db, 'order')}`);
    expect(Object.values(row)).toEqual(NAMES.map(() => VALUE));
    expect(await countsOf(db)).toEqual({ kept: 1, order: 1 });
  });
});
