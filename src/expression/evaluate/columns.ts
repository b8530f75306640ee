import type { ColumnType } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import { trimSpaces } from '../values/text.ts';
import { apply, convert, type Node } from './apply.ts';
import { textWriter } from './as-text.ts';
import { type Builder, type Site, UnsupportedExpression } from './operation.ts';
import { type Affinity, affinityOf, isNumberText, numberPrefix, taggedNumber } from './storage.ts';
import { arrayType, BIGINT, BYTES, DYNAMIC, FLOAT, isCounted, LITERAL, NULL_TYPE, TEXT } from './types.ts';

const BINARY_COLLATIONS = /^(c|posix|binary|ucs_basic|c\.utf-?8|.*_bin2?|.*_cs(_as)?)$/;
const CASELESS_COLLATIONS = /^(nocase|.*_ci(_a[is])?)$/;

function mapped<C>(node: Node<C>, type: ColumnType, change: (value: Value) => Value): Node<C> {
  const { evaluate } = node;
  return {
    ...node,
    type,
    evaluate(context) {
      const value = evaluate(context);
      return value === null ? null : change(value);
    },
  };
}

const comparedAs = (affinity: Affinity): Node<never>['affinity'] =>
  affinity === 'text' || affinity === 'blob' ? affinity : 'numeric';

/** What a column with this affinity makes of the values that are written to it. */
function storedByAffinity<C>(column: Node<C>, site: Site): Node<C> {
  const { type } = column;
  const affinity = affinityOf(type);
  const node = { ...column, affinity: comparedAs(affinity) };
  const text = { ...TEXT, caseInsensitive: type.caseInsensitive };
  if (type.kind === 'bytes') return { ...node, type: BYTES };
  if (isCounted(type)) {
    if (affinity === 'text') return mapped(node, text, textWriter(type, site.rules));
    if (affinity === 'real' || (affinity === 'blob' && type.kind === 'float')) return mapped(node, FLOAT, Number);
    if (type.kind === 'integer') return { ...node, type: BIGINT };
    if (type.kind === 'boolean') return mapped(node, BIGINT, Number);
    return mapped(node, DYNAMIC, (value) => taggedNumber(String(value), true));
  }
  if (node.affinity !== 'numeric' || type.kind !== 'text' || type.caseInsensitive) return { ...node, type: text };
  return mapped(node, DYNAMIC, (value) =>
    isNumberText(String(value)) ? taggedNumber(String(value).trim(), affinity !== 'real') : ['text', value],
  );
}

/** A column as the database sees it, once the value is stored. */
export function columnNode<C>(column: Node<C>, site: Site): Node<C> {
  const { type } = column;
  const node: Node<C> = { type, collation: 'column', evaluate: column.evaluate.bind(column) };
  if (site.rules.storageClasses) return storedByAffinity(node, site);
  if (!site.rules.storedForms) return node;
  if (type.kind === 'float' && type.precision === 24)
    return mapped(node, type, (value) => Math.fround(value as number));
  return type.kind === 'text' && type.fixedLength ? mapped(node, type, (value) => trimSpaces(String(value))) : node;
}

/** Text as the integer or float that it starts with. */
export function storageNumber(preferInteger: boolean): Builder {
  return ([{ type }], { rules }) => {
    if (isCounted(type) || type === NULL_TYPE) return { type, run: (value: Value) => value };
    const write = textWriter(type, rules);
    return { type: DYNAMIC, run: (value: Value) => taggedNumber(numberPrefix(write(value)) ?? '0', preferInteger) };
  };
}

export function castNode<C>(node: Node<C>, to: ColumnType, site: Site): Node<C> {
  if (site.rules.storageClasses && to.kind !== 'interval') {
    const affinity = affinityOf(to);
    const type = { integer: BIGINT, text: TEXT, blob: BYTES, real: FLOAT, numeric: undefined }[affinity];
    const cast = type ? convert(node, type, site) : apply(storageNumber(true), [node], site);
    const kept = type === TEXT && node.collation ? { ...TEXT, caseInsensitive: node.type.caseInsensitive } : cast.type;
    return { ...cast, type: kept, affinity: comparedAs(affinity) };
  }
  // A type that is only a name here is an enum or a domain, and a constant takes the type of what it meets.
  if (to.kind === 'unknown' && node.constant !== undefined && !/^"?reg/.test(to.declared)) return node;
  if (to.element?.kind === 'unknown' && node.constant !== undefined) {
    return node.type === LITERAL ? convert(node, arrayType(LITERAL), site) : node;
  }
  if (to.kind === 'unknown') throw new UnsupportedExpression(`The type ${to.declared} is not known.`);
  return { ...convert(node, to, site), collation: undefined, unrounded: undefined };
}

export function collateNode<C>(node: Node<C>, collation: string, site: Site): Node<C> {
  const name = collation.toLowerCase();
  const caseInsensitive = CASELESS_COLLATIONS.test(name);
  if (name === 'default' || isCounted(node.type)) return node;
  if (!caseInsensitive && !BINARY_COLLATIONS.test(name)) {
    throw new UnsupportedExpression(`The collation ${collation} is not known.`);
  }
  const text = convert(node, TEXT, site);
  return { ...text, type: { ...TEXT, caseInsensitive }, collation: 'explicit', affinity: node.affinity };
}
