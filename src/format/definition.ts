import type { Expression } from '../expression/ast.ts';

/** Where a part stands in the format's text, for errors that are found after parsing. */
export interface Span {
  offset: number;
  length: number;
}

export type Argument =
  /** The digits as written, so that nothing passes through a float. */
  | { kind: 'number'; text: string }
  /** Quoted, or a bare word. A bare `true`, `false` or `null` is a `keyword`, in lower case. */
  | { kind: 'string'; value: string; keyword?: true }
  | { kind: 'range'; min: Argument; max: Argument }
  | { kind: 'list'; items: Argument[] }
  | { kind: 'weighted'; value: Argument; weight: number }
  /** `%%name%%` */
  | { kind: 'column'; name: string }
  | { kind: 'param'; name: string; fallback?: Argument }
  /** `zipf(1.1)` */
  | { kind: 'call'; name: string; args: Argument[] };

export interface Call {
  name: string;
  args: Argument[];
  named: Record<string, Argument>;
  /** Of the name. */
  span: Span;
}

/**
 * Foreign spellings arrive here already translated. `ref`, `from`, `default` and `null` are calls like any
 * generator. `named` on the other two holds the options that every source takes: `nulls`, `unique` and `group`.
 */
export type SourceDefinition =
  | ({ kind: 'call' } & Call)
  | { kind: 'fixed'; text: string; named: Record<string, Argument>; span: Span }
  | { kind: 'expression'; text: string; expression: Expression; named: Record<string, Argument>; span: Span };

export interface CheckDefinition {
  text: string;
  expression: Expression;
  span: Span;
}

export interface ColumnDefinition {
  name: string;
  /** Of the name. */
  span: Span;
  /** As spelt, without the words that follow it. Absent when left empty. */
  type?: { text: string; span: Span };
  primaryKey?: boolean;
  unique?: boolean;
  notNull?: boolean;
  hidden?: boolean;
  checks: CheckDefinition[];
  source?: SourceDefinition;
}

export interface KeyDefinition {
  columns: string[];
  span: Span;
}

export interface ForeignKeyDefinition extends KeyDefinition {
  table: string;
  parentColumns: string[];
}

export interface FormatDefinition {
  /** What was parsed; the spans point into it. */
  text: string;
  columns: ColumnDefinition[];
  /** A number (`10k` is already 10000), or a `param`. */
  rows?: Argument;
  primaryKey?: KeyDefinition;
  uniqueKeys: KeyDefinition[];
  foreignKeys: ForeignKeyDefinition[];
  checks: CheckDefinition[];
  transforms: Call[];
}

export function emptyFormat(text = ''): FormatDefinition {
  return { text, columns: [], uniqueKeys: [], foreignKeys: [], checks: [], transforms: [] };
}
