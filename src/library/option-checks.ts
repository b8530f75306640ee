import { countFrom } from '../app/run-options.ts';
import { type Check, type Checks, callback, flag, isA, listOf, must, optionsOf, recordOf, text } from './checks.ts';
import type {
  CommonOptions,
  FillOptions,
  GeneratorOptions,
  SqlOptions,
  TableFunctionOptions,
  TableOptions,
} from './options.ts';

const isTextOrNumber = (value: unknown): boolean => typeof value === 'string' || Number.isFinite(value);

function countOf(least: number): Check {
  return (value, place) => {
    must('a whole number', isTextOrNumber)(value, place);
    countFrom(value as string | number, place, least);
  };
}

export const count = countOf(0);

/** An empty list would otherwise stand for everything. */
const selection: Check = (value, place) => {
  must('a list of one name or more', (names) => Array.isArray(names) && names.length > 0)(value, place);
  listOf(text)(value, place);
};

const database = must(
  'a URL, a path, a knex instance or a database handle',
  (value) => typeof value === 'string' || Object(value) === value,
);
const signal = must('an AbortSignal', (value) => typeof Reflect.get(Object(value), 'aborted') === 'boolean');
const columns = recordOf(callback);

const COMMON: Checks<CommonOptions> = {
  seed: must('a number or text', isTextOrNumber),
  now: must(
    'a Date or text',
    (value) => typeof value === 'string' || (isA('Date', value) && Number.isFinite(Number(value))),
  ),
  locale: text,
  params: recordOf(must('text, a number or a boolean', (value) => isTextOrNumber(value) || typeof value === 'boolean')),
  dir: text,
  plugins: listOf(must('a plugin, a package or a path', (value) => typeof value === 'string' || isA('Object', value))),
};

/** All but `db`. */
export const RUN: Checks<Omit<FillOptions, 'db'>> = {
  ...COMMON,
  rows: count,
  tables: recordOf(optionsOf({ rows: count, format: text, columns } satisfies Checks<TableOptions>)),
  only: selection,
  exclude: listOf(text),
  schemas: listOf(text),
  append: flag,
  clear: must("true, false or 'all'", (value) => typeof value === 'boolean' || value === 'all'),
  recreate: flag,
  keepGoing: flag,
  guess: flag,
  maxErrors: (value, place) => (/^\d+(?:\.\d+)?%$/.test(String(value)) ? undefined : count(value, place)),
  initSql: text,
  batchSize: countOf(1),
  jobs: countOf(1),
  signal,
  onProgress: callback,
};

export const fillOptions = optionsOf({ db: database, ...RUN }, ['db']);

export const generatorOptions = optionsOf({
  ...COMMON,
  db: database,
  columns,
  signal,
} satisfies Checks<GeneratorOptions>);

export const sqlOptions = optionsOf({ dialect: text, rows: count, create: flag } satisfies Checks<SqlOptions>);

export const tableFunctionOptions = optionsOf({
  ...COMMON,
  plugins: listOf(
    must('a package or a path, since the rows are made in a thread', (value) => typeof value === 'string'),
  ),
  formats: recordOf(text),
  only: selection,
} satisfies Checks<TableFunctionOptions>);
