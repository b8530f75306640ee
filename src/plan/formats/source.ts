import { argumentValue } from '../../format/argument-value.ts';
import type { ColumnDefinition, SourceDefinition } from '../../format/definition.ts';
import { printSource } from '../../format/print.ts';
import { converterFor, ValueMismatch } from '../../schema/convert.ts';
import type { Json } from '../../schema/value.ts';
import { typeOfValues } from '../output-types.ts';
import { readFormula } from './formula-source.ts';
import { readGenerator } from './generator-source.ts';
import { type FormatScope, formatError, type Reading } from './reader.ts';
import { readFrom } from './record-source.ts';

/** The options that every source takes. */
export interface CommonOptions {
  nulls?: number;
  unique: boolean;
  group?: string;
}

export function commonOptions({ named }: SourceDefinition, params: Record<string, string>): CommonOptions {
  const given = (name: string): Json | undefined => named[name] && argumentValue(named[name], params);
  const [nulls, unique, group] = [given('nulls'), given('unique'), given('group')];
  if (nulls !== undefined && !(Number(nulls) >= 0 && Number(nulls) <= 1))
    throw formatError(`nulls must be a share from 0 to 1, not ${nulls}.`);
  return {
    nulls: nulls === undefined ? undefined : Number(nulls),
    unique: String(unique) === 'true',
    group: group === undefined ? undefined : String(group),
  };
}

function readFixed(scope: FormatScope, column: ColumnDefinition, text: string, label: string): Reading {
  const type = scope.statedType(column) ?? typeOfValues('string');
  try {
    return { choice: { source: { kind: 'fixed', value: converterFor(type)(text) }, label, needs: [] }, type };
  } catch (error) {
    if (error instanceof ValueMismatch) throw formatError(`${column.name}: ${error.message}.`);
    throw error;
  }
}

function readValues(
  scope: FormatScope,
  column: ColumnDefinition,
  source: SourceDefinition,
  options: CommonOptions,
): Reading {
  const label = printSource(source);
  if (source.kind === 'fixed') return readFixed(scope, column, source.text, label);
  if (source.kind === 'expression') return readFormula(scope, source.expression, label, options.group);
  if (source.name === 'default') return { choice: { source: { kind: 'database' }, label, needs: [] } };
  if (source.name === 'null') return { choice: { source: { kind: 'fixed', value: null }, label, needs: [] } };
  const own = Object.entries(source.named).filter(([name]) => !['nulls', 'unique', 'group'].includes(name));
  const call = { ...source, named: Object.fromEntries(own) };
  if (source.name === 'from')
    return readFrom(
      scope,
      column,
      call,
      label,
      options.unique || !!column.unique || !!column.primaryKey,
      options.group,
    );
  return readGenerator(scope, column, call, label, options.group);
}

/** Any source but `ref`, which makes a link and not a choice. */
export function readSource(scope: FormatScope, column: ColumnDefinition, source: SourceDefinition): Reading {
  const options = commonOptions(source, scope.request.params);
  const { choice, type } = readValues(scope, column, source, options);
  return { choice: choice && { ...choice, nulls: options.nulls, unique: options.unique }, type };
}
