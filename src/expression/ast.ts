import type { ColumnType } from '../schema/column-type.ts';

export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>=';

/**
 * One tree for every dialect's spelling. It is plain JSON. The parser normalises: parentheses vanish, BETWEEN
 * becomes an AND, `= ANY (ARRAY[…])` an IN, and each negated form (IS NOT NULL, NOT IN, NOT LIKE, `!~`, IS NOT
 * DISTINCT FROM, `<=>`) a `not` around the plain one.
 */
export type Expression =
  | { kind: 'null' }
  | { kind: 'boolean'; value: boolean }
  /** The digits as written, with a leading minus folded in. */
  | { kind: 'number'; text: string }
  | { kind: 'string'; value: string }
  | { kind: 'bytes'; hex: string }
  /** `fk.column` has `fk` as its qualifier. With `orString`, the name is a string if there is no such column. */
  | { kind: 'column'; name: string; qualifier?: string; orString?: boolean }
  | { kind: 'and' | 'or'; operands: Expression[] }
  | { kind: 'not'; operand: Expression }
  | { kind: 'compare'; operator: Comparison; left: Expression; right: Expression }
  | { kind: 'distinct'; left: Expression; right: Expression }
  | { kind: 'is'; operand: Expression; what: 'null' | 'true' | 'false' }
  | { kind: 'in'; operand: Expression; list: Expression[] }
  /** ANY or ALL over an array, where it is not an IN. */
  | { kind: 'quantified'; operator: string; all: boolean; left: Expression; array: Expression }
  | {
      kind: 'match';
      syntax: 'like' | 'glob' | 'regex' | 'similar';
      operand: Expression;
      pattern: Expression;
      /** Set by the operator (ILIKE, `~*`, LIKE BINARY). Unset, the rules and the column's collation decide. */
      ignoreCase?: boolean;
      escape?: string;
    }
  /** Arithmetic (`^` is always a power), `||` (always concatenation), bit (`#` is XOR), JSON and array operators. */
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'unary'; operator: string; operand: Expression }
  /** Always the searched form: `CASE x WHEN 1` becomes `CASE WHEN x = 1`. */
  | { kind: 'case'; branches: { when: Expression; result: Expression }[]; otherwise?: Expression }
  /** Typed literals too: `DATE '…'` and every spelling of an interval are casts of a string. */
  | { kind: 'cast'; operand: Expression; type: ColumnType }
  | { kind: 'collate'; operand: Expression; collation: string }
  | { kind: 'array' | 'row'; items: Expression[] }
  /**
   * The name is in lower case and may hold dots. Special forms are plain calls: `now()` and `current_date()` for
   * the clock, `extract('year', x)`, `btrim(x, chars)`, `subscript(a, i)`. `length` always counts characters and
   * `octet_length` bytes, whatever the dialect calls them.
   */
  | { kind: 'call'; name: string; args: Expression[]; named?: Record<string, Expression> };

export type NodeOf<Kind extends Expression['kind']> = Expression & { kind: Kind };

export type CallNode = NodeOf<'call'>;
