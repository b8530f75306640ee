import type { Expression } from '../../expression/ast.ts';
import { compileExpression } from '../../expression/compile.ts';
import { parseExpression } from '../../expression/parse.ts';
import type { ExpressionRules } from '../../expression/rules.ts';
import { columnsOf, mapExpression } from '../../expression/walk.ts';
import { SeederError } from '../../schema/errors.ts';
import type { KeyPart, UniqueKey } from '../../schema/table.ts';
import type { Draft } from '../draft.ts';
import type { ColumnPlan, SearchedPart } from '../plan.ts';

/** A unique key as the engine can read it. */
export interface ReadKey {
  name: string;
  /** Without those that cannot be worked out in process. A key on fewer parts is stricter, so it still serves. */
  parts: SearchedPart[];
  where?: Expression;
  nullsNotDistinct?: boolean;
  columns: string[];
  /** Every part, and the predicate, could be read. */
  exact: boolean;
  partial: boolean;
}

const MOST_INLINED = 50;
const FOLDING_CALLS = new Set(['lower', 'upper', 'btrim', 'trim', 'rtrim', 'ltrim']);

/** The column whose different values give the part different values, if they differ in more than case and spaces. */
export function underlyingColumn({ expression }: SearchedPart): string | undefined {
  let node = expression;
  for (;;) {
    if (node.kind === 'column') return node.name;
    if (node.kind === 'collate' || (node.kind === 'cast' && node.type.kind === 'text' && !node.type.length))
      node = node.operand;
    else if (node.kind === 'call' && FOLDING_CALLS.has(node.name) && node.args.length === 1) [node] = node.args;
    else return undefined;
  }
}

export function isBare({ expression, prefix }: SearchedPart): boolean {
  return expression.kind === 'column' && !prefix;
}

export class KeyReader {
  private readonly draft: Draft;
  private readonly rules: ExpressionRules;
  private readonly columns: Map<string, ColumnPlan>;
  private readonly now: string;

  constructor(draft: Draft, columns: ColumnPlan[], rules: ExpressionRules, now: string) {
    this.draft = draft;
    this.rules = rules;
    this.columns = new Map(columns.map((column) => [column.name, column]));
    this.now = now;
  }

  private parsed(text: string): Expression {
    return parseExpression(text, this.rules, [...this.columns.keys()]);
  }

  /** With generated columns replaced by their expressions. Nothing if only the database can work it out. */
  expression(source: string | Expression): Expression | undefined {
    let inlined = 0;
    const inline = (root: Expression): Expression =>
      mapExpression(root, (node) => {
        const text = node.kind === 'column' && this.draft.columns.find(({ name }) => name === node.name)?.generated;
        return text && inlined++ < MOST_INLINED ? inline(this.parsed(text)) : undefined;
      });
    try {
      const expression = inline(typeof source === 'string' ? this.parsed(source) : source);
      const column = (name: string) => {
        const found = this.columns.get(name);
        return found && found.source.kind !== 'database' ? { type: found.type, evaluate: (): null => null } : undefined;
      };
      compileExpression(expression, { rules: this.rules, now: this.now, column });
      return expression;
    } catch (error) {
      if (error instanceof SeederError) return undefined;
      throw error;
    }
  }

  part(part: KeyPart): SearchedPart | undefined {
    const expression = this.expression('column' in part ? { kind: 'column', name: part.column } : part.expression);
    if (!expression) return undefined;
    const folds = columnsOf(expression).some((name) => this.columns.get(name)?.type.caseInsensitive);
    if (!('column' in part))
      return { expression, caseInsensitive: folds || expression.kind === 'collate' || undefined };
    return { expression, prefix: part.prefix, caseInsensitive: folds || part.caseInsensitive || undefined };
  }

  key({ name, parts: written, where: predicate, nullsNotDistinct }: UniqueKey): ReadKey {
    const parts = written.flatMap((part) => this.part(part) ?? []);
    const where = predicate === undefined ? undefined : this.expression(predicate);
    const read = [...parts.map(({ expression }) => expression), ...(where ? [where] : [])];
    const exact = parts.length === written.length && (predicate === undefined || where !== undefined);
    return {
      name,
      parts,
      where,
      nullsNotDistinct,
      exact,
      partial: predicate !== undefined,
      columns: [...new Set(read.flatMap(columnsOf))],
    };
  }
}
