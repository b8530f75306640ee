import type { FunctionWriter, Sql } from '../../../dialects/function-writer.ts';
import type { Expression } from '../../expression/ast.ts';
import { printExpression } from '../../expression/print.ts';
import { FORMAT_RULES } from '../../expression/rules.ts';
import { childrenOf, mapExpression } from '../../expression/walk.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { SeederError } from '../../schema/errors.ts';
import { parseType } from '../../schema/type-spelling.ts';

type Operand = { sql: Sql; type: ColumnType };

const POSITIONS = ['row_number', 'row_count', 'previous', 'cycle', 'sequence'];
const PORTABLE = ['concat', 'upper', 'lower', 'lpad', 'rpad', 'coalesce', 'abs', 'mod', 'floor', 'round'];
const PADDED = /^%0([1-9]\d?)d$/;
const BIGINT = parseType('bigint');
const TEXT = parseType('text');

export function readsPosition(e: Expression): boolean {
  return (e.kind === 'call' && POSITIONS.includes(e.name)) || childrenOf(e).some(readsPosition);
}

/** Different rows give different values: it only adds constants to, or writes them beside, one such value. */
export function isDistinct(e: Expression, isDistinctColumn: (name: string) => boolean): boolean {
  if (e.kind === 'column') return isDistinctColumn(e.name);
  if (e.kind === 'call' && e.name === 'row_number') return true;
  const keeps =
    (e.kind === 'binary' && ['+', '-', '||'].includes(e.operator)) ||
    (e.kind === 'call' && ['concat', 'format'].includes(e.name));
  const varying = childrenOf(e).filter(({ kind }) => kind !== 'number' && kind !== 'string');
  return keeps && varying.length === 1 && isDistinct(varying[0], isDistinctColumn);
}

/** A formula in the database's own SQL. Nothing if it needs a generator, another row, or a function of seeder's. */
export function formulaSql(
  writer: FunctionWriter,
  formula: Expression,
  columnOf: (name: string) => Operand | undefined,
): Sql | undefined {
  const { rules, quote } = writer.dialect;
  // What is already SQL goes through the printer as a column's name.
  const operands = new Map<string, Operand>();
  const standIn = (operand: Operand | undefined): Expression => {
    if (!operand) throw new SeederError('format', 'SQL cannot compute it.');
    const name = `\u0001${operands.size}`;
    operands.set(name, operand);
    return { kind: 'column', name };
  };
  const padded = ([pattern, value]: Expression[]): Operand | undefined => {
    const width = pattern?.kind === 'string' && PADDED.exec(pattern.value)?.[1];
    if (!width || !value) return undefined;
    const number = print(value);
    const digits = `('' || abs(round(${number})))`;
    const sign = `CASE WHEN ${number} < 0 THEN '-' ELSE '' END`;
    const room = `CAST(greatest(${width} - CASE WHEN ${number} < 0 THEN 1 ELSE 0 END, length(${digits})) AS integer)`;
    return { sql: `${sign} || lpad(${digits}, ${room}, '0')`, type: TEXT };
  };
  const replace = (node: Expression): Expression | undefined => {
    if (node.kind === 'column') return standIn(node.qualifier === undefined ? columnOf(node.name) : undefined);
    if (node.kind !== 'call' || PORTABLE.includes(node.name)) return undefined;
    if (node.name === 'row_number') return standIn({ sql: `${writer.index} + 1`, type: BIGINT });
    if (node.name === 'row_count') return standIn({ sql: writer.count, type: BIGINT });
    return standIn(node.name === 'format' ? padded(node.args) : undefined);
  };
  const print = (e: Expression): Sql => {
    const options = { from: FORMAT_RULES, typeOf: (name: string) => operands.get(name)?.type };
    const text = printExpression(mapExpression(e, replace), rules, options);
    return `(${[...operands].reduce((all, [name, { sql }]) => all.replaceAll(quote(name), () => `(${sql})`), text)})`;
  };
  try {
    return print(formula);
  } catch (error) {
    if (error instanceof SeederError) return undefined;
    throw error;
  }
}
