import { describe, expect, test } from 'vitest';
import { batches, withConnection } from '../support/connections.ts';
import { engines } from '../support/databases.ts';

describe.each(engines.filter(({ name }) => name === 'postgres'))('$name', (engine) => {
  test('columns, domains, keys and triggers', () => {
    const ddl = `CREATE SCHEMA other; CREATE TABLE other.p (a int, b text, PRIMARY KEY (b, a));
      CREATE DOMAIN word AS varchar(9) NOT NULL DEFAULT 'x' CHECK (VALUE <> 'VALUE');
      CREATE FUNCTION lucky(n int) RETURNS bool LANGUAGE sql RETURN n <> 13;
      CREATE TABLE t (id int GENERATED ALWAYS AS IDENTITY (START 70) PRIMARY KEY, a int CONSTRAINT luck CHECK (lucky(a)),
        b word, twice int GENERATED ALWAYS AS (a * 2) STORED, span int4range, CONSTRAINT apart EXCLUDE USING gist (span WITH &&),
        CONSTRAINT up FOREIGN KEY (b, a) REFERENCES other.p MATCH FULL DEFERRABLE);
      CREATE UNIQUE INDEX some_rows ON t (lower(b), a) INCLUDE (span) NULLS NOT DISTINCT WHERE a > 0;
      CREATE FUNCTION guard() RETURNS trigger LANGUAGE plpgsql AS $$BEGIN RAISE 'closed today'; END$$;
      CREATE CONSTRAINT TRIGGER late AFTER INSERT ON other.p INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION guard();
      CREATE VIEW v AS SELECT 1; COMMENT ON TABLE t IS 'created by seeder'`;
    return withConnection(engine, ddl, async ({ connection, tables, targets, rejection }) => {
      expect(Object.keys(tables)).toEqual(['other.p', 't']);
      expect(tables.t).toMatchObject({
        createdBySeeder: true,
        columns: [
          { identity: { always: true, next: '70' } },
          { nullable: true },
          { nullable: false, default: "'x'::character varying", type: { kind: 'text', length: 9 } },
          { generated: '(a * 2)' },
          { type: { kind: 'range', element: { kind: 'integer' } } },
        ],
        checks: [
          { name: 'luck', functionSource: expect.stringContaining('13') },
          { origin: 'domain', expression: `(("b")::text <> 'VALUE'::text)` },
        ],
        uniqueKeys: [
          { primary: true },
          { parts: [{ expression: 'lower((b)::text)' }, { column: 'a' }], where: '(a > 0)', nullsNotDistinct: true },
        ],
        exclusions: [{ name: 'apart', parts: [{ part: { column: 'span' }, operator: '&&' }] }],
        foreignKeys: [
          { table: 'other.p', columns: ['b', 'a'], parentColumns: ['b', 'a'], deferrable: true, matchFull: true },
        ],
      });
      expect(tables['other.p'].triggers).toMatchObject([
        { deferred: true, source: expect.stringContaining('closed today') },
      ]);

      await connection.begin();
      const refusal = await rejection(async () => {
        await connection.write(targets['other.p'], batches([[1, 'a']]));
        await connection.checkDeferred();
      });
      expect(refusal).toEqual({ kind: 'trigger', message: 'closed today' });
      await connection.commit();
    });
  });

  test('a partitioned table takes on what its partitions demand', () => {
    const ddl = `CREATE TABLE t (n int, s text) PARTITION BY LIST (n);
      CREATE TABLE t1 PARTITION OF t (s NOT NULL, CHECK (s <> '')) FOR VALUES IN (100);
      CREATE TABLE t2 PARTITION OF t (UNIQUE (s)) FOR VALUES IN (200);
      CREATE TABLE bare (n int) PARTITION BY RANGE (n)`;
    return withConnection(engine, ddl, async ({ connection, tables, targets, rejection }) => {
      expect(Object.keys(tables)).toEqual(['bare', 't']);
      expect(tables.bare.closed).toContain('no partition');
      expect(tables.t).toMatchObject({
        columns: [{ name: 'n' }, { nullable: false }],
        uniqueKeys: [{ parts: [{ column: 's' }] }],
        checks: [
          { origin: 'partition', expression: expect.stringMatching(/n = 100.* OR .*n = 200/) },
          { expression: expect.stringMatching(/NOT .*n = 100.* OR \(s <> ''/) },
        ],
      });
      expect(await rejection(() => connection.write(targets.t, batches([[5, 'a']])))).toMatchObject({ kind: 'check' });
    });
  });

  test("rules act on loaded rows, and an heir's rows are its own", () => {
    const ddl = `CREATE TABLE base (n int); CREATE TABLE heir () INHERITS (base);
      CREATE RULE route AS ON INSERT TO base WHERE new.n > 5 DO INSTEAD INSERT INTO heir VALUES (new.n)`;
    return withConnection(engine, ddl, async ({ connection, tables: { base, heir }, targets }) => {
      await connection.write(targets.base, batches([[1], [8]], [[9]]));
      expect(await connection.countRows([base, heir])).toEqual([1, 2]);
      await connection.clear([base]);
      expect(await connection.countRows([base, heir])).toEqual([0, 2]);
    });
  });

  test('a shared sequence goes past all its columns, and never back', () => {
    const ddl = `CREATE SEQUENCE shared; CREATE TABLE a (id int DEFAULT nextval('shared')); CREATE TABLE b (LIKE a INCLUDING ALL);
      CREATE TABLE c (id serial); SELECT setval('c_id_seq', 500);
      INSERT INTO a VALUES (9); INSERT INTO b VALUES (4); INSERT INTO c VALUES (3)`;
    return withConnection(engine, ddl, async ({ connection, db, tables }) => {
      await connection.advanceSequences(Object.values(tables));
      expect(await db.query("SELECT nextval('shared') AS a, nextval('c_id_seq') AS c")).toEqual([{ a: 10, c: 501 }]);
    });
  });
});
