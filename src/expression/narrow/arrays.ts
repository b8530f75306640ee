import type { Domain } from '../../schema/domain.ts';
import { operation } from '../syntax/operators.ts';
import { compact } from './intersect.ts';
import { type Atom, constantOf, type Inversion, isConstant } from './setting.ts';
import { isColumn } from './shapes.ts';

const elementsIn = (domain: Domain): Domain => ({ element: { ...domain, nulls: 'never' } });

/** What an array's elements may be. `invert` solves a condition on one element. */
export function invertElements(atom: Atom, invert: Inversion): Domain[] | undefined {
  const { test, want, type, column, setting } = atom;
  const { element } = type;
  if (type.kind !== 'array' || !element) return undefined;
  if (test.kind === 'quantified' && isColumn(test.array, type) && isConstant(test.left)) {
    const slots = new Map([[column, { type: element, domain: {} }]]);
    const each = operation(test.operator, test.left, { kind: 'column', name: column });
    const domains = invert({ test: each, want, column, type: element, setting: { ...setting, slots } });
    // Where one element would do, all of them do it, but there must be one.
    const length = test.all === want ? undefined : { min: 1 };
    return domains?.map((domain) => compact({ ...elementsIn(domain), length }));
  }
  if (test.kind === 'is' && want && test.operand.kind === 'call' && test.operand.name === 'array_position') {
    const [array, sought] = test.operand.args;
    const value = isColumn(array, type) ? constantOf(sought, setting) : undefined;
    return value === undefined ? undefined : [elementsIn(value === null ? {} : { excluded: [value] })];
  }
  if (test.kind !== 'binary' || !/^(<@|@>|&&)$/.test(test.operator)) return undefined;
  const onLeft = isColumn(test.left, type);
  if (!onLeft && !isColumn(test.right, type)) return undefined;
  const list = constantOf(onLeft ? test.right : test.left, setting, type);
  if (!Array.isArray(list) || list.includes(null)) return undefined;
  if (test.operator === '&&') {
    return [want ? { ...elementsIn({ values: list }), length: { min: 1 } } : elementsIn({ excluded: list })];
  }
  const within = (test.operator === '<@') === onLeft;
  if (within) return want ? [elementsIn({ values: list })] : undefined;
  return want ? [{ values: [list] }] : list.length > 0 ? [elementsIn({ excluded: list })] : [];
}
