// Schemas that are satisfiable by construction: each CHECK has its own columns and plenty of room, and each key enough values.
import type { Random } from '../../src/random/random.ts';
import type { EngineName } from '../support/databases.ts';

interface Part {
  columns: string[];
  constraints: string[];
}

export interface RandomSchema {
  tables: string[];
  ddl(engine: EngineName): string;
  /** Queries that count orphans. */
  orphans: string[];
}

const WORDS = [
  'name',
  'email',
  'price',
  'status',
  'created_at',
  'code',
  'quantity',
  'title',
  'city',
  'x',
  'position',
  'url',
  'ends_at',
  'age',
];
const TYPES = [
  'integer',
  'smallint',
  'bigint',
  'decimal(7,2)',
  'varchar(3)',
  'varchar(60)',
  'char(8)',
  'date',
  'timestamp',
  'boolean',
  'double precision',
  'time',
];
const KEY_TYPES = ['integer', 'bigint', 'varchar(12)', 'char(36)', 'decimal(9,0)', 'date'];

function checkedPart(random: Random, name: () => string): Part {
  const [a, b, c] = [name(), name(), name()];
  const n = random.int(-500, 5000);
  const year = random.int(1700, 2200);
  const nullable = random.pick(['', ' NOT NULL']);
  const part = (columns: string[], ...checks: string[]): Part => ({
    columns,
    constraints: checks.map((check) => `CHECK (${check})`),
  });
  return random.pick([
    part([`${a} ${random.pick(TYPES)}${nullable}`]),
    part([`${a} integer${nullable}`], `${a} BETWEEN ${n} AND ${n + 3} OR ${a} < ${n - 900}`),
    part([`${a} decimal(7,2)${nullable}`], `${a} > ${n}.5 AND ${a} <= ${n + 2}`),
    part([`${a} date${nullable}`], `${a} >= '${year}-03-01' AND ${a} < '${year}-03-09'`),
    part([`${a} varchar(9)${nullable}`], `${a} IN ('red', 'o''k', 'b c')`, `${a} <> 'red'`),
    part([`${a} varchar(30)${nullable}`], `length(${a}) BETWEEN ${random.int(1, 25)} AND 28`, `${a} LIKE 'q_%'`),
    part(
      [`${a} integer${nullable}`, `${b} integer`, `${c} bigint NOT NULL`],
      `${b} > ${a} + ${Math.abs(n)}`,
      `${c} >= ${b}`,
    ),
    part([`${a} date NOT NULL`, `${b} date${nullable}`], `${b} IS NULL OR ${b} > ${a}`),
    part(
      [`${a} varchar(20)`, `${b} date`, `${c} integer`],
      `(${a} IS NULL) <> (${b} IS NULL)`,
      `${c} IS NULL OR ${a} IS NOT NULL`,
    ),
    part(
      [`${a} varchar(4) NOT NULL`, `${b} integer${nullable}`],
      `${a} IN ('in', 'out')`,
      `CASE WHEN ${a} = 'in' THEN ${b} > 0 ELSE ${b} < 0 END`,
    ),
    part([`${a} integer${nullable}`], `${a} % ${random.int(2, 9)} = 1`),
    part([`${a} integer NOT NULL`, `${b} integer NOT NULL`, `${c} integer NOT NULL`], `${c} = ${a} + ${b}`),
    { columns: [`${a} ${random.pick(KEY_TYPES)}${nullable}`], constraints: [`UNIQUE (${a})`] },
    {
      columns: [`${a} integer NOT NULL`],
      constraints: [`UNIQUE (${a})`, `CHECK (${a} BETWEEN ${n} AND ${n + 99_999})`],
    },
    {
      columns: [`${a} boolean NOT NULL`, `${b} ${random.pick(KEY_TYPES)}${nullable}`],
      constraints: [`UNIQUE (${a}, ${b})`],
    },
  ]);
}

export function randomSchema(random: Random): RandomSchema {
  const tables = Array.from({ length: random.int(2, 6) }, (_, at) => `t${at}`);
  const keys = tables.map(() => (random.bool(0.2) ? ['varchar(5)', 'integer'] : [random.pick(KEY_TYPES)]));
  const keyNames = (at: number) => keys[at].map((_, part) => `k${part}`);
  const orphans: string[] = [];
  const definitions = tables.map((table, at) => {
    let made = 0;
    const name = () => `c${made++}_${random.pick(WORDS)}`;
    const parts = Array.from({ length: random.int(1, 5) }, () => checkedPart(random, name));
    const links = Array.from({ length: random.int(0, 3) }, (_, link) => {
      // Any table may be the parent, which makes trees and cycles too.
      const parent = random.int(0, tables.length - 1);
      const columns = keys[parent].map((_, part) => `r${link}_${part}`);
      const nullable = random.pick(['', ' NOT NULL']);
      parts.push({
        columns: columns.map((column, part) => `${column} ${keys[parent][part]}${nullable}`),
        constraints: [],
      });
      const joined = columns.map((column, part) => `p.k${part} = c.${column}`).join(' AND ');
      const isSet = columns.map((column) => `c.${column} IS NOT NULL`).join(' AND ');
      orphans.push(`${table} c WHERE ${isSet} AND NOT EXISTS (SELECT 1 FROM ${tables[parent]} p WHERE ${joined})`);
      return { parent, columns, sql: `FOREIGN KEY (${columns}) REFERENCES ${tables[parent]} (${keyNames(parent)})` };
    });
    const keyed = links.filter(({ parent }) => parent !== at && random.bool(0.4)).flatMap(({ columns }) => columns);
    const constraints = [
      `PRIMARY KEY (${keyNames(at)})`,
      ...(keyed.length > 0 ? [`UNIQUE (${keyed})`] : []),
      ...parts.flatMap((part) => part.constraints),
    ];
    const columns = [
      ...keys[at].map((type, part) => `k${part} ${type} NOT NULL`),
      ...parts.flatMap((part) => part.columns),
    ];
    return { table, body: [...columns, ...constraints], links: links.map(({ sql }) => sql) };
  });
  const ddl = (engine: EngineName) => {
    const inline = engine === 'sqlite';
    const created = definitions.map(
      ({ table, body, links }) => `CREATE TABLE ${table} (${[...body, ...(inline ? links : [])].join(',\n  ')})`,
    );
    const altered = inline
      ? []
      : definitions.flatMap(({ table, links }) => links.map((link) => `ALTER TABLE ${table} ADD ${link}`));
    return [...created, ...altered]
      .join(';\n')
      .replaceAll(' timestamp', engine === 'mysql' ? ' datetime' : ' timestamp');
  };
  return { tables, ddl, orphans };
}
