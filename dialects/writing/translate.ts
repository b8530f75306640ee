import type { Expression } from '../../src/expression/ast.ts';
import { isPredicate } from '../../src/expression/narrow/rewrite.ts';
import { parseExpression } from '../../src/expression/parse.ts';
import { printCondition, printExpression } from '../../src/expression/print.ts';
import type { ExpressionRules } from '../../src/expression/rules.ts';
import { mapExpression, readsClock } from '../../src/expression/walk.ts';
import { SeederError } from '../../src/schema/errors.ts';
import type { Table } from '../../src/schema/table.ts';

export interface TranslationTarget {
  rules: ExpressionRules;
  /** A CHECK may read the clock. */
  clockChecks?: boolean;
  /** A CHECK must be a comparison or a logical operation, and no column, CASE or call. */
  predicateChecks?: boolean;
  /** A name as the database stores it. */
  storedName?(name: string): string;
}

/** Both throw a `format` error for what the target has no way to say. */
export interface Translator {
  value(text: string): string;
  condition(text: string): string;
}

/** Rewrites the SQL text of a table's CHECKs, defaults and keys for another database. */
export function translatorFor(table: Table, from: ExpressionRules, target: TranslationTarget): Translator {
  const { rules, storedName = (name) => name } = target;
  // Rules travel inside a plan as JSON, so the same rules need not be the same object.
  if (from.title === rules.title) return { value: (text) => text, condition: (text) => text };
  const names = table.columns.map(({ name }) => name);
  const types = new Map(table.columns.map(({ name, type }) => [storedName(name), type]));
  const options = { from, typeOf: (name: string) => types.get(name) };
  const read = (text: string): Expression =>
    mapExpression(parseExpression(text, from, names), (node) => {
      if (node.kind !== 'column') return undefined;
      if (node.qualifier === undefined && names.includes(node.name)) return { ...node, name: storedName(node.name) };
      throw new SeederError('format', `${node.name} is not a column that the table stores.`);
    });
  return {
    value: (text) => printExpression(read(text), rules, options),
    condition(text) {
      const expression = read(text);
      if (!target.clockChecks && readsClock(expression)) {
        throw new SeederError('format', `${rules.title} does not let a constraint read the clock.`);
      }
      const sql = printCondition(expression, rules, options);
      return target.predicateChecks && !isPredicate(expression) ? `(${sql}) <> 0` : sql;
    },
  };
}
