import { ANY_CHARACTER } from '../../pattern/combine.ts';
import { quoteText } from '../../pattern/translate.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import type { Domain } from '../../schema/domain.ts';
import type { CallNode, Expression } from '../ast.ts';
import { columnsOf } from '../walk.ts';
import { compact } from './intersect.ts';
import { invertOrder } from './ordered.ts';
import { type Atom, constantOf, type Inversion, isConstant, textOf } from './setting.ts';
import { findNode, isColumn, replaceNode } from './shapes.ts';
import { matching, notBlank, unchangedBy, viewOf } from './text.ts';

/** Inclusive; without `max` it has no end. */
interface Span {
  min: number;
  max?: number;
}

const COUNT: ColumnType = { kind: 'integer', declared: 'bigint', min: '0', max: String(2 ** 31) };
const MEASURES = /^((octet_|bit_|array_|jsonb?_array_|json_)?length|cardinality|array_(upper|ndims)|strpos)$/;

/** The results of the measure that make the atom come out right. */
function spansOf(atom: Atom, measure: Expression): Span[] | undefined {
  const column = `${atom.column} measured`;
  const test = replaceNode(atom.test, measure, { kind: 'column', name: column });
  if (columnsOf(test).length > 1) return undefined;
  const setting = { ...atom.setting, slots: new Map([[column, { type: COUNT, domain: {} }]]) };
  // Alone, a number is a condition that holds unless it is zero.
  const truthy: Expression = { kind: 'compare', operator: '<>', left: test, right: { kind: 'number', text: '0' } };
  const [domain] =
    invertOrder({ ...atom, test: test.kind === 'column' ? truthy : test, column, type: COUNT, setting }) ?? [];
  if (!domain) return undefined;
  return (domain.ranges ?? [{}]).map(({ min = 0, max }) => compact({ min: +min, max: max === undefined ? max : +max }));
}

function inBytes({ min, max }: Span): Span {
  return compact({ min: Math.ceil(min / 8), max: max === undefined ? max : Math.floor(max / 8) });
}

function positionDomains(atom: Atom, { args }: CallNode, { min, max }: Span): Domain[] | undefined {
  const view = viewOf(args[0], atom);
  const needle = textOf(args[1], atom.setting);
  if (!view || !needle) return undefined;
  const flag = atom.type.caseInsensitive ? { ignoreCase: true } : {};
  const sought = quoteText(needle);
  const absent = min === 0 ? matching(atom, view, { source: sought, ...flag }, false) : [];
  if (max === 0) return absent;
  const notEarlier = min > 1 ? `(?!${ANY_CHARACTER}{0,${min - 2}}${sought})` : '';
  const skipped = `${ANY_CHARACTER}{${Math.max(0, min - 1)},${max === undefined ? '' : max - 1}}`;
  return [...absent, ...matching(atom, view, { source: `^${notEarlier}${skipped}${sought}`, ...flag }, true)];
}

function textDomains(atom: Atom, { name, args }: CallNode, span: Span): Domain[] | undefined {
  const [operand] = args;
  const asBytes = operand.kind === 'cast' && operand.type.kind === 'bytes';
  const view = viewOf(asBytes ? operand.operand : operand, atom);
  if (!view) return undefined;
  const length = name === 'bit_length' ? inBytes(span) : span;
  const size = compact({ length, maxBytes: name === 'length' && !asBytes ? undefined : length.max });
  if (!view.trim || length.min === 0) return [size];
  return [{ ...(length.min === 1 ? notBlank(view) : unchangedBy({ trim: view.trim })), ...size }];
}

function measuredDomains(atom: Atom, measure: CallNode, span: Span): Domain[] | undefined {
  const { name, args } = measure;
  const { type, setting } = atom;
  const [operand] = args;
  if (name === 'strpos') return positionDomains(atom, measure, span);
  if (name.startsWith('json')) {
    const whole = args.length === 1 && (operand.kind === 'cast' ? operand.operand : operand).kind === 'column';
    // Only a JSON column's length counts elements; a text column's counts characters.
    const fits = type.kind === 'json' || (span.min === 0 && span.max === undefined);
    return whole && fits ? [{ json: { types: ['array'] }, length: span }] : undefined;
  }
  if (type.kind === 'text') return textDomains(atom, measure, span);
  if (type.kind === 'json') {
    // The server may print a space after each comma and colon.
    const printed = operand.kind === 'cast' ? operand.operand : operand;
    if (printed.kind !== 'column' || span.min > 1 || name === 'bit_length') return undefined;
    return [span.max === undefined ? {} : { maxBytes: Math.floor((span.max * 2) / 3) }];
  }
  if (!isColumn(operand, type)) return undefined;
  if (type.kind === 'bytes') return [{ length: name === 'bit_length' ? inBytes(span) : span }];
  if (type.kind === 'bit') return name === 'octet_length' ? undefined : [{ length: span }];
  if (type.kind !== 'array') return undefined;
  if (name === 'cardinality') return [{ length: span }];
  // These give NULL for an empty array.
  if (name === 'array_ndims') return span.min <= 1 && span.max !== 0 ? [{ length: { min: 1 } }] : undefined;
  return constantOf(args[1], setting) === 1 ? [{ length: { ...span, min: Math.max(1, span.min) } }] : undefined;
}

/** Conditions on a length, a size or the place of a needle. */
export const invertMeasure: Inversion = (atom) => {
  const measure = findNode(atom.test, (e) => e.kind === 'call' && MEASURES.test(e.name) && !isConstant(e));
  if (measure?.kind !== 'call') return undefined;
  const each = spansOf(atom, measure)?.map((span) => measuredDomains(atom, measure, span));
  return !each || each.includes(undefined) ? undefined : each.flatMap((domains) => domains ?? []);
};
