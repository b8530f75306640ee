import { type Compiled, compileCondition } from '../expression/compile.ts';
import { parseExpression } from '../expression/parse.ts';
import { printCondition } from '../expression/print.ts';
import { type ExpressionRules, FORMAT_RULES } from '../expression/rules.ts';
import { printForeignKey, printName, printNames } from '../format/print.ts';
import { type Locale, loadLocale } from '../generators/locale.ts';
import { domainTest } from '../pattern/domain-test.ts';
import { sameNames } from '../plan/draft.ts';
import { canHold, valueTypeOf } from '../plan/output-types.ts';
import { ANY_VALUE, type ColumnPlan, ownColumns, type Plan, type TablePlan } from '../plan/plan.ts';
import { probe } from '../plan/probe.ts';
import { RandomStream } from '../random/random.ts';
import type { ColumnType } from '../schema/column-type.ts';
import { converterFor, ValueMismatch } from '../schema/convert.ts';
import { SeederError } from '../schema/errors.ts';
import { type Check, findByName, plainColumnsOf } from '../schema/table.ts';
import { parseType } from '../schema/type-spelling.ts';
import { withDatabase } from './database.ts';
import type { FormatFile } from './format-folder.ts';
import { prepare } from './prepare.ts';
import type { PreviewOptions } from './preview.ts';
import type { Workspace } from './workspace.ts';

const TRIALS = 200;

function typeText({ table }: TablePlan, { name, type, domain }: ColumnPlan): string {
  const key = table.uniqueKeys.find((each) => !each.where && sameNames(plainColumnsOf(each) ?? [], [name]));
  const spelt = type.labels
    ? `${type.kind}(${type.labels.map((label) => `'${label.replaceAll("'", "''")}'`).join(', ')})`
    : type.declared;
  const known = parseType(spelt).kind === 'unknown' ? 'text' : spelt;
  return [
    known,
    key && (key.primary ? 'primary key' : 'unique'),
    domain.nulls === 'never' && !key?.primary && 'not null',
  ]
    .filter(Boolean)
    .join(' ');
}

/** A source that is written out is no longer fitted to the keys, the CHECKs and the other columns. */
function standsAlone(plan: TablePlan, column: ColumnPlan): boolean {
  const { name, source, notBefore, ties, unique, numberable, epochUnits } = column;
  if (source.kind !== 'generator' || source.name === ANY_VALUE || source.columnInputs || source.formula) return false;
  const reads = ({ columns }: { columns: string[] }): boolean => columns.includes(name);
  const isChecked = plan.checks.some((check) => reads(check) && (check.tested || check.columns.length > 1));
  const isBound = notBefore || ties || unique || numberable || epochUnits || isChecked;
  return !isBound && !plan.keys.some(reads) && !plan.groups.some(reads);
}

/** Whether the reference is written as its column's source. */
function isSourced({ references }: TablePlan, columns: string[]): boolean {
  return references.some((each) => sameNames(ownColumns(each), columns) && each.columns.length === 1 && !each.late);
}

function lineFor(plan: TablePlan, column: ColumnPlan, typed: boolean, misfits: Set<string>): string {
  const { name, label, reason, nulls, domain } = column;
  const head = `${printName(name)}#${typed ? typeText(plan, column) : ''}`;
  const reference = plan.references.find((each) => ownColumns(each).includes(name));
  const isWritable = reference ? isSourced(plan, reference.columns) : standsAlone(plan, column) && !misfits.has(name);
  if (!isWritable) return `${head}  -- ${`${label}: ${reason}`.replace(/\s+/g, ' ')}`;
  const share = domain.nulls === undefined ? (reference?.nulls ?? nulls) : 0;
  const source = label.replace(/^ref#'(\w+(?:\.\w+)+)'$/, 'ref#$1');
  return `${head}#${source}${share > 0 ? `${source.includes('#') ? ', ' : '#'}nulls => ${share}` : ''}  -- ${reason}`;
}

/** Inference trims and replaces what does not fit a column, which is never done to a source that a format names. */
function misfitsOf(plan: Plan, own: TablePlan, { registry, logger }: Workspace, locale: Locale): Set<string> {
  const request = { registry, logger, locale, seed: plan.seed, now: plan.now };
  const fits = ({ name, source, type, domain }: ColumnPlan): boolean => {
    if (source.kind !== 'generator') return true;
    const [convert, test, stream] = [converterFor(type), domainTest(type, domain), new RandomStream([1, 1])];
    try {
      const draw = probe(request, source, { name, table: own.table.id, type, allowed: domain });
      const { plugin, output } = registry.resolveGenerator(source.name) ?? {};
      const gives = plugin && valueTypeOf(plugin, output);
      if (!draw || !gives || (gives !== 'string' && !canHold(type, gives))) return false;
      return Array.from({ length: TRIALS }).every((_, index) => {
        const value = draw({ random: stream.seek(index), index, attempt: 0, row: {} });
        return draw.converted || test(convert(value));
      });
    } catch (error) {
      if (error instanceof ValueMismatch || error instanceof SeederError) return false;
      throw error;
    }
  };
  return new Set(own.columns.filter((column) => !fits(column)).map(({ name }) => name));
}

function checkLine({ table }: TablePlan, { expression }: Check, rules: ExpressionRules): string {
  const typeOf = (name: string): ColumnType | undefined => findByName(table.columns, name)?.type;
  try {
    const parsed = parseExpression(
      expression,
      rules,
      table.columns.map(({ name }) => name),
    );
    const column = (name: string): Compiled<undefined> | undefined => {
      const type = typeOf(name);
      return type && { type, evaluate: () => null };
    };
    // It throws for what only the database can evaluate, such as the schema's own functions.
    compileCondition(parsed, { rules: FORMAT_RULES, now: '2000-01-01 00:00:00', column });
    return `check(${printCondition(parsed, FORMAT_RULES, { from: rules, typeOf })})`;
  } catch (error) {
    if (!(error instanceof SeederError)) throw error;
    return `-- Left out: check(${expression.replace(/\s+/g, ' ')})`;
  }
}

/** What a table of its own needs beyond its columns. */
function clausesOf(plan: TablePlan, rules: ExpressionRules): string[] {
  const { uniqueKeys, foreignKeys, checks } = plan.table;
  const keys = uniqueKeys.flatMap((key) => {
    const columns = plainColumnsOf(key) ?? [];
    return columns.length > 1 && !key.where ? [`${key.primary ? 'primary key' : 'unique'}${printNames(columns)}`] : [];
  });
  const references = foreignKeys.filter(({ columns }) => !isSourced(plan, columns)).map(printForeignKey);
  const own = checks.filter(({ origin }) => origin !== 'partition');
  return [...keys, ...references, ...own.map((check) => checkLine(plan, check, rules))];
}

/** A format that says what would be inferred for a table, to edit. */
export async function inferredFormat(
  workspace: Workspace,
  table: string,
  name: string,
  options: PreviewOptions,
): Promise<string> {
  const bare = { ...workspace, saved: (): FormatFile[] => [] };
  const { plan, scope, catalog } = await withDatabase({ ...options, readOnly: true }, (connection) =>
    prepare(bare, { ...options, names: [table] }, connection),
  );
  const own = plan.tables.find((each) => each.table.id === scope.named[0]);
  if (!own || !catalog.some(({ id }) => id === own.table.id))
    throw new SeederError('not_found', `The database has no table called ${table}.`);
  const governs = scope.find(name) === own.table.id;
  // A table that seeder made may be made anew from this format.
  const typed = !governs || own.table.createdBySeeder === true;
  const misfits = misfitsOf(plan, own, workspace, await loadLocale(plan.locale));
  const lines = [
    ...own.columns.map((column) => lineFor(own, column, typed, misfits)),
    ...(typed ? clausesOf(own, plan.rules) : []),
  ];
  return [
    `-- ${governs ? 'Governs' : 'Modelled on'} the table ${own.table.id}. A column with no source is inferred.`,
    ...lines,
  ].join('\n');
}
