// Users depend on all that is listed here. Add to the lists, and never take from them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import * as library from '../../src/index.ts';
import * as testcontainers from '../../src/testcontainers.ts';
import { ROOT } from '../support/build.ts';
import { shopDdl } from './support.ts';

const read = (file: string) => readFileSync(join(ROOT, file), 'utf8');
const keys = (object: object) => Object.keys(object).sort().join(' ');

function typesOf(file: string): string {
  const source = read(file);
  const lists = [...source.matchAll(/export type \{([^}]+)\}/g)].flatMap(([, list]) => list.match(/\w+/g) ?? []);
  const singles = [...source.matchAll(/(?:[{,]\s*type|export interface) (\w+)/g)].map(([, name]) => name);
  return [...lists, ...singles].sort().join(' ');
}

it('keeps its entries, values and types', () => {
  expect(keys(JSON.parse(read('package.json')).exports)).toBe('. ./package.json ./testcontainers');
  expect(keys(library)).toBe(
    'SeederError defineDistribution defineExporter defineFunction defineGenerator defineTransformer fill generator plan registerTableFunctions',
  );
  expect(typesOf('src/index.ts')).toBe(
    'ColumnFunction DistributionPlugin Draw ErrorCode ExporterPlugin FillOptions FillReport FunctionPlugin GeneratorOptions GeneratorPlugin PlanReport Plugin Progress Random TableFunctionOptions TableGenerator TableOptions TransformerPlugin',
  );
  expect(keys(testcontainers)).toBe('seedContainer');
  expect(typesOf('src/testcontainers.ts')).toBe('SeedContainerOptions SeededContainer');
});

it('keeps its options', async () => {
  const unknown = { somethingUnheardOf: 1 } as any;
  const known = (call: () => unknown) =>
    Promise.resolve()
      .then(call)
      .catch(({ hint }) => hint.replace(/^The options are |[,.]/g, ''));
  const common = 'seed now locale params dir plugins';
  expect(await known(() => library.fill(unknown))).toBe(
    `db ${common} rows tables only exclude schemas append clear recreate keepGoing guess maxErrors initSql batchSize jobs signal onProgress`,
  );
  expect(await known(() => library.fill({ db: 'x', tables: { users: unknown } }))).toBe('rows format columns');
  expect(await known(() => library.generator('people', unknown))).toBe(`${common} db columns signal`);
  expect(await known(() => library.generator('people').sql(unknown))).toBe('dialect rows create');
  expect(await known(() => library.registerTableFunctions({}, unknown))).toBe(`${common} formats only`);
});

it('keeps the shape of its results', async () => {
  const db = new Sqlite(':memory:').exec(shopDdl('sqlite'));
  const planned = await library.plan({ db });
  expect(keys(planned)).toBe('rows seed skipped tables warnings');
  expect(keys(planned.tables[0])).toBe('columns create name rows sample');
  expect(keys(planned.tables[0].columns[0])).toBe('name reason source type');
  const report = await library.fill({ db });
  expect(keys(report)).toBe('complete database rows seconds seed skipped tables warnings');
  expect(keys(report.tables[0])).toBe('created name rows seconds');
});

it('locks versions without naming a registry', () => {
  expect(read('package-lock.json')).not.toContain('"resolved"');
});
