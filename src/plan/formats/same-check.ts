import type { Expression } from '../../expression/ast.ts';
import { compileCondition } from '../../expression/compile.ts';
import { parseExpression } from '../../expression/parse.ts';
import { columnsOf } from '../../expression/walk.ts';
import { RandomStream } from '../../random/random.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Column } from '../../schema/table.ts';
import type { Value } from '../../schema/value.ts';
import { sameNames } from '../draft.ts';
import type { PlanRequest } from '../request.ts';
import { literalsIn, valuesAmong } from '../tables/hints.ts';

type Trial = Record<string, Value>;

const TRIALS = 400;
const LONGEST_TEXT = 1000;
const ORDINARY = ['0', '1', '', 'a', 'A', ' a', 'true', 'false', '2000-01-01', '2000-01-02', '12:00:00', '{}', '[]'];

/** A constant, and the values on each side of it, as a bound and as a length. */
function around(literal: string): string[] {
  const number = Number(literal);
  if (literal === '' || !Number.isFinite(number)) return [literal, literal.replace(/[%_^$*]/g, '')];
  const near = [number - 1, number, number + 1];
  const lengths = near.filter((length) => length > 0 && length <= LONGEST_TEXT);
  return [literal, String(-number), ...near.map(String), ...lengths.map((length) => 'a'.repeat(length))];
}

function outcomeOf(condition: (row: Trial) => boolean | null, row: Trial): boolean | undefined {
  try {
    return condition(row) !== false;
  } catch (error) {
    if (error instanceof SeederError) return undefined;
    throw error;
  }
}

function agree(pair: Expression[], columns: Column[], { rules, now }: PlanRequest): boolean {
  const [one, other] = pair.map((expression) =>
    compileCondition<Trial>(expression, {
      rules,
      now,
      column(name) {
        const type = columns.find((column) => column.name === name)?.type;
        return type && { type, evaluate: (row) => row[name] };
      },
    }),
  );
  const texts = [...new Set([...pair.flatMap(literalsIn).flatMap(around), ...ORDINARY])];
  const values = columns.map(({ type }) => [null, ...texts.flatMap((text) => valuesAmong([text], type))]);
  const stream = new RandomStream([1, 1]);
  return Array.from({ length: TRIALS }).every((_, trial) => {
    const random = stream.seek(trial);
    const row = Object.fromEntries(columns.map(({ name }, at) => [name, random.pick(values[at])]));
    const outcomes = [outcomeOf(one, row), outcomeOf(other, row)];
    return outcomes.includes(undefined) || outcomes[0] === outcomes[1];
  });
}

/**
 * Servers rename and reword a CHECK, so two count as one if they read the same columns and agree on values around
 * their constants. Nothing where one of them cannot be evaluated.
 */
export function isSameCheck(texts: [string, string], columns: Column[], request: PlanRequest): boolean | undefined {
  if (texts[0] === texts[1]) return true;
  try {
    const names = columns.map(({ name }) => name);
    const pair = texts.map((text) => parseExpression(text, request.rules, names));
    const [read, otherRead] = pair.map(columnsOf);
    const tried = columns.filter(({ name }) => read.includes(name));
    return sameNames(read, otherRead) && agree(pair, tried, request);
  } catch (error) {
    if (error instanceof SeederError) return undefined;
    throw error;
  }
}
