// What both kinds of template are turned into.

import type { Expression } from '../../expression/ast.ts';
import { printExpression } from '../../expression/print.ts';
import { FORMAT_RULES } from '../../expression/rules.ts';
import { castTo } from '../../expression/syntax/types.ts';
import type { Argument, SourceDefinition } from '../definition.ts';
import { isNumberText } from '../numbers.ts';
import { printName, printSource } from '../print.ts';

/** What one row of a template puts in one column. */
export interface Cell {
  value: Expression;
  /** Absent where the source's own type will do. */
  type?: string;
  /** The share of NULLs. */
  nulls?: string;
}

const NOWHERE = { offset: 0, length: 0 };

export const number = (value: number | bigint | string): Expression => ({ kind: 'number', text: String(value) });

/** As it can follow `=` in a format, where `#` and `@` count outside parentheses. */
export function printFormula(expression: Expression): string {
  const text = printExpression(expression, FORMAT_RULES);
  return expression.kind !== 'call' && /[#@]/.test(text) ? `(${text})` : text;
}

/** A cell's value as a part of a larger expression, where `nulls =>` has no place. */
export function withNulls({ value, nulls }: Cell): Expression {
  if (nulls === undefined) return value;
  const when: Expression = { kind: 'call', name: 'core.bool', args: [number(nulls)] };
  return { kind: 'case', branches: [{ when, result: { kind: 'null' } }], otherwise: value };
}

function literalArgument(expression: Expression): Argument | undefined {
  if (expression.kind === 'number') return isNumberText(expression.text) ? expression : undefined;
  return expression.kind === 'string' ? expression : undefined;
}

/** A generator with plain arguments is a source by itself, which is faster and can be made unique. */
function sourceOf(value: Expression, named: Record<string, Argument>): SourceDefinition {
  if (value.kind === 'null') return { kind: 'call', name: 'null', args: [], named: {}, span: NOWHERE };
  if (value.kind === 'string') return { kind: 'fixed', text: value.value, named, span: NOWHERE };
  if (value.kind === 'call' && !value.named && /^(choice|sequence|\w+(\.\w+)+)$/.test(value.name)) {
    const args = value.args.flatMap((arg) => literalArgument(arg) ?? []);
    if (args.length === value.args.length) return { kind: 'call', name: value.name, args, named, span: NOWHERE };
  }
  return { kind: 'expression', text: printFormula(value), expression: value, named, span: NOWHERE };
}

/** The rows of a template take turns. */
function merged(cells: Cell[], declared: string | undefined): Cell {
  if (new Set(cells.map((cell) => JSON.stringify(cell))).size === 1) return cells[0];
  const types = new Set(cells.filter(({ value }) => value.kind !== 'null').map(({ type }) => type));
  const mixed = types.size > 1;
  const args = cells.map((cell) => {
    const value = withNulls(cell);
    return mixed && cell.type !== 'text' && value.kind !== 'null' ? castTo(value, 'text') : value;
  });
  return { value: { kind: 'call', name: 'cycle', args }, type: declared ?? (mixed ? 'text' : [...types][0]) };
}

export function columnBlock(name: string, cells: Cell[], declaredType?: string): string {
  const { value, type, nulls } = merged(cells, declaredType);
  const source = sourceOf(value, nulls === undefined ? {} : { nulls: { kind: 'number', text: nulls } });
  return `${printName(name)}#${declaredType ?? type ?? (value.kind === 'null' ? 'text' : '')}#${printSource(source)}`;
}

export function formatText(blocks: string[], rows: number | undefined): string {
  return [...blocks, ...(rows === undefined ? [] : [`rows(${rows})`])].map((block) => `${block}\n`).join('');
}
