import { describe, expect, test } from 'vitest';
import { explain } from '../../src/app/explain.ts';
import { TYPE_NAMES } from '../../src/schema/type-spelling.ts';
import { failureOf, folder } from '../plugins/support.ts';
import { engines, withDatabase } from '../support/databases.ts';

const SIZED = `varchar(20)|varchar(20000)|char(3)|varchar2(50)|number(10,2)|number(5)|number(19)|decimal(50,10)|timestamp(3)
|int unsigned|bigint unsigned|tinyint(1)|binary(4)|bit(5)|enum('a', 'b')|set('a', 'b')|int[]|text unique|json unique`;
/** They need an extension. */
const ABSENT = /geo|point|line|polygon|hstore|ltree|vec|cube|^(enum|set)$/;
const CHECKED = `id#bigint primary key
  n#int check (n between 1 and 9 and not (n = 4))
  m#decimal(6,2) not null check (m > -2.5)
  tier#varchar(9) check (tier in ('a', 'b'))
  code#text check (code ~ '^[A-Z]{3}$')
  mail#varchar(40) unique check (mail like '%@%' and length(mail) > 5)
  starts#date check (starts >= '2020-01-01')
  ends#timestamp
  live#boolean
  serial#number#sequence
  seen#date#sysdate
  check(ends > starts + interval '1 day')
  check(live or n is not null)`;

describe.each(engines)('a table that seeder made on $name', (engine) => {
  test('matches its format, whatever the types', async () => {
    const types = [...TYPE_NAMES.filter((name) => !ABSENT.test(name)), ...SIZED.split('|')];
    const user = await folder({ 'seeder/t.format': types.map((type, at) => `c${at}#${type.trim()}#null`).join('\n') });
    await withDatabase(engine, undefined, async (db) => {
      await user.fill(db, { rows: 1 });
      expect((await user.fill(db, { rows: 1, append: true })).rows).toBe(1);
      expect(user.logged).toEqual([]);
    });
  });

  test('has each CHECK once', async () => {
    const user = await folder({ 'seeder/t.format': CHECKED });
    await withDatabase(engine, undefined, async (db) => {
      await user.fill(db);
      expect((await user.fill(db, { append: true })).rows).toBe(100);
      expect(user.logged).toEqual([]);
      const { plan } = await explain(user.workspace, { db: db.url, names: ['t'] });
      expect(plan.tables[0].checks).toHaveLength(8);
    });
  });

  test('asks for --recreate once its format has changed', async () => {
    const user = await folder({ 'seeder/t.format': CHECKED });
    const changed = (from: string, to: string) => ({
      names: ['t'],
      rows: 1,
      formats: { t: CHECKED.replace(from, to) },
    });
    await withDatabase(engine, undefined, async (db) => {
      await user.fill(db);
      for (const [from, to] of [
        ['live#boolean', 'live#boolean@extra#int'],
        ['n#int', 'n#bigint'],
        ['n#int', 'n#smallint'],
        ['decimal(6,2)', 'decimal(8,2)'],
        ['varchar(9)', 'varchar(10)'],
        ['varchar(9)', 'text'],
        ['code#text', 'code#char(3)'],
        ['ends#timestamp', 'ends#date'],
        ['serial#number#sequence', 'serial#uuid'],
        ['serial#number#sequence', 'serial#number#core.float'],
        ['serial#number#sequence', 'serial##person.name'],
        ['seen#date#sysdate', 'seen#date#person.birthday'],
        ['not null check (m > -2.5)', '#null'],
      ])
        expect((await failureOf(user.fill(db, changed(from, to)))).hint, to).toContain('--recreate');
      for (const [from, to, change] of [
        ['and 9', 'and 8', 'lacks check (n between 1 and 8'],
        ['m > -2.5', 'm >= -2.5', 'lacks check (m >= -2.5)'],
        [" check (tier in ('a', 'b'))", '', 'still has check'],
        ['serial#number#sequence', '', 'still has the column serial'],
        ['serial#number', 'serial#number unique', 'lacks the key (serial)'],
        ['varchar(40) unique', 'varchar(40)', 'still has the key (mail)'],
        ['live#boolean', 'live#boolean not null', 'lacks NOT NULL on live'],
      ]) {
        await user.fill(db, changed(from, to));
        expect(user.logged.splice(0)).toEqual([expect.stringContaining(change)]);
      }
      const { warnings } = await user.create('t', CHECKED.replace('n#int', 'n#bigint'), db);
      expect(warnings).toContainEqual(expect.stringContaining('--recreate'));
      await user.fill(db, { ...changed('n#int', 'n#bigint'), recreate: true });
      expect(await db.query('select id from t')).toEqual([{ id: 1 }]);
    });
  });

  test('can be referred to by a later format, on a column that is no key', async () => {
    const user = await folder({ 'seeder/p.format': 'n#int#sequence' });
    await withDatabase(engine, undefined, async (db) => {
      await user.fill(db);
      await user.create('c', 'p_n##ref#p.n', db);
      await user.fill(db);
      expect(await db.query('select n from c join p on n = p_n')).toHaveLength(100);
    });
  });
});
