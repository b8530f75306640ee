import { parseTimestamp } from '../../schema/calendar.ts';
import { isNumeric, isTemporal, type TypeKind } from '../../schema/column-type.ts';
import type { CallNode, Expression, NodeOf } from '../ast.ts';
import { parseInterval } from '../values/interval.ts';
import { binary, call, string, stringOf } from './nodes.ts';
import { plainerCall } from './rewrites.ts';
import { cannotSay, fill, isVerbatim, templated, type Writer } from './writer.ts';

const PLAIN_FIELDS = /^(year|quarter|month|day|hour|minute|second)$/;
const CALL_KINDS = new Map<string, TypeKind>([
  ['now', 'timestamp'],
  ['current_date', 'date'],
  ['date', 'date'],
  ['length', 'integer'],
  ['octet_length', 'integer'],
]);

/** As far as it can be told without compiling. */
export function kindOf(w: Writer, e: Expression): TypeKind | undefined {
  if (e.kind === 'column') return w.typeOf(e.name)?.kind;
  if (e.kind === 'cast') return e.type.kind;
  if (e.kind === 'number') return /^-?\d+$/.test(e.text) ? 'integer' : 'decimal';
  if (e.kind === 'call') return CALL_KINDS.get(e.name);
  if (e.kind !== 'binary' || !'+-*%'.includes(e.operator)) return undefined;
  const [left, right] = [kindOf(w, e.left), kindOf(w, e.right)];
  if (isMoment(left)) return right === 'integer' ? left : right === 'interval' ? 'timestamp' : undefined;
  return right === 'interval' || left === right ? right : undefined;
}

const isMoment = (kind: TypeKind | undefined): boolean => kind === 'date' || kind === 'timestamp';

/** `moment + interval` where intervals are no values: one step for each of months, days and seconds. */
function shifted(w: Writer, moment: Expression, by: Expression, sign: number): string | undefined {
  const [count, literal] = by.kind === 'binary' && by.operator === '*' ? [by.left, by.right] : [undefined, by];
  if (literal.kind !== 'cast' || literal.type.kind !== 'interval') return undefined;
  const interval = parseInterval(stringOf(literal.operand) ?? '');
  if (!interval) return undefined;
  const staysDate = kindOf(w, moment) === 'date' && interval.seconds === 0;
  let sql = w.value(moment);
  for (const [unit, size] of [
    ['MONTH', interval.months],
    ['DAY', interval.days],
    ['SECOND', interval.seconds],
  ] as const) {
    if (size === 0) continue;
    const steps: Expression = { kind: 'number', text: String(size * sign) };
    const operands = [sql, w.value(count ? binary('*', count, steps) : steps), unit];
    const names = [unit === 'MONTH' ? 'add_months' : '', staysDate ? 'add_days' : '', 'add_interval'];
    sql = names.map((name) => templated(w, name, ...operands)).find(Boolean) ?? sql;
  }
  return sql;
}

function writeTemporal(w: Writer, { operator, left, right }: NodeOf<'binary'>): string | undefined {
  if (!w.rules.templates.add_interval || (operator !== '+' && operator !== '-')) return undefined;
  const sign = operator === '+' ? 1 : -1;
  const [leftKind, rightKind] = [kindOf(w, left), kindOf(w, right)];
  if (rightKind === 'interval') return shifted(w, left, right, sign);
  if (leftKind === 'interval' && sign > 0) return shifted(w, right, left, sign);
  if (!w.from.dayArithmetic || w.rules.dayArithmetic || !isMoment(leftKind)) return undefined;
  if (isMoment(rightKind)) return templated(w, 'days_between', w.value(left), w.value(right));
  const day: Expression = { kind: 'cast', operand: string('1 day'), type: { kind: 'interval', declared: 'interval' } };
  return shifted(w, left, binary('*', right, day), sign);
}

export function writeBinary(w: Writer, e: NodeOf<'binary'>): string {
  const temporal = writeTemporal(w, e);
  if (temporal) return temporal;
  const [left, right] = [w.value(e.left), w.value(e.right)];
  let name = e.operator;
  if (name === '/' && w.from.integerDivision !== w.rules.integerDivision) {
    const whole = kindOf(w, e.left) === 'integer' && kindOf(w, e.right) === 'integer';
    if (!w.from.integerDivision && kindOf(w, e.left) !== 'interval') name = 'exact_division';
    else if (whole) name = isVerbatim(w) ? 'div' : 'integer_division';
  }
  const sql = templated(w, name, left, right);
  if (sql) return sql;
  const operator = name === 'div' ? name : e.operator;
  if (!isVerbatim(w) && !['+', '-', '*', '/', ...w.rules.operators].includes(operator)) {
    throw cannotSay(w, `the operator ${operator}`);
  }
  return `(${left} ${operator.toUpperCase()} ${right})`;
}

export function writeCast(w: Writer, { operand, type }: NodeOf<'cast'>): string {
  const sql = w.value(operand);
  if (isVerbatim(w)) return `CAST(${sql} AS ${type.declared})`;
  const text = stringOf(operand);
  const isLabel = text !== undefined && ['text', 'enum', 'unknown'].includes(type.kind);
  if (isLabel || operand.kind === 'null' || (type.kind === 'text' && kindOf(w, operand) === 'text')) return sql;
  if (text !== undefined && isNumeric(type) && /^-?\d+(\.\d+)?$/.test(text)) return w.value({ kind: 'number', text });
  if (text !== undefined && isTemporal(type)) {
    const instant = type.kind === 'time' ? undefined : parseTimestamp(text);
    const literal = w.value(string(instant?.slice(0, type.kind === 'date' ? 10 : undefined) ?? text));
    const written = templated(w, `${type.kind}_literal`, literal) ?? templated(w, 'temporal_literal', literal);
    if (written) return written;
  }
  const template = w.rules.casts[type.kind];
  if (!template && w.from === w.rules) return `CAST(${sql} AS ${type.declared})`;
  if (!template) throw cannotSay(w, `a value of type ${type.declared}`);
  const open = w.rules.casts.interval ? '' : '(38,10)';
  return fill(template, [sql, type.precision === undefined ? open : `(${type.precision},${type.scale ?? 0})`]);
}

function writeExtract(w: Writer, [field, source]: Expression[]): string {
  const name = stringOf(field)?.toLowerCase() ?? '';
  const known = PLAIN_FIELDS.test(name) || (w.rules.casts.interval !== undefined && /^[a-z_]+$/.test(name));
  const operands = [name.toUpperCase(), source ? w.value(source) : 'NULL'];
  const sql = templated(w, `extract:${name}`, ...operands) ?? (known && templated(w, 'extract', ...operands));
  if (!sql) throw cannotSay(w, `extract(${name} from …)`);
  return sql;
}

/** The arguments, changed so that the target treats NULL among them as the source did. */
function argumentsOf(w: Writer, { name, args }: CallNode): Expression[] {
  if (name === 'concat' && w.from.concatSkipsNull && (!w.rules.concatSkipsNull || w.rules.storageClasses)) {
    return args.map((arg) => (arg.kind === 'string' ? arg : call('coalesce', arg, string(''))));
  }
  if ((name === 'greatest' || name === 'least') && w.from.extremesSkipNull && !w.rules.extremesSkipNull) {
    return args.map((arg) => (arg.kind === 'number' ? arg : call('coalesce', arg, ...args.filter((a) => a !== arg))));
  }
  return args;
}

export function writeCall(w: Writer, e: CallNode, quoteName: (name: string, afterDot?: boolean) => string): string {
  if (isVerbatim(w)) {
    const named = Object.entries(e.named ?? {}).map(([key, arg]) => `${quoteName(key)} => ${w.value(arg)}`);
    const name = e.name
      .split('.')
      .map((part, at) => quoteName(part, at > 0))
      .join('.');
    return `${name}(${[...e.args.map(w.value), ...named].join(', ')})`;
  }
  if (e.named) throw cannotSay(w, `the named arguments of ${e.name}()`);
  if (e.name === 'extract') return writeExtract(w, e.args);
  const { templates, functions = [] } = w.rules;
  const key = [`${e.name}/${e.args.length}`, e.name].find((candidate) => Object.hasOwn(templates, candidate));
  if (key) return fill(templates[key] ?? '', argumentsOf(w, e).map(w.value));
  if (functions.includes(e.name)) return `${e.name}(${argumentsOf(w, e).map(w.value).join(', ')})`;
  const plainer = plainerCall(e);
  if (!plainer) throw cannotSay(w, `${e.name}() with ${e.args.length} argument${e.args.length === 1 ? '' : 's'}`);
  return w.value(plainer);
}
