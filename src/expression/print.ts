import type { ColumnType } from '../schema/column-type.ts';
import type { Expression, NodeOf } from './ast.ts';
import type { ExpressionRules } from './rules.ts';
import { compare, string, stringOf } from './syntax/nodes.ts';
import { plainerDistinct, plainerQuantified } from './syntax/rewrites.ts';
import { writeMatch } from './syntax/write-match.ts';
import { kindOf, writeBinary, writeCall, writeCast } from './syntax/write-operation.ts';
import { cannotSay, isVerbatim, templated, type Writer } from './syntax/writer.ts';

/** What is known of where an expression comes from. With it, the meaning is kept where the dialects differ. */
export interface PrintOptions {
  /** The rules that it was written in: they decide what `/`, LIKE and `concat` meant. By default, the target's. */
  from?: ExpressionRules;
  /** The columns' types, which tell date arithmetic from plain sums. */
  typeOf?(column: string): ColumnType | undefined;
}

const CONDITIONS = new Set(['and', 'or', 'not', 'compare', 'distinct', 'is', 'in', 'quantified', 'match']);
const KEYWORDS = new Set(
  `and or not xor when then else end case from for as in is between null true false select exists array interval binary
  like ilike glob regexp rlike similar escape collate at div mod isnull notnull overlaps member operator any all some
  symmetric variadic placing distinct unknown json document both leading trailing sysdate systimestamp localtime
  localtimestamp current_date current_time current_timestamp current_user current_schema session_user dbms_random`.split(
    /\s+/,
  ),
);
const NEVER_CALLS =
  /^(and|or|not|case|null|true|false|select|exists|when|then|else|from|as|in|is|between|interval|binary|any|all|some)$/i;
const PLAIN_NAME = /^[a-z_][a-z0-9_]*$/i;

const isCondition = (e: Expression): boolean =>
  CONDITIONS.has(e.kind) || (e.kind === 'call' && e.name === 'json_valid');

function quote({ rules }: Writer, name: string): string {
  const [open, close] = rules.nameQuotes;
  return open + name.replaceAll(close, close + close) + close;
}

function writeName(w: Writer, name: string): string {
  return isVerbatim(w) && PLAIN_NAME.test(name) && !KEYWORDS.has(name.toLowerCase()) ? name : quote(w, name);
}

function writeString(w: Writer, value: string): string {
  const { backslashEscapes, unicodePrefix } = w.rules;
  const body = value.replaceAll("'", "''");
  // A format's blocks end at a line break, so its strings hold none.
  if (isVerbatim(w) && /[\n\r]/.test(value)) {
    return `E'${body.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}'`;
  }
  return `${/[^ -~]/.test(value) ? unicodePrefix : ''}'${backslashEscapes ? body.replaceAll('\\', '\\\\') : body}'`;
}

/** A string beside a date column is a date, and must be written as one where strings are read by a session's setting. */
function beside(w: Writer, e: Expression, other: Expression): string {
  const type = other.kind === 'column' ? w.typeOf(other.name) : undefined;
  const dated =
    !isVerbatim(w) && w.rules.templates.temporal_literal && (type?.kind === 'date' || type?.kind === 'timestamp');
  return w.value(dated && stringOf(e) !== undefined ? { kind: 'cast', operand: e, type } : e);
}

function writeIs(w: Writer, { operand, what }: NodeOf<'is'>, negated: boolean): string {
  if (what === 'null' || w.rules.booleanValues) {
    return `(${w.value(operand)} IS ${negated ? 'NOT ' : ''}${what.toUpperCase()})`;
  }
  const test = what === 'true' ? w.condition(operand) : `NOT ${w.condition(operand)}`;
  return `(CASE WHEN ${test} THEN 1 ELSE 0 END = ${negated ? 0 : 1})`;
}

function writeIn(w: Writer, { operand, list }: NodeOf<'in'>, negated: boolean): string {
  if (list.length === 0 && !isVerbatim(w)) return negated ? '(1 = 1)' : '(1 = 0)';
  return `(${w.value(operand)} ${negated ? 'NOT ' : ''}IN (${list.map((item) => beside(w, item, operand)).join(', ')}))`;
}

function writeQuantified(w: Writer, e: NodeOf<'quantified'>): string {
  if (isVerbatim(w) || w.rules.templates.array) {
    return `(${w.value(e.left)} ${e.operator} ${e.all ? 'ALL' : 'ANY'} (${w.value(e.array)}))`;
  }
  const plainer = plainerQuantified(e);
  if (!plainer) throw cannotSay(w, 'ANY or ALL over an array');
  return w.condition(plainer);
}

function writeCase(w: Writer, { branches, otherwise }: NodeOf<'case'>): string {
  const whens = branches.map(({ when, result }) => `WHEN ${w.condition(when)} THEN ${w.value(result)}`);
  return `CASE ${whens.join(' ')}${otherwise ? ` ELSE ${w.value(otherwise)}` : ''} END`;
}

function write(w: Writer, e: Expression): string {
  switch (e.kind) {
    case 'null':
      return 'NULL';
    case 'boolean':
      return w.rules.booleanValues ? String(e.value).toUpperCase() : String(Number(e.value));
    case 'number':
      return e.text;
    case 'string':
      return writeString(w, e.value);
    case 'bytes':
      return templated(w, 'bytes', e.hex) ?? `X'${e.hex}'`;
    case 'column':
      if (e.orString && w.typeOf(e.name) === undefined && w.from !== w.rules) return write(w, string(e.name));
      return [...(e.qualifier?.split('.') ?? []), e.name].map((part) => writeName(w, part)).join('.');
    case 'and':
    case 'or':
      return `(${e.operands.map(w.condition).join(` ${e.kind.toUpperCase()} `)})`;
    case 'not':
      if (e.operand.kind === 'is') return writeIs(w, e.operand, true);
      return e.operand.kind === 'in' ? writeIn(w, e.operand, true) : `(NOT ${w.condition(e.operand)})`;
    case 'compare':
      return `(${beside(w, e.left, e.right)} ${e.operator} ${beside(w, e.right, e.left)})`;
    case 'distinct':
      if (isVerbatim(w)) return `(${w.value(e.left)} IS DISTINCT FROM (${w.value(e.right)}))`;
      if (!w.rules.templates.distinct) return w.condition(plainerDistinct(e.left, e.right));
      return templated(w, 'distinct', w.value(e.left), w.value(e.right)) ?? '';
    case 'is':
      return writeIs(w, e, false);
    case 'in':
      return writeIn(w, e, false);
    case 'quantified':
      return writeQuantified(w, e);
    case 'match':
      return writeMatch(w, e);
    case 'binary':
      return writeBinary(w, e);
    case 'unary':
      if (e.operator !== '-' && !isVerbatim(w) && !w.rules.operators.includes(e.operator)) {
        throw cannotSay(w, `the operator ${e.operator}`);
      }
      return `(${e.operator} ${w.value(e.operand)})`;
    case 'case':
      return writeCase(w, e);
    case 'cast':
      return writeCast(w, e);
    case 'collate':
      if (!isVerbatim(w) && w.from !== w.rules) throw cannotSay(w, `the collation ${e.collation}`);
      return `(${w.value(e.operand)} COLLATE ${quote(w, e.collation)})`;
    case 'array': {
      const items = e.items.map(w.value);
      const sql = isVerbatim(w) ? `[${items.join(', ')}]` : templated(w, 'array', items.join(', '));
      if (sql === undefined) throw cannotSay(w, 'an array');
      return sql;
    }
    case 'row':
      return `${e.items.length < 2 ? 'ROW' : ''}(${e.items.map(w.value).join(', ')})`;
    case 'call':
      return writeCall(w, e, (name, afterDot) =>
        PLAIN_NAME.test(name) && (afterDot || !NEVER_CALLS.test(name)) ? name : quote(w, name),
      );
  }
}

/** An operation's SQL is wrapped in one pair of parentheses, which the whole expression does not need. */
function unwrapped(e: Expression, sql: string): string {
  const wrapped = ['and', 'or', 'not', 'compare', 'is', 'in', 'unary', 'collate'].includes(e.kind);
  const infix = (e.kind === 'binary' || e.kind === 'match' || e.kind === 'distinct') && sql.startsWith('(');
  return wrapped || infix ? sql.slice(1, -1) : sql;
}

function writerFor(rules: ExpressionRules, options: PrintOptions): Writer {
  const w: Writer = {
    rules,
    from: options.from ?? rules,
    typeOf: options.typeOf ?? (() => undefined),
    value(e) {
      const sql = write(w, e);
      return rules.booleanValues || !isCondition(e) ? sql : `CASE WHEN ${sql} THEN 1 WHEN NOT ${sql} THEN 0 END`;
    },
    condition(e) {
      const numberIsTruth = w.from.looseTypes && !rules.looseTypes && kindOf(w, e) === 'integer';
      if (isCondition(e) || (rules.booleanValues && !numberIsTruth)) return write(w, e);
      return write(w, compare('<>', e, { kind: 'number', text: '0' }));
    },
  };
  return w;
}

/** SQL for the target. Throws a `format` error for what the target has no way to say. */
export function printExpression(e: Expression, rules: ExpressionRules, options: PrintOptions = {}): string {
  return unwrapped(e, write(writerFor(rules, options), e));
}

/** The same for a CHECK or a predicate, which must be a condition even where a boolean column is a number. */
export function printCondition(e: Expression, rules: ExpressionRules, options: PrintOptions = {}): string {
  return unwrapped(e, writerFor(rules, options).condition(e));
}
