import { describe, expect, test } from 'vitest';
import type { Row } from '../../src/schema/value.ts';
import { batches, withConnection, withOpened } from '../support/connections.ts';
import { engines } from '../support/databases.ts';

const FAMILY = `
  CREATE TABLE parent (id INTEGER PRIMARY KEY, code VARCHAR(20) NOT NULL, age INT,
    CONSTRAINT once UNIQUE (code), CONSTRAINT adult CHECK (age >= 18));
  CREATE TABLE child (id INTEGER PRIMARY KEY, parent_id INT, note VARCHAR(200) DEFAULT 'none',
    CONSTRAINT belongs FOREIGN KEY (parent_id) REFERENCES parent (id));`;

const AWKWARD = ['', ' ', 'NULL', '\\N', '\\.', 'a\tb\nc\r\n', "'; DROP TABLE child; --", '"q" \\', '? :x $1', 'é漢😀'];

describe.each(engines)('$name', (engine) => {
  const cycle =
    engine.name === 'sqlite'
      ? 'CREATE TABLE a (id INT PRIMARY KEY, b INT NOT NULL REFERENCES b (id));'
      : 'CREATE TABLE a (id INT PRIMARY KEY, b INT NOT NULL);';
  const CYCLE = `${cycle} CREATE TABLE b (id INT PRIMARY KEY, a INT NOT NULL, FOREIGN KEY (a) REFERENCES a (id));
    ${engine.name === 'sqlite' ? '' : 'ALTER TABLE a ADD FOREIGN KEY (b) REFERENCES b (id);'}
    CREATE TABLE fan (a INT, FOREIGN KEY (a) REFERENCES a (id));
    CREATE TABLE tree (id INT PRIMARY KEY, up INT, FOREIGN KEY (up) REFERENCES tree (id));`;

  test('stores any text whole, by every path, and reads it back in the order of the key', () =>
    withConnection(engine, FAMILY, async ({ connection, db, targets: { child }, tables }) => {
      const rowsFrom = (start: number): Row[] => [...AWKWARD, null].map((text, at) => [start + at, null, text]);
      await connection.begin();
      await connection.insert(child, rowsFrom(100));
      await connection.write(child, batches([], rowsFrom(0).reverse()));
      await connection.commit();
      expect(await connection.readRows(child)).toEqual([...rowsFrom(0), ...rowsFrom(100)]);
      expect(await connection.readRows(child, 2)).toEqual(rowsFrom(0).slice(0, 2));
      const stored = await db.query('SELECT note FROM child WHERE id < 100 ORDER BY id');
      expect(stored.map(({ note }) => note)).toEqual([...AWKWARD, null]);
      expect(await connection.countRows([tables.parent, tables.child])).toEqual([0, 22]);
      expect(await connection.maxOf(tables.child, child.columns[0])).toBe(110);
      expect(await connection.maxOf(tables.child, child.columns[1])).toBeNull();

      const changes = AWKWARD.toReversed().map((text, at) => [at, text]);
      await connection.update({ table: child.table, columns: [child.columns[2]] }, [child.columns[0]], changes);
      expect(await connection.readRows(child, 11)).toEqual(
        [...changes, [10, null]].map(([id, text]) => [id, null, text]),
      );
    }));

  test('names the rule that refuses a row, and keeps none of its batch', () =>
    withConnection(engine, FAMILY, async ({ connection, db, targets: { parent, child }, rejection }) => {
      await connection.begin();
      await connection.insert(parent, [[1, 'a', 30]]);
      const bulk = (target: typeof parent, rows: Row[]) => connection.write(target, batches(rows));
      for (const store of [bulk, connection.insert.bind(connection)]) {
        const refusalOf = (row: Row) => rejection(() => store(parent, [[2, 'b', 40], row]));
        expect(await refusalOf([3, 'a', 30])).toMatchObject({ kind: 'unique', constraint: 'once' });
        expect(await refusalOf([3, 'c', 17])).toMatchObject({ kind: 'check', constraint: 'adult' });
        expect(await refusalOf([3, null, 30])).toMatchObject({ kind: 'not null', column: 'code' });
        expect(await rejection(() => store(child, [[1, 404, '']]))).toMatchObject({ kind: 'foreign key' });
        if (engine.name === 'sqlite') continue;
        expect(await refusalOf([3, 'c'.repeat(21), 30])).toMatchObject({ kind: 'value' });
        expect(await refusalOf([3, 'c', 2 ** 31])).toMatchObject({ kind: 'value' });
      }
      await connection.checkDeferred();
      await connection.commit();
      expect(await db.query('SELECT id FROM parent')).toEqual([{ id: 1 }]);
    }));

  test("loads many batches, and throws its source's error as it is", () =>
    withConnection(engine, FAMILY, async ({ connection, db, targets: { child }, rejection }) => {
      const batch = (at: number): Row[] =>
        Array.from({ length: 1500 }, (_, n) => [at * 1500 + n, null, 'x'.repeat(200)]);
      const failure = new RangeError('from a generator');
      async function* failing() {
        yield* [batch(0), batch(1)];
        throw failure;
      }
      await connection.begin();
      await expect(connection.savepoint(() => connection.write(child, failing()))).rejects.toBe(failure);
      const repeated = batches(batch(0), batch(1), batch(0), batch(2), batch(3));
      expect(await rejection(() => connection.write(child, repeated))).toMatchObject({ kind: 'unique' });
      await connection.write(child, batches(batch(0), batch(1), batch(2)));
      await connection.commit();
      expect(await db.query('SELECT count(*) AS n, max(id) AS last FROM child')).toEqual([{ n: 4500, last: 4499 }]);
    }));

  test('undoes a savepoint, a rollback and an unfinished run', () =>
    withConnection(engine, FAMILY, async ({ connection, db, targets: { child } }) => {
      const add = (id: number) => connection.insert(child, [[id, null, '']]);
      await connection.begin();
      await connection.savepoint(async () => {
        await add(1);
        await expect(connection.savepoint(() => add(2).then(() => add(1)))).rejects.toThrow();
      });
      await connection.commit();
      await connection.begin();
      await add(3);
      await connection.rollback();
      await connection.begin();
      await add(4);
      await connection.close();
      expect(await db.query('SELECT id FROM child')).toEqual([{ id: 1 }]);
    }));

  test("takes defaults, and leaves the numbering ready for the application's next row", () => {
    const key = { postgres: 'INT GENERATED ALWAYS AS IDENTITY', mysql: 'INT AUTO_INCREMENT', sqlite: 'INTEGER' };
    const ddl = `CREATE TABLE t (id ${key[engine.name]} PRIMARY KEY, n INT DEFAULT 7)`;
    return withConnection(engine, ddl, async ({ connection, db, targets: { t } }) => {
      await connection.begin();
      await connection.insert({ ...t, columns: [] }, [[]]);
      await connection.write({ ...t, columns: [] }, batches([[]]));
      await connection.write(t, batches([[0, 1]], [[50, 1]]));
      await connection.advanceSequences([t.table]);
      await connection.commit();
      await db.execute('INSERT INTO t (n) VALUES (2)');
      expect((await connection.readRows(t)).join(' ')).toBe('0,1 1,7 2,7 50,1 51,2');
    });
  });

  test('fills, clears and drops a NOT NULL cycle, and never leaves an orphan', () =>
    withConnection(engine, CYCLE, async ({ connection, targets, tables, rejection }) => {
      const pair = (a: Row, b: Row) =>
        connection.insertTogether([
          { ...targets.a, rows: [a] },
          { ...targets.b, rows: [b] },
        ]);
      await connection.begin();
      await pair([1, 2], [2, 1]);
      expect(await rejection(() => pair([3, 9], [4, 3]))).toMatchObject({ kind: 'foreign key' });
      expect(await rejection(() => pair([1, 5], [5, 1]))).toMatchObject({ kind: 'unique' });
      expect(await rejection(() => connection.insert(targets.a, [[5, 9]]))).toMatchObject({ kind: 'foreign key' });
      await connection.insert(targets.fan, [[1]]);
      await connection.insert(
        targets.tree,
        Array.from({ length: 30 }, (_, at) => [at + 1, at || null]),
      );
      const all = [tables.fan, tables.tree, tables.a, tables.b];
      await expect(connection.savepoint(() => connection.clear(all.slice(2)))).rejects.toThrow(/fan|FOREIGN KEY/);
      expect(await connection.countRows(all)).toEqual([1, 30, 1, 1]);
      await connection.clear(all);
      await connection.commit();
      expect(await connection.countRows(all)).toEqual([0, 0, 0, 0]);
      await connection.dropTables(all);
      expect(await connection.introspect()).toEqual([]);
    }));

  test('runs a query, but none that writes', () =>
    withConnection(engine, `${FAMILY} INSERT INTO parent VALUES (1, 'é;', 20)`, async ({ connection, db }) => {
      const { columns, rows } = await connection.select("SELECT id, code FROM parent WHERE code <> ';' -- note\n;");
      expect(columns.map(({ name, type }) => `${name} ${type.kind}`)).toEqual(['id integer', 'code text']);
      expect(rows).toEqual([[1, 'é;']]);
      for (const sql of ['DELETE FROM parent', 'DROP TABLE child', 'SELECT 1; COMMIT; DELETE FROM parent', 'SELEC']) {
        await expect(connection.select(sql)).rejects.toMatchObject({ name: 'SeederError' });
      }
      expect(await db.query('SELECT id FROM parent UNION ALL SELECT id FROM child')).toEqual([{ id: 1 }]);
      await withOpened(db.url, { readOnly: true }, async ({ connection: reader, targets }) => {
        await expect(reader.insert(targets.child, [[1, 1, '']])).rejects.toThrow(/read-only/);
      });
    }));

  test('takes any name', () => {
    const [table, column] = ['Odd "one`s. таблица', "select'; --?"];
    const quote = (name: string) =>
      engine.name === 'mysql' ? `\`${name.replace('`', '``')}\`` : `"${name.replace('"', '""')}"`;
    const ddl = `CREATE TABLE ${quote(table)} (${quote(column)} INT PRIMARY KEY, ${quote('Order')} INT)`;
    return withConnection(engine, ddl, async ({ connection, targets }) => {
      const target = targets[table];
      expect(target.columns.map(({ name }) => name)).toEqual([column, 'Order']);
      await connection.write(target, batches([[1, 1]]));
      await connection.update({ ...target, columns: target.columns.slice(1) }, target.columns.slice(0, 1), [[1, 2]]);
      await connection.advanceSequences([target.table]);
      expect(await connection.readRows(target)).toEqual([[1, 2]]);
      await connection.clear([target.table]);
      expect(await connection.countRows([target.table])).toEqual([0]);
    });
  });

  test('makes a second seeder wait for the first', () =>
    withConnection(engine, FAMILY, async ({ connection, db }) => {
      await connection.lock();
      const events: string[] = [];
      const onNotice = (notice: string) => events.push(notice) && void connection.close();
      await withOpened(db.url, { onNotice }, (second) => second.connection.lock());
      expect(events).toEqual([expect.stringMatching(/waiting/i)]);
    }));

  test('stops a load on the signal, and keeps none of it', () =>
    withConnection(engine, FAMILY, async ({ db }) => {
      const stop = new AbortController();
      async function* endless() {
        for (let at = 0; ; at++) {
          if (at === 30) stop.abort();
          yield Array.from({ length: 100 }, (_, n) => [at * 100 + n, null, 'x'.repeat(200)]);
        }
      }
      await withOpened(db.url, { signal: stop.signal }, async ({ connection, targets }) => {
        await connection.begin();
        await expect(connection.write(targets.child, endless())).rejects.toMatchObject({ code: 'interrupted' });
      });
      expect(await db.query('SELECT id FROM child')).toEqual([]);
    }));
});
