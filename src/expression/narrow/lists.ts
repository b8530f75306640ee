import { type ColumnType, isNumeric, isTemporal } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import type { Expression } from '../ast.ts';
import { constantOf, type Inversion, probeOf, type Setting, textOf } from './setting.ts';
import { isColumn, membershipOf } from './shapes.ts';

const RESPELLINGS = /^(lower|upper|btrim|ltrim|rtrim)$/;
const ONE_SPELLING = /^(text|uuid|bytes|bit)$/;

/** The column under casts and functions that leave some of its values as they are. */
function isRespelled(e: Expression): boolean {
  if (e.kind === 'cast' || e.kind === 'collate') return isRespelled(e.operand);
  return e.kind === 'column' || (e.kind === 'call' && RESPELLINGS.test(e.name) && isRespelled(e.args[0]));
}

function listedValue(e: Expression, type: ColumnType, setting: Setting): Value | undefined {
  if (type.kind === 'json') return textOf(e, setting);
  // The evaluator need not know a type for its literals to be written as they stand.
  return constantOf(e, setting, type) ?? (e.kind === 'cast' ? constantOf(e.operand, setting, type) : undefined);
}

/** `=`, `<>`, IN and NOT IN with constants. */
export const invertList: Inversion = ({ test, want, type, setting }) => {
  const member = membershipOf(test, want);
  if (!member) return undefined;
  const plain = isColumn(member.term, type);
  if (!plain && (isNumeric(type) || isTemporal(type) || !isRespelled(member.term))) return undefined;
  const listed = member.list.map((item) => listedValue(item, type, setting));
  const values = listed.filter((value) => value !== undefined && value !== null);
  const probe = probeOf(test, setting);
  if (member.inside) {
    const passing = values.filter((value) => (probe ? probe(value) === want : plain));
    return passing.length > 0 || (plain && values.length === listed.length) ? [{ values: passing }] : undefined;
  }
  if (!plain || values.length < listed.length) return undefined;
  if (type.kind === 'array') return values.every((value) => `${value}` === '') ? [{ length: { min: 1 } }] : undefined;
  const exact = isNumeric(type) || isTemporal(type) || ONE_SPELLING.test(type.kind);
  if (!exact && !(type.kind === 'json' && values.every((value) => /^(\{\}|\[\]|null|"")$/.test(`${value}`)))) {
    return undefined;
  }
  // A constant that the type rounds, as in `n <> 1.5`, rules out nothing.
  const excluded = values.filter((value) => value !== '' && probe?.(value) !== want);
  return [{ ...(values.includes('') && { length: { min: 1 } }), ...(excluded.length > 0 && { excluded }) }];
};
