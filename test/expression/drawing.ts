// Rows that follow a solution and nothing else: no CHECK is evaluated and no row is redrawn.
import { compileExpression } from '../../src/expression/compile.ts';
import type { ExpressionRules } from '../../src/expression/rules.ts';
import type { Solution, Tie } from '../../src/expression/scenario.ts';
import { columnsOf } from '../../src/expression/walk.ts';
import { valuesFor } from '../../src/generators/values/for-type.ts';
import { RandomStream } from '../../src/random/random.ts';
import { axisOf } from '../../src/schema/axis.ts';
import { type ColumnType, isNumeric } from '../../src/schema/column-type.ts';
import { converterBetween } from '../../src/schema/convert.ts';
import type { Column } from '../../src/schema/table.ts';
import type { Value } from '../../src/schema/value.ts';
import { type NamedRow, NOW, scopeOver, seeded } from './harness.ts';

/** The value nearest to the drawn one that meets the tie. */
function tiedValue(drawn: Value, type: ColumnType, operator: Tie['operator'], bound: Value, from: ColumnType): Value {
  const axis = axisOf(type);
  if (operator === '=' || !axis) return converterBetween(from, type)(bound);
  const limit = (isNumeric(type) ? bound : converterBetween(from, type)(bound)) as string;
  const [down, up] = [axis.toStep(limit, 'down'), axis.toStep(limit, 'up')];
  const edge = { '>': down + 1n, '>=': up, '<': up - 1n, '<=': down }[operator];
  const step = axis.toStep(drawn as string);
  return (operator.startsWith('>') ? step < edge : step > edge) ? axis.fromStep(edge) : drawn;
}

export function drawRows(solution: Solution, columns: Column[], rules: ExpressionRules, count: number): NamedRow[] {
  const random = seeded(2);
  const scope = scopeOver(columns, rules);
  const typeOf = (name: string): ColumnType => columns.find((column) => column.name === name)?.type as ColumnType;
  return Array.from({ length: count }, (_, index) => {
    const chosen = solution.groups.map(({ scenarios }) => scenarios[index % scenarios.length]);
    const domains = Object.assign({}, solution.domains, ...chosen.map((scenario) => scenario.domains));
    const row: NamedRow = {};
    for (const { name, type } of columns) {
      const { nulls } = domains[name];
      const empty = nulls === 'always' || (nulls !== 'never' && random.bool(0.2));
      row[name] = empty ? null : valuesFor(type, domains[name], NOW, new RandomStream([3, 4])).draw(random, 0);
    }
    const pending = [...solution.ties, ...chosen.flatMap((scenario) => scenario.ties)];
    const isReady = (tie: Tie): boolean =>
      columnsOf(tie.expression).every((name) => name === tie.column || pending.every(({ column }) => column !== name));
    while (pending.length > 0) {
      const at = pending.findIndex(isReady);
      if (at < 0) throw new Error('The ties form a loop.');
      const [{ column, operator, expression }] = pending.splice(at, 1);
      const { type, evaluate } = compileExpression(expression, scope);
      const bound = row[column] === null ? null : evaluate(row);
      if (bound !== null) row[column] = tiedValue(row[column], typeOf(column), operator, bound, type);
    }
    return row;
  });
}
