import { describe, expect, test } from 'vitest';
import { connect } from '../../dialects/connect.ts';
import { batches, withConnection, withOpened } from '../support/connections.ts';
import { engines } from '../support/databases.ts';

describe.each(engines.filter(({ name }) => name === 'mysql'))('$name', (engine) => {
  test('a harmless warning loses no row, and a shape that cannot be read is refused', () =>
    withConnection(
      engine,
      'CREATE TABLE t (n DECIMAL(4,1), g POINT, f BOOL, s TEXT, b BLOB, i BIT(2))',
      async ({ connection, targets: { t }, rejection }) => {
        const rest = ['POINT(1 2)', false, '\\N\té\r\n', '00ff', '01'];
        await connection.write(t, batches([['1.25', ...rest]], [Array(6).fill(null)]));
        expect(
          await rejection(() => connection.write(t, batches([['2.0', 'POINT(x)', ...rest.slice(1)]]))),
        ).toMatchObject({
          kind: 'value',
        });
        expect(await connection.readRows(t)).toEqual([Array(6).fill(null), ['1.3', ...rest]]);
      },
    ));

  test('without LOAD DATA, statements keep within max_allowed_packet', () =>
    withConnection(engine, 'CREATE TABLE t (s LONGTEXT) ENGINE MyISAM', async ({ connection, db, targets: { t } }) => {
      const [{ most }] = await db.query('SELECT @@max_allowed_packet AS most');
      await connection.write(t, batches(Array(12).fill(['é'.repeat(most / 20)])));
      await expect(connection.insert(t, [['x'.repeat(most)]])).rejects.toThrow(
        /Cannot write to t .*max_allowed_packet/,
      );
      await expect(connection.clear([t.table])).rejects.toMatchObject({ code: 'refused' });
      expect(await connection.countRows([t.table])).toEqual([12]);
    }));

  test('an update leaves ON UPDATE columns alone', () => {
    const ddl = `CREATE TABLE t (id INT, n INT, seen DATETIME ON UPDATE CURRENT_TIMESTAMP);
      INSERT INTO t VALUES (1, 1, '2001-01-01')`;
    return withConnection(engine, ddl, async ({ connection, targets: { t } }) => {
      await connection.update({ ...t, columns: [t.columns[1]] }, [t.columns[0]], [[1, 2]]);
      expect(await connection.readRows(t)).toEqual([[1, 2, '2001-01-01 00:00:00']]);
    });
  });

  test('drafts take their places with their references, unless another table needs the old', () => {
    const pair = (prefix: string, id: number) => `CREATE TABLE ${prefix}p (id INT PRIMARY KEY);
      CREATE TABLE ${prefix}c (p INT, FOREIGN KEY (p) REFERENCES ${prefix}p (id)); INSERT INTO ${prefix}p VALUES (${id});`;
    return withConnection(engine, pair('', 1) + pair('new_', 2), async ({ connection, tables, targets }) => {
      const swaps = ['p', 'c'].map((name) => ({ draft: tables[`new_${name}`], table: tables[name] }));
      await expect(connection.swapTables?.(swaps.slice(0, 1))).rejects.toThrow(/p cannot be dropped, since c refers/);
      await connection.swapTables?.(swaps);
      expect(await connection.introspect()).toMatchObject([{ id: 'c', foreignKeys: [{ table: 'p' }] }, { id: 'p' }]);
      expect(await connection.readRows(targets.p)).toEqual([[2]]);
    });
  });

  test('DDL never commits an open transaction, and a run that was stopped can still drop its tables', () =>
    withConnection(engine, 'CREATE TABLE t (n INT)', async ({ db }) => {
      const stop = new AbortController();
      await withOpened(db.url, { signal: stop.signal }, async ({ connection, tables }) => {
        await connection.begin();
        await expect(connection.execute('/* new */ CREATE TABLE u (n INT)')).rejects.toMatchObject({ code: 'refused' });
        await expect(connection.dropTables([tables.t])).rejects.toMatchObject({ code: 'refused' });
        stop.abort();
        await connection.rollback();
        await connection.dropTables([tables.t]);
      });
      expect(await db.query('SHOW TABLES')).toEqual([]);
    }));

  test('after a deadlock, nothing more is written outside the lost transaction', () =>
    withConnection(engine, 'CREATE TABLE t (id INT PRIMARY KEY)', async ({ connection, db, targets: { t } }) => {
      // The server sacrifices the transaction that has done less.
      await db.execute(`BEGIN; INSERT INTO t VALUES ${Array.from({ length: 50 }, (_, at) => `(${at + 2})`)}`);
      await connection.begin();
      await connection.insert(t, [[1]]);
      const theirs = db.execute('INSERT INTO t VALUES (1); ROLLBACK');
      await expect(connection.insert(t, [[2]])).rejects.toThrow(/Deadlock/);
      await theirs;
      await expect(connection.insert(t, [[99]])).rejects.toThrow(/rolled the whole transaction back/);
      await expect(connection.commit()).rejects.toThrow(/rolled the whole transaction back/);
      expect(await db.query('SELECT * FROM t')).toEqual([]);
    }));

  test('a URL must name a database, and a TLS mode that exists', () =>
    withConnection(engine, '', async ({ db }) => {
      await expect(connect(db.url.replace(/\/\w+$/, ''))).rejects.toThrow(/names no database/);
      await expect(connect(`${db.url}?ssl-mode=sometimes`)).rejects.toThrow(/ssl-mode is sometimes/);
      await expect(connect(`${db.url}?ssl-mode=VERIFY_IDENTITY`)).rejects.toMatchObject({ code: 'connection' });
    }));
});
