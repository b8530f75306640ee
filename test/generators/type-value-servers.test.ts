import { expect, it } from 'vitest';
import { engines, withDatabase } from '../support/databases.ts';
import { column } from './harness.ts';

const COUNT = 40;
const quoted = (text: string) => `'${text.replaceAll("'", "''")}'`;

/** Some drawn values and some listed ones, as SQL rows. */
function rowsOf(type: string, literal: (text: string) => string) {
  const values = column('type.value', { type });
  const rows = (list: string[]) => list.map((value) => `(${literal(quoted(value))})`).join();
  return { drawn: rows([...values.take(COUNT), ...values.take(COUNT, 9)]), listed: rows(values.listed(COUNT)) };
}

const POSTGRES_TYPES =
  `inet, cidr, macaddr, macaddr8, tsvector, tsquery, hstore, ltree, cube, point, line, lseg, box, path,
  polygon, circle, jsonpath, pg_lsn, xml, jsonb, uuid, interval, interval year to month, interval day, int4range,
  int8range, numrange, daterange, tsrange, tstzrange, int4multirange, datemultirange, bit(12)`.split(/,\s+/);

for (const engine of engines.filter(({ name }) => name === 'postgres')) {
  it('gives text that PostgreSQL reads, and keeps apart, for each of its own types', async () => {
    await withDatabase(engine, 'create extension hstore; create extension ltree; create extension cube', async (db) => {
      for (const type of POSTGRES_TYPES) {
        // In a format, the bare words point and polygon name the spatial types.
        const special = ['point', 'polygon'].includes(type) && { kind: 'special', declared: type, special: type };
        const { drawn, listed } = rowsOf((special || type) as string, (text) => `${text}::${type}`);
        await db.query(`select count(v) from (values ${drawn}) t(v)`);
        const [{ n }] = await db.query(`select count(distinct v::text) n from (values ${listed}) t(v)`);
        expect([type, n]).toEqual([type, COUNT]);
      }
    });
  });
}

const SHAPES = 'geometry point linestring polygon multipoint multilinestring multipolygon geometrycollection'.split(
  ' ',
);

for (const engine of engines.filter(({ name }) => name === 'mysql')) {
  it('gives shapes that MariaDB stores', async () => {
    await withDatabase(
      engine,
      SHAPES.map((shape) => `create table t_${shape} (v ${shape} not null);`).join(''),
      async (db) => {
        for (const shape of SHAPES) {
          const type = { kind: 'spatial', declared: shape, shape: shape.toUpperCase() };
          const { drawn, listed } = rowsOf(type as any, (text) => `ST_GeomFromText(${text})`);
          await db.execute(`insert into t_${shape} values ${drawn}, ${listed}`);
          expect(await db.query(`select count(v) n from t_${shape}`)).toEqual([{ n: 3 * COUNT }]);
        }
      },
    );
  });
}
