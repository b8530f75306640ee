import type { Rejection } from '../../dialects/connection.ts';
import { domainTest } from '../pattern/domain-test.ts';
import { patternSpace } from '../pattern/space.ts';
import { toPattern } from '../pattern/translate.ts';
import { type ColumnPlan, ownColumns, type TablePlan, writtenColumns } from '../plan/plan.ts';
import { valuesAmong } from '../plan/tables/hints.ts';
import { streamKey } from '../random/hash.ts';
import { RandomStream } from '../random/random.ts';
import { DISAGREE_FROM } from '../rows/step.ts';
import { formatTimestamp, SECONDS_PER_DAY } from '../schema/calendar.ts';
import { isNumeric, isTemporal } from '../schema/column-type.ts';
import { integerValue } from '../schema/decimal-text.ts';
import { SeederError } from '../schema/errors.ts';
import type { Row, Value } from '../schema/value.ts';
import { codeBehind, suspectsOf } from './suspects.ts';

/** Another value for a cell, given the drawn one, the row's position and the row. `default` leaves the column out. */
export type Change = ((drawn: Value, position: number, row: Row) => Value) | 'default';

/** A way to make a refused row differently. */
export interface Variation {
  /** Above 0, the whole row is drawn again. */
  salt: number;
  /** By the column's place among the written ones. */
  changes: ReadonlyMap<number, Change>;
}

export const AS_DRAWN: Variation = { salt: 0, changes: new Map() };

const EARLY_SALTS = 3;
const MOST_RELATED = 2;
const LITERAL = /'((?:[^']|'')*)'|(?<![\w.$])(-?\d+(?:\.\d+)?)(?![\w.])/g;
const LOOKS_LIKE_PATTERN = /^\^|\$$|\[[^\]]+\][*+{]|\\[dw]/;

function literalsOf(code: string): string[] {
  return [...code.replace(/--.*$/gm, '').matchAll(LITERAL)].flatMap(([, text, number]) => {
    if (number !== undefined) return [number, String(Number(number) + 1), String(Number(number) - 1)];
    // A list may stand in one string, as in '{a,b}'.
    return /^\{[\w, ]+\}$/.test(text) ? text.slice(1, -1).split(/, ?/) : [text.replaceAll("''", "'")];
  });
}

function patternChanges(literals: string[], { name }: ColumnPlan): Change[] {
  const stream = new RandomStream(streamKey('repair', name));
  return literals.flatMap((literal): Change[] => {
    const isLike = /^[^%\s]+%$|^%[^%\s]+%?$/.test(literal);
    if (isLike) return [(_, position) => literal.replace('%', String(position + 1)).replaceAll('%', '')];
    if (!LOOKS_LIKE_PATTERN.test(literal)) return [];
    try {
      const texts = patternSpace(toPattern('regex', literal));
      return [(_, position) => texts.draw(stream.seek(position))];
    } catch (error) {
      if (error instanceof SeederError) return [];
      throw error;
    }
  });
}

function commonValues({ type, domain }: ColumnPlan): string[] {
  if (domain.values ?? type.labels) return (domain.values ?? type.labels ?? []).map(String);
  if (isNumeric(type) || type.kind === 'boolean') return ['1', '0'];
  if (type.kind === 'json' || type.kind === 'text') return ['{}', '[]', ''];
  const today = Math.floor(Date.now() / 1000 / SECONDS_PER_DAY);
  if (isTemporal(type)) return [0, 30, -30].map((days) => formatTimestamp((today + days) * SECONDS_PER_DAY));
  return type.kind === 'array' ? ['{}'] : [];
}

function valueChanges(column: ColumnPlan, literals: string[]): Change[] {
  const { type, domain } = column;
  const fits = domainTest(type, domain);
  const candidates =
    type.kind === 'text'
      ? literals.filter(
          (text) => !/\s.*\s|%/.test(text) && !LOOKS_LIKE_PATTERN.test(text) && Number.isNaN(Number(text)),
        )
      : literals;
  const constants = [...valuesAmong(candidates, type), ...valuesAmong(commonValues(column), type)].filter(
    (value) => value !== null && fits(value),
  );
  const changes = constants.map(
    (value): Change =>
      () =>
        value,
  );
  if (type.kind === 'integer') changes.push((_, position) => position + 1);
  if (type.kind !== 'text') return changes;
  const reworded =
    (reword: (text: string) => string): Change =>
    (drawn) =>
      typeof drawn === 'string' ? reword(drawn) : drawn;
  const plain = reworded((text) => text.toLowerCase().replace(/[^a-z0-9]/g, ''));
  return [...patternChanges(literals, column), ...changes, plain, reworded((text) => text.toUpperCase())];
}

/** A value made from another suspect's: the same, or a key that has it in its high bits or digits. */
function derivedChanges({ type }: ColumnPlan, others: [number, ColumnPlan][], literals: string[]): Change[] {
  const alike = others.filter(([, other]) => other.type.kind === type.kind).slice(0, MOST_RELATED);
  const numbers = [...new Set(literals.filter((text) => /^\d{1,12}$/.test(text)))].slice(0, 1).map(BigInt);
  const factors = type.kind === 'integer' ? numbers.flatMap((n) => (n < 63n ? [1n << n, n] : [n])) : [];
  return alike.flatMap(([slot]): Change[] => [
    (_, __, row) => row[slot],
    ...factors.map(
      (factor): Change =>
        (drawn, position, row) =>
          row[slot] === null ? drawn : integerValue(BigInt(String(row[slot])) * factor + BigInt(position + 1)),
    ),
  ]);
}

/** Each entry changes one column, or the columns of one reference together. A user's own choice is never changed. */
function changesFor(
  plan: TablePlan,
  column: ColumnPlan,
  suspects: ColumnPlan[],
  literals: string[],
): Map<number, Change>[] {
  const written = writtenColumns(plan);
  const mayBeNull = ({ domain }: ColumnPlan): boolean => domain.nulls !== 'never';
  const { source } = column;
  if (column.chosen) return [];
  if (source.kind === 'reference') {
    const reference = plan.references.find(({ name }) => name === source.reference);
    const own = written.filter(
      (each) => reference && !reference.chosen && ownColumns(reference).includes(each.name) && mayBeNull(each),
    );
    return own.length > 0 ? [new Map(own.map((each) => [written.indexOf(each), () => null]))] : [];
  }
  const stored = plan.table.columns.find(({ name }) => name === column.name);
  const changes: Change[] = source.kind === 'serial' ? [] : valueChanges(column, literals);
  const others = [...written.entries()].filter(([, other]) => other !== column && suspects.includes(other));
  changes.push(...derivedChanges(column, others, literals));
  if (stored?.default !== undefined || stored?.identity || (!mayBeNull(column) && plan.table.triggers))
    changes.push('default');
  if (mayBeNull(column)) changes.push(() => null);
  return changes.map((change) => new Map([[written.indexOf(column), change]]));
}

/** Ways to get past one refusal, on top of `base`. Those that keep most of the row come first. It never ends. */
export function* variationsOf(plan: TablePlan, rejection: Rejection, base: Variation): Generator<Variation, never> {
  const changed = (...changes: ReadonlyMap<number, Change>[]): Variation => ({
    salt: base.salt,
    changes: new Map([base.changes, ...changes].flatMap((each) => [...each])),
  });
  for (let salt = 1; salt <= EARLY_SALTS; salt++) yield { ...base, salt: base.salt + salt };
  const literals = literalsOf(codeBehind(plan, rejection));
  const lists = suspectsOf(plan, rejection)
    .map((column, _, suspects) => changesFor(plan, column, suspects, literals))
    .filter((list) => list.length > 0);
  const random = new RandomStream(streamKey('repair', plan.table.id)).seek(base.changes.size);
  // One column's long list must not keep the others waiting.
  for (let round = 0; lists.some((list) => round < list.length); round++) {
    for (const list of lists) if (round < list.length) yield changed(list[round]);
    if (round !== 2) continue;
    for (const list of lists) if (list.length > 3) yield changed(list[list.length - 1]);
    if (lists.length > 1) yield changed(...lists.map((list) => list[list.length - 1]));
  }
  for (let salt = EARLY_SALTS + 1; ; salt++) {
    // Every other draw is free to take parents that belong to different owners.
    yield { ...base, salt: base.salt + salt + (salt % 2) * DISAGREE_FROM };
    if (lists.length > 1)
      yield {
        ...changed(...lists.filter(() => random.bool(0.6)).map((list) => random.pick(list))),
        salt: base.salt + salt,
      };
  }
}
