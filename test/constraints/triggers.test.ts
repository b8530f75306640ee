import { describe, expect, test } from 'vitest';
import { engines, withDatabase } from '../support/databases.ts';
import { count, only, seed } from './filling.ts';

const plpgsql = (table: string, when: string, body: string, kind = '') =>
  `CREATE FUNCTION ${table}_code() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; RETURN NEW; END $$;
   CREATE ${kind && 'CONSTRAINT'} TRIGGER ${table}_rule ${when} INSERT ON ${table} ${kind} FOR EACH ROW EXECUTE FUNCTION ${table}_code()`;

describe.each(engines)('triggers on $name', (engine) => {
  const after = (table: string, statement: string) =>
    engine.name === 'postgres'
      ? plpgsql(table, 'AFTER', statement)
      : `CREATE TRIGGER ${table}_rule AFTER INSERT ON ${table} FOR EACH ROW BEGIN ${statement}; END`;
  const refusing = (table: string, condition: string) =>
    ({
      postgres: plpgsql(table, 'BEFORE', `IF ${condition} THEN RAISE EXCEPTION 'not so'; END IF`),
      mysql: `CREATE TRIGGER ${table}_rule BEFORE INSERT ON ${table} FOR EACH ROW BEGIN IF ${condition} THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'not so'; END IF; END`,
      sqlite: `CREATE TRIGGER ${table}_rule BEFORE INSERT ON ${table} WHEN ${condition} BEGIN SELECT RAISE(ABORT, 'not so'); END`,
    })[engine.name];

  test('rows that a trigger adds count, and repeat no key', () =>
    withDatabase(
      engine,
      `CREATE TABLE badge (guest_id integer PRIMARY KEY); CREATE TABLE guest (id integer PRIMARY KEY);
       CREATE TABLE coat (guest_id integer PRIMARY KEY, FOREIGN KEY (guest_id) REFERENCES guest (id));
       ${after('guest', 'INSERT INTO coat SELECT NEW.id WHERE NEW.id % 2 = 0; INSERT INTO badge VALUES (NEW.id)')}`,
      async (db) => {
        const report = await seed(db);
        expect(report.tables.map(({ rows }) => rows)).toEqual([100, 100, 100]);
        expect([await count(db, 'coat'), await count(db, 'badge'), report.warnings]).toEqual([100, 100, []]);
      },
    ));

  test('children follow ids that a trigger rewrites', () => {
    const rewrite = {
      postgres: plpgsql('lot', 'BEFORE', 'NEW.id := NEW.id + 5000'),
      mysql: 'CREATE TRIGGER r BEFORE INSERT ON lot FOR EACH ROW SET NEW.id = NEW.id + 5000',
      sqlite: after('lot', 'UPDATE lot SET id = id + 5000 WHERE id = NEW.id'),
    };
    return withDatabase(
      engine,
      `CREATE TABLE lot (id integer PRIMARY KEY); CREATE TABLE bid (lot_id integer NOT NULL, FOREIGN KEY (lot_id) REFERENCES lot (id)); ${rewrite[engine.name]}`,
      async (db) => {
        expect((await seed(db)).warnings).toEqual([]);
        expect(await count(db, 'bid WHERE lot_id > 5000')).toBe(100);
      },
    );
  });

  test("refused rows are mended with the trigger's own literals, a NULL or other parents", () =>
    withDatabase(
      engine,
      `CREATE TABLE kiln (id integer PRIMARY KEY); CREATE TABLE glaze (id integer PRIMARY KEY);
       CREATE TABLE pot (kiln_id integer NOT NULL, glaze_id integer NOT NULL, clay varchar(20) NOT NULL, remark varchar(50), PRIMARY KEY (kiln_id, glaze_id),
         FOREIGN KEY (kiln_id) REFERENCES kiln (id), FOREIGN KEY (glaze_id) REFERENCES glaze (id));
       ${refusing('pot', "NEW.clay <> 'stoneware' OR NEW.remark IS NOT NULL OR NEW.kiln_id % 2 = 1")}`,
      async (db) => {
        const { warnings } = await seed(db, { rows: 40 });
        expect([await count(db, 'pot'), warnings]).toEqual([40, [expect.stringContaining('had to be changed')]]);
      },
    ));

  test("a table that takes nothing is reported with the server's words, and sinks the run unless it keeps going", () =>
    withDatabase(
      engine,
      `CREATE TABLE a (id integer PRIMARY KEY); CREATE TABLE vault (id integer PRIMARY KEY, pin integer NOT NULL);
       CREATE TABLE drawer (vault_id integer NOT NULL, FOREIGN KEY (vault_id) REFERENCES vault (id)); ${refusing('vault', 'NEW.pin IS NOT NULL')}`,
      async (db) => {
        await expect(seed(db)).rejects.toMatchObject({
          message: expect.stringMatching(/vault.*pin = .*not so/),
          hint: expect.stringContaining('seeder create vault "pin##'),
        });
        expect(await count(db, 'a')).toBe(0);
        const { tables } = await seed(db, { keepGoing: true });
        expect(tables.filter(({ error }) => error).map(({ name }) => name)).toEqual(['vault', 'drawer']);
        expect(await count(db, 'a')).toBe(100);
      },
    ));

  test("a user's own value is never swapped to get past a trigger", () =>
    withDatabase(
      engine,
      `CREATE TABLE pot (clay varchar(20)); ${refusing('pot', "NEW.clay <> 'stoneware'")}`,
      async (db) => {
        await expect(seed(db, { formats: { pot: 'clay##~mud' } })).rejects.toThrow(/clay = 'mud'/);
      },
    ));
});

describe.each(only('postgres'))('PostgreSQL', (engine) => {
  const DEFERRED = 'DEFERRABLE INITIALLY DEFERRED';

  test('a deferred trigger that refuses everything costs only its own table', () =>
    withDatabase(
      engine,
      `CREATE TABLE a (id integer); CREATE TABLE b (id integer); ${plpgsql('b', 'AFTER', "RAISE EXCEPTION 'never'", DEFERRED)}`,
      async (db) => {
        const { tables } = await seed(db, { keepGoing: true });
        expect([await count(db, 'a'), await count(db, 'b'), tables[1].error?.message]).toEqual([
          100,
          0,
          expect.stringContaining('never'),
        ]);
      },
    ));

  test("a deferred trigger gets to see the row's children", () =>
    withDatabase(
      engine,
      `CREATE TABLE entry (id integer PRIMARY KEY); CREATE TABLE line (entry_id integer PRIMARY KEY REFERENCES entry);
       ${plpgsql('entry', 'AFTER', "IF NOT EXISTS (SELECT FROM line WHERE entry_id = NEW.id) THEN RAISE EXCEPTION 'empty'; END IF", DEFERRED)}`,
      async (db) => {
        await seed(db);
        expect(await count(db, 'entry')).toBe(100);
      },
    ));

  test('rows that a deferred trigger removes are not reported as written', () =>
    withDatabase(
      engine,
      `CREATE TABLE todo (id integer PRIMARY KEY); ${plpgsql('todo', 'AFTER', 'DELETE FROM todo WHERE id = NEW.id AND id > 10', DEFERRED)}`,
      async (db) => {
        expect((await seed(db)).rows).toBe(10);
      },
    ));

  test('rules are obeyed, though COPY would pass them by', () =>
    withDatabase(
      engine,
      'CREATE TABLE sale (id integer PRIMARY KEY); CREATE TABLE trail (id integer); CREATE RULE r AS ON INSERT TO sale DO ALSO INSERT INTO trail VALUES (NEW.id)',
      async (db) => {
        await seed(db, { names: ['sale'] });
        expect(await count(db, 'trail JOIN sale USING (id)')).toBe(100);
      },
    ));
});

describe.each(only('sqlite'))('SQLite', (engine) => {
  test('virtual tables and their shadows are skipped', () =>
    withDatabase(engine, 'CREATE TABLE note (body text); CREATE VIRTUAL TABLE search USING fts5(body)', async (db) => {
      expect((await seed(db)).tables.map(({ name }) => name)).toEqual(['note']);
    }));
});
