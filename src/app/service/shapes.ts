// What the service takes and gives. The validation, the OpenAPI description and the page's types all come from here.
import { z } from 'zod';
import { parseCount } from '../../format/count.ts';
import { spellLimit } from '../../format/limits.ts';
import { SERVICE_LIMITS } from './limits.ts';

function count(most: number) {
  const error = `must be a whole number from 0 to ${spellLimit(most)}`;
  return z
    .union([z.number(), z.string()], { error })
    .transform((given) => parseCount(String(given)) ?? -1)
    .refine((parsed) => parsed >= 0 && parsed <= most, { error })
    .describe(`From 0 to ${most}. 10k and 1m work too.`);
}

const name = z.string().min(1).max(256);
const flag = z.boolean().optional();
const text = z.string().optional();

const values = {
  seed: z.union([z.string().max(256), z.number()]).optional(),
  now: z.string().max(64).optional().describe('The reference time, or today.'),
  locale: z
    .string()
    .regex(/^[\w-]{1,32}$/, 'must be a code such as en or de_CH')
    .optional(),
};
const params = z.record(name, z.string()).optional().describe("The values of the formats' param(name, default).");

export const PreviewRequest = z.strictObject({
  format: text.describe('Left out, the saved or shipped format with this name is shown.'),
  name: name.optional().describe("The table's name."),
  rows: count(SERVICE_LIMITS.previewRows).optional(),
  dialect: name.optional().describe("That of ddl. By default the database's, else sqlite."),
  ...values,
  params,
});

export const SaveRequest = z.strictObject({ format: z.string() });

export const RowsQuery = z
  .object({
    rows: count(SERVICE_LIMITS.rows).optional(),
    as: name.optional().describe('The export format; sql by default. Any further parameter is an option of it.'),
    ...values,
    set: z
      .union([z.string(), z.array(z.string())])
      .optional()
      .describe('NAME=VALUE, for a param(name, default).'),
    standalone: z.stringbool().optional().describe("Ignore the server's database."),
  })
  .catchall(z.string());

export const RunRequest = z.strictObject({
  names: z.array(name).optional().describe('By default the saved formats, or every table if none is saved.'),
  rows: count(SERVICE_LIMITS.rows).optional(),
  rowsByTable: z.record(name, count(SERVICE_LIMITS.rows)).optional(),
  formats: z.record(name, z.string()).optional().describe('Formats for this run alone, by table.'),
  ...values,
  params,
  schemas: z.array(name).optional(),
  exclude: z.array(name).optional(),
  all: flag,
  append: flag,
  clear: flag,
  recreate: flag,
  keepGoing: flag,
});

export const FillRequest = RunRequest.extend({
  yes: z
    .union([z.boolean(), z.array(z.string())])
    .optional()
    .describe('Answers yes to every question, or to those that are listed.'),
});

export const Fault = z.object({
  code: z.string(),
  message: z.string(),
  hint: text,
  position: z.object({ offset: z.int(), line: z.int(), column: z.int(), length: z.int() }).optional(),
});

const Input = z.object({
  type: z.string(),
  description: text,
  default: z.unknown().optional(),
  optional: flag,
  choices: z
    .array(z.union([z.string(), z.number()]))
    .readonly()
    .optional(),
  rest: flag,
});

export const Plugin = z.looseObject({
  kind: z.string(),
  name: z.string(),
  signature: z.string(),
  description: text,
  examples: z.array(z.string()).readonly(),
  inputs: z.record(z.string(), Input),
  outputs: z.record(z.string(), z.string()).optional(),
});

export const About = z.object({
  version: z.string(),
  database: text.describe('With no password.'),
  dialects: z.array(z.string()).readonly(),
  exporters: z.array(z.object({ name: z.string(), description: text, inputs: z.record(z.string(), Input) })),
});

export const ListedFormat = z.object({
  name: z.string(),
  origin: z.enum(['saved', 'shipped']),
  set: text,
  description: text,
  columns: z.array(z.string()),
  error: text,
});

export const Format = z.object({ name: z.string(), format: z.string(), warnings: z.array(z.string()).optional() });

const Column = z.object({ name: z.string(), type: z.string(), source: text, reason: text });

export const Previewed = z.object({
  columns: z.array(Column),
  rows: z.array(z.array(z.unknown())),
  ddl: z.string().nullable().describe('Null where the format governs an existing table.'),
  ddlByDialect: z.record(z.string(), z.string()),
  warnings: z.array(z.string()),
});

const Reference = z.object({
  columns: z.array(z.string()),
  parent: z.string(),
  guessed: flag,
  fanOut: z
    .array(z.object({ children: z.int(), parents: z.int() }))
    .optional()
    .describe('How many parents have each number of children: among the planned rows, or else the stored ones.'),
});

export const PlannedTable = z.object({
  name: z.string(),
  create: z.boolean(),
  storedRows: z.int(),
  plannedRows: z.int(),
  note: text.describe('Why it gets no rows, or fewer than were asked for.'),
  format: text.describe('The format that governs it.'),
  columns: z.array(Column.extend({ primary: z.boolean(), samples: z.array(z.unknown()) })),
  references: z.array(Reference),
});

export const Schema = z.object({ database: z.string(), tables: z.array(PlannedTable), warnings: z.array(z.string()) });

export const Fill = z.object({
  id: z.string(),
  status: z.enum(['running', 'done', 'failed', 'cancelled']),
  progress: z
    .object({ table: z.string(), rows: z.int(), total: z.int(), runRows: z.int(), runTotal: z.int() })
    .optional(),
  report: z
    .object({
      tables: z.array(z.object({ name: z.string(), rows: z.int(), created: z.boolean(), error: Fault.optional() })),
      skipped: z.array(z.object({ name: z.string(), reason: z.string() })),
      warnings: z.array(z.string()),
      rows: z.int(),
      seconds: z.number(),
      complete: z.boolean(),
    })
    .optional(),
  error: Fault.optional().describe('With the code "question", the message is a question that needs a yes.'),
});

export type PreviewRequest = z.output<typeof PreviewRequest>;
export type RowsQuery = z.output<typeof RowsQuery>;
export type RunRequest = z.output<typeof RunRequest>;
export type RunInput = z.input<typeof RunRequest>;
export type FillRequest = z.output<typeof FillRequest>;
export type Fault = z.output<typeof Fault>;
export type Input = z.output<typeof Input>;
export type Plugin = z.output<typeof Plugin>;
export type About = z.output<typeof About>;
export type ListedFormat = z.output<typeof ListedFormat>;
export type Format = z.output<typeof Format>;
export type Previewed = z.output<typeof Previewed>;
export type Reference = z.output<typeof Reference>;
export type PlannedTable = z.output<typeof PlannedTable>;
export type Schema = z.output<typeof Schema>;
export type Fill = z.output<typeof Fill>;
