import type { CallNode, Expression } from '../../expression/ast.ts';
import { type Compiled, compileExpression } from '../../expression/compile.ts';
import { mapExpression } from '../../expression/walk.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { SeederError } from '../../schema/errors.ts';
import { suggest } from '../../schema/suggest.ts';
import type { Choice, Link, Read } from '../draft.ts';
import { aggregateOf, type FormulaHost, formulaScope } from '../formula-scope.ts';
import { type FormatScope, formatError, type Outline, type Reading, spelling } from './reader.ts';

function paramValue({ args: [name, fallback] }: CallNode, params: Record<string, string>): Expression {
  const key = name?.kind === 'column' ? name.name : name?.kind === 'string' ? name.value : undefined;
  if (key === undefined) throw formatError('param takes a name and a default, as in param(rate, 0.2).');
  if (Object.hasOwn(params, key)) {
    const isNumber = fallback?.kind !== 'string' && /^-?\d+(\.\d+)?$/.test(params[key]);
    if (fallback?.kind === 'boolean') return { kind: 'boolean', value: /^(true|1|yes)$/i.test(params[key]) };
    return isNumber ? { kind: 'number', text: params[key] } : { kind: 'string', value: params[key] };
  }
  if (fallback) return fallback;
  throw new SeederError('usage', `The parameter ${key} has no value.`, {
    hint: `Give it one with --set ${key}=VALUE.`,
  });
}

function columnIn({ id, names }: Outline, name: string): string {
  const found = spelling(names, name);
  if (found === undefined) throw formatError(`${id} has no column ${name}.`, suggest(name, names));
  return found;
}

function linkThrough(scope: FormatScope, key: string): Link {
  const link = scope.links.find(({ columns }) => spelling(columns, key) !== undefined);
  if (link) return link;
  const keys = scope.links.flatMap(({ columns }) => columns);
  const hint = suggest(key, keys) ?? `A parent is read through its key, as in ${keys[0] ?? 'customer_id'}.name.`;
  throw formatError(`${key} is no reference of ${scope.id}.`, hint);
}

/** Gives every name its table's own spelling, and every `param` its value. */
function normalised(scope: FormatScope, expression: Expression): Expression {
  const normal = (node: Expression): Expression | undefined => {
    if (node.kind === 'call' && node.name === 'param')
      return mapExpression(paramValue(node, scope.request.params), normal);
    const aggregate = node.kind === 'call' && aggregateOf(node);
    if (node.kind === 'call' && aggregate) {
      const child = scope.outlineOf(aggregate.table);
      const ways = child.links.filter(({ table }) => table === scope.id);
      if (child.id === scope.id || ways.length === 0) {
        throw formatError(`${node.name} reads a row's children, and ${child.id} is no child table of ${scope.id}.`);
      }
      // Keys that all hold one column, as a plain and a tenant's composite key do, lead to the same row.
      if (!ways[0].columns.some((name) => ways.every(({ columns }) => columns.includes(name)))) {
        const keys = ways.map(({ columns }) => columns.join(', ')).join(' and ');
        throw formatError(
          `${child.id} refers to ${scope.id} through ${keys}, so ${node.name} cannot tell which rows are its children.`,
        );
      }
      const read =
        aggregate.column === undefined
          ? { name: child.id }
          : { qualifier: child.id, name: columnIn(child, aggregate.column) };
      return { ...node, args: [{ kind: 'column', ...read }] };
    }
    if (node.kind !== 'column') return undefined;
    if (node.qualifier !== undefined) {
      const link = linkThrough(scope, node.qualifier);
      return {
        kind: 'column',
        qualifier: scope.nameOf(node.qualifier),
        name: columnIn(scope.outlineOf(link.table), node.name),
      };
    }
    const isText = node.orString && spelling(scope.names, node.name) === undefined;
    return isText ? { kind: 'string', value: node.name } : { kind: 'column', name: scope.nameOf(node.name) };
  };
  return mapExpression(expression, normal);
}

/** A host that only notes what a formula reads. */
function notingHost(scope: FormatScope, choice: Choice, reads: Read[]): FormulaHost<undefined> {
  const { registry, logger, now } = scope.request;
  const typed = (type: ColumnType): Compiled<undefined> => ({ type, evaluate: () => null });
  const need = (name: string): void => void (choice.needs.includes(name) || choice.needs.push(name));
  return {
    registry,
    logger,
    now,
    column(name) {
      need(name);
      return typed(scope.typeOf(name));
    },
    previous(name) {
      choice.stateful = true;
      return typed(scope.typeOf(name));
    },
    parentColumn(key, column) {
      const { table } = linkThrough(scope, key);
      need(key);
      reads.push({ table, column, earlier: table === scope.id });
      return typed(scope.outlineOf(table).typeOf(column));
    },
    childType: (table, column) => scope.outlineOf(table).typeOf(column),
    aggregate(_name, table, column) {
      choice.aggregates = true;
      reads.push({ table, column, child: true });
      return () => null;
    },
    generator({ name }) {
      const plugin = registry.resolveGenerator(name)?.plugin;
      if (plugin?.stateful || plugin?.async) choice.stateful = true;
      return () => null;
    },
    repeat: () => () => [],
    rowIndex: () => 0,
    rowCount: () => 0,
  };
}

/** `=expression` */
export function readFormula(scope: FormatScope, written: Expression, label: string, group?: string): Reading {
  const expression = normalised(scope, written);
  const reads: Read[] = [];
  const choice: Choice = { source: { kind: 'formula', expression, group }, label, needs: [], reads };
  const { type } = compileExpression(expression, formulaScope(notingHost(scope, choice, reads)));
  return { choice, type };
}
