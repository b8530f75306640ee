import { isTemporal } from '../../schema/column-type.ts';
import type { Check, Column } from '../../schema/table.ts';
import type { Expression } from '../ast.ts';
import { parseExpression } from '../parse.ts';
import { childrenOf, columnsOf, mapExpression, readsClock } from '../walk.ts';
import { ALWAYS, all, type Formula, first } from './formula.ts';
import { parsedColumns } from './json.ts';
import { Unfolder } from './logic.ts';
import { attempt, compiled, isConstant, limit, probeOf, type Setting, slotOf } from './setting.ts';

export interface ReadCheck {
  name: string;
  columns: string[];
  formula: Formula;
  /** Set if it can be evaluated in process. */
  expression?: Expression;
  readsClock: boolean;
  /** The formula allows every row that the CHECK does, so if it allows none, there is none. */
  exact: boolean;
}

const MAX_INLINED = 200;

/** The columns whose names stand in the text as words. */
function namedIn(text: string, columns: Column[]): string[] {
  const lower = text.toLowerCase();
  const words = new Set(lower.match(/[\p{L}\p{N}_$]+/gu));
  const isNamed = (name: string): boolean => (/^[\p{L}\p{N}_$]+$/u.test(name) ? words.has(name) : lower.includes(name));
  return columns
    .filter(({ name, generated }) => generated === undefined && isNamed(name.toLowerCase()))
    .map(({ name }) => name);
}

/** Puts the expression of each generated column in its place. One that cannot be read stays a name. */
function inlineGenerated(root: Expression, columns: Column[], setting: Setting): Expression {
  const names = columns.map(({ name }) => name);
  let inlined = 0;
  const inline = (e: Expression): Expression =>
    mapExpression(e, (node) => {
      const column = node.kind === 'column' ? columns.find(({ name }) => name === node.name) : undefined;
      const text = column?.generated;
      const parsed = text && inlined++ < MAX_INLINED && attempt(() => parseExpression(text, setting.rules, names));
      if (!parsed) return undefined;
      const operand = inline(parsed);
      const { type } = column;
      const result = compiled(operand, setting)?.type;
      const rounds = type.kind === 'integer' ? result?.kind !== 'integer' : type.scale !== undefined;
      return rounds && !setting.rules.storageClasses ? { kind: 'cast', operand, type } : operand;
    });
  return inline(root);
}

/** Only logic, comparisons and lengths, over types whose values the domains list in full. */
function isExact(e: Expression, setting: Setting): boolean {
  if (isConstant(e)) return !readsClock(e);
  if (e.kind === 'column') {
    const { type } = slotOf(setting, e.name);
    return type.kind === 'decimal' ? type.scale !== undefined : type.kind !== 'float' && !type.caseInsensitive;
  }
  // Many times share one date, and a tie through such a cast stands for only one of them.
  if (e.kind === 'cast' && isTemporal(e.type)) return false;
  const plain = e.kind === 'call' ? e.name === 'length' : /^(and|or|not|compare|is|in|cast)$/.test(e.kind);
  return plain && childrenOf(e).every((child) => isExact(child, setting));
}

export function readCheck(check: Check, columns: Column[], setting: Setting, moments: string[][]): ReadCheck {
  const names = columns.map(({ name }) => name);
  const parsed = attempt(() => parseExpression(check.expression, setting.rules, names));
  if (!parsed) {
    const named = namedIn(check.expression, columns);
    return {
      name: check.name,
      columns: named,
      formula: { kind: 'open', columns: [] },
      readsClock: false,
      exact: false,
    };
  }
  const e = inlineGenerated(parsed, columns, setting);
  const read = columnsOf(e);
  const known = read.filter((name) => setting.slots.has(name));
  // What the CHECK says of an unknown column is unknown; what it says of the others still narrows them.
  const hidden = mapExpression(e, (node) =>
    node.kind === 'column' && (node.qualifier !== undefined || !setting.slots.has(node.name))
      ? { kind: 'call', name: 'unknown column', args: [] }
      : undefined,
  );
  const documents = [...new Set(parsedColumns(hidden, setting))].map((column) =>
    first([limit(setting, column, { json: {} }), ALWAYS]),
  );
  const met = attempt(() => new Unfolder(setting, moments).formulaOf(hidden, true, true));
  return {
    name: check.name,
    columns:
      known.length === read.length && known.length > 0
        ? known
        : [...new Set([...known, ...namedIn(check.expression, columns)])],
    formula: all([met ?? { kind: 'open', columns: known }, ...documents]),
    expression: probeOf(e, setting) && e,
    readsClock: readsClock(e),
    exact: isExact(e, setting),
  };
}
