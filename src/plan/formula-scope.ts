import type { CallNode, Expression } from '../expression/ast.ts';
import { type Compiled, compilePick, FUNCTION_NAMES, type Scope } from '../expression/compile.ts';
import { jsonWriter } from '../expression/functions/json-values.ts';
import { FORMAT_RULES } from '../expression/rules.ts';
import { childrenOf } from '../expression/walk.ts';
import { LIMITS, spellLimit } from '../format/limits.ts';
import type { FunctionPlugin, InputDeclarations, Inputs, Logger, PluginBase } from '../generators/contract.ts';
import { bindInputs } from '../generators/inputs.ts';
import type { Registry } from '../generators/registry.ts';
import { type ColumnType, isNumeric } from '../schema/column-type.ts';
import { converterFor, toPlain } from '../schema/convert.ts';
import { SeederError } from '../schema/errors.ts';
import { parseType } from '../schema/type-spelling.ts';
import type { Json, Value } from '../schema/value.ts';
import { bindCall, ROW_VALUE } from './call-binding.ts';
import { outputType, typeOfValues } from './output-types.ts';

export type Aggregate = 'sum' | 'count' | 'min' | 'max' | 'avg';

export interface GeneratorCall<C> {
  name: string;
  inputs: Record<string, Json>;
  rowInputs: Record<string, Compiled<C>>;
  type: ColumnType;
  group?: string;
}

/** What a formula can reach. The planner's host notes what is read; the engine's host reads it. */
export interface FormulaHost<C> {
  registry: Registry;
  logger: Logger;
  now: string;
  clock?(): string;
  /** Told of each plugin function that is called, so that it can be disposed of. */
  onFunction?(plugin: FunctionPlugin): void;
  column(name: string): Compiled<C>;
  previous(name: string): Compiled<C>;
  parentColumn(key: string, name: string): Compiled<C>;
  childType(table: string, column: string): ColumnType;
  aggregate(
    name: Aggregate,
    table: string,
    column: string | undefined,
    from: ColumnType,
    to: ColumnType,
  ): (context: C) => Value;
  generator(call: GeneratorCall<C>): (context: C) => unknown;
  repeat(
    min: (context: C) => number,
    max: (context: C) => number,
    item: (context: C) => Value,
  ): (context: C) => Value[];
  rowIndex(context: C): number;
  rowCount(): number;
}

type Compile<C> = (expression: Expression) => Compiled<C>;

const BIGINT = parseType('bigint');
const JSON_TYPE = parseType('json');
const AGGREGATES = new Set(['sum', 'count', 'min', 'max', 'avg']);
const BUILT_IN_FUNCTIONS = new Set<string>(FUNCTION_NAMES);

/** The child table and column that a call such as `sum(lines.total)` reads, if it is one. */
export function aggregateOf({ name, args }: CallNode): { table: string; column?: string } | undefined {
  const [first] = args;
  if (!AGGREGATES.has(name) || args.length !== 1 || first.kind !== 'column') return undefined;
  if (first.qualifier !== undefined) return { table: first.qualifier, column: first.name };
  return name === 'count' ? { table: first.name } : undefined;
}

export function childTablesOf(node: Expression): string[] {
  const aggregate = node.kind === 'call' && aggregateOf(node);
  return aggregate ? [aggregate.table] : childrenOf(node).flatMap(childTablesOf);
}

function aggregateCall<C>(host: FormulaHost<C>, name: Aggregate, table: string, column?: string): Compiled<C> {
  const from = column === undefined ? BIGINT : host.childType(table, column);
  if ((name === 'sum' || name === 'avg') && !isNumeric(from)) {
    throw new SeederError('format', `${name} needs numbers, and ${table}.${column} is ${from.declared}.`);
  }
  const sum =
    from.kind === 'integer'
      ? BIGINT
      : from.kind === 'float'
        ? from
        : parseType(from.scale === undefined ? 'numeric' : `numeric(30,${from.scale})`);
  const type = { count: BIGINT, sum, avg: parseType('numeric(30,6)'), min: from, max: from }[name];
  return { type, evaluate: host.aggregate(name, table, column, from, type) };
}

const isConstant = (node: Expression): boolean =>
  node.kind !== 'column' && node.kind !== 'call' && childrenOf(node).every(isConstant);

function constantOf<C>(node: Expression, compile: Compile<C>): Json {
  if (node.kind === 'array') return node.items.map((item) => constantOf(item, compile));
  const { type, evaluate } = compile(node);
  const value = evaluate(undefined as C);
  const isExact = type.kind === 'decimal' && String(Number(value)) === value;
  return isExact ? Number(value) : value;
}

function generatorCall<C>(host: FormulaHost<C>, call: CallNode, compile: Compile<C>): Compiled<C> | undefined {
  const resolved = host.registry.resolveGenerator(call.name);
  if (!resolved) return undefined;
  const { plugin, output } = resolved;
  const outputs = Object.keys(plugin.outputs);
  if (outputs.length > 1 && output === undefined) {
    throw new SeederError('format', `${plugin.name} has several outputs.`, {
      hint: `Name one, as in ${plugin.name}.${outputs[0]}().`,
    });
  }
  const varying: Compiled<C>[] = [];
  const argument = (node: Expression): Json => {
    if (node.kind === 'call' && host.registry.find('distribution', node.name)) {
      return { name: node.name, args: node.args.map((each) => constantOf(each, compile)) };
    }
    return isConstant(node) ? constantOf(node, compile) : { [ROW_VALUE]: varying.push(compile(node)) - 1 };
  };
  const { group, ...named } = Object.fromEntries(
    Object.entries(call.named ?? {}).map(([key, node]) => [key, argument(node)]),
  );
  const { inputs, rowValues } = bindCall(plugin, call.args.map(argument), named);
  const rowInputs = Object.fromEntries(Object.entries(rowValues).map(([input, at]) => [input, varying[Number(at)]]));
  const type = outputType(plugin, output, inputs);
  const draw = host.generator({
    name: call.name,
    inputs,
    rowInputs,
    type,
    group: group === undefined ? undefined : String(group),
  });
  const convert = converterFor(type);
  return { type, evaluate: (context) => convert(draw(context)) };
}

function pluginCall<C>(host: FormulaHost<C>, call: CallNode, compile: Compile<C>): Compiled<C> | undefined {
  const plugin = host.registry.find('function', call.name);
  if (!plugin) return undefined;
  host.onFunction?.(plugin);
  const positional = call.args.map(compile);
  const named = Object.entries(call.named ?? {}).map(([key, node]) => [key, compile(node)] as const);
  const open = { [ROW_VALUE]: 0 };
  const { rowValues } = bindCall(
    plugin as PluginBase,
    positional.map(() => open),
    Object.fromEntries(named.map(([key]) => [key, open])),
  );
  const required = Object.keys(rowValues)
    .map((name) => plugin.inputs?.[name])
    .map((input) => !input?.optional && input?.default === undefined);
  const type = typeOfValues(plugin.returns);
  const convert = converterFor(type);
  const plain = ({ type, evaluate }: Compiled<C>, context: C): Json => {
    const value = toPlain(evaluate(context), type);
    return (typeof value === 'bigint' ? String(value) : value) as Json;
  };
  return {
    type,
    evaluate(context) {
      const values = positional.map((each) => plain(each, context));
      const others = named.map(([key, each]) => [key, plain(each, context)] as const);
      if ([...values, ...others.map(([, value]) => value)].some((value, at) => value === null && required[at]))
        return null;
      return convert(
        plugin.call(bindInputs(plugin, values, Object.fromEntries(others)) as Inputs<InputDeclarations>, {
          logger: host.logger,
        }),
      );
    },
  };
}

/** Each round gives all the items. */
function repeatCall<C>(host: FormulaHost<C>, [min, max, ...items]: Compiled<C>[]): Compiled<C> {
  const bound =
    ({ evaluate }: Compiled<C>) =>
    (context: C): number => {
      const count = evaluate(context) ?? 'NULL';
      if (Number.isInteger(Number(count)) && Number(count) >= 0 && Number(count) <= LIMITS.repetitions)
        return Number(count);
      throw new SeederError('row', `repeat needs counts from 0 to ${spellLimit(LIMITS.repetitions)}, not ${count}.`);
    };
  const writers = items.map(({ type, evaluate }) => {
    const write = jsonWriter(type, { rules: FORMAT_RULES, now: host.now, name: 'repeat' });
    return (context: C): string => write(evaluate(context));
  });
  const rounds = host.repeat(bound(min), bound(max), (context) => writers.map((write) => write(context)).join(','));
  return { type: JSON_TYPE, evaluate: (context) => `[${rounds(context).join(',')}]` };
}

function ownCall<C>(host: FormulaHost<C>, call: CallNode, compile: Compile<C>): Compiled<C> | undefined {
  const { name, args } = call;
  const aggregate = aggregateOf(call);
  if (aggregate) return aggregateCall(host, name as Aggregate, aggregate.table, aggregate.column);
  if (name === 'row_number' && args.length === 0)
    return { type: BIGINT, evaluate: (context) => host.rowIndex(context) + 1 };
  if (name === 'row_count' && args.length === 0) return { type: BIGINT, evaluate: () => host.rowCount() };
  if (name === 'now' && host.clock) return { type: parseType('timestamp'), evaluate: host.clock };
  if (name === 'repeat' && args.length >= 3) return repeatCall(host, args.map(compile));
  if (name === 'cycle' && args.length > 0)
    return compilePick(call, (context) => host.rowIndex(context) % args.length, formulaScope(host));
  if (name !== 'previous') return undefined;
  const [column, first] = args;
  if (column?.kind !== 'column' || column.qualifier !== undefined || args.length > 2) {
    throw new SeederError('format', 'previous takes a column, and optionally the value for the first row.');
  }
  return first
    ? compile({ kind: 'call', name: 'coalesce', args: [{ ...call, args: [column] }, first] })
    : host.previous(column.name);
}

/** The names and functions that a calculated column has beyond SQL's own. */
export function formulaScope<C>(host: FormulaHost<C>): Scope<C> {
  return {
    rules: FORMAT_RULES,
    now: host.now,
    column: (name, qualifier) => (qualifier === undefined ? host.column(name) : host.parentColumn(qualifier, name)),
    call(call, compile) {
      const own = ownCall(host, call, compile) ?? pluginCall(host, call, compile);
      if (own || BUILT_IN_FUNCTIONS.has(call.name)) return own;
      const drawn = generatorCall(host, call, compile);
      if (drawn || !call.name.includes('.')) return drawn;
      throw new SeederError('format', `There is no generator called ${call.name}.`, {
        hint: host.registry.suggest('generator', call.name),
      });
    },
  };
}
