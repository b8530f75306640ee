import type { ColumnType } from '../../schema/column-type.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Expression } from '../ast.ts';
import { type ExpressionRules, entryOf } from '../rules.ts';

/** What the parts of the printer share. All SQL that they pass around is safe to use as an operand. */
export interface Writer {
  rules: ExpressionRules;
  /** The rules that the expression was written in. */
  from: ExpressionRules;
  typeOf(column: string): ColumnType | undefined;
  value(e: Expression): string;
  condition(e: Expression): string;
}

export function cannotSay({ rules }: Writer, what: string): SeederError {
  return new SeederError('format', `${rules.title} has no way to say ${what}.`, {
    hint: 'Write the expression another way, or leave it out for this database.',
  });
}

export function fill(template: string, operands: string[]): string {
  return template.replace(/\$([1-9*|])/g, (_, mark: string) => {
    if (mark === '*' || mark === '|') return operands.join(mark === '*' ? ', ' : ' || ');
    return operands[Number(mark) - 1] ?? '';
  });
}

/** The dialect's template of that name, filled in; nothing if it has none. */
export function templated({ rules }: Writer, name: string, ...operands: string[]): string | undefined {
  const template = entryOf(rules.templates, name);
  return template === undefined ? undefined : fill(template, operands);
}

/** The target takes the tree as it is, with nothing translated. */
export const isVerbatim = ({ rules }: Writer): boolean => rules.functions === undefined;
