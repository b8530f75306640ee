import { isIndependent, type TablePlan } from '../plan/plan.ts';
import { Permutation } from '../random/permutation.ts';
import { RandomStream } from '../random/random.ts';
import { Candidates } from './candidates.ts';
import { type ColumnStep, columnStep } from './column-step.ts';
import { Combination, type DigitSources } from './combination.ts';
import type { TableContext } from './context.ts';
import { wholeNumbers } from './counted-value.ts';
import { referenceStep } from './reference-step.ts';
import { once, Stage, type Step, stepId } from './step.ts';

/** The first rows take the scenarios in turn, so that each shows up even in a small table. */
function groupStep(table: TableContext, at: number): Step {
  const { scenarios, columns } = table.plan.groups[at];
  const key = table.key('scenario', ...columns);
  const stream = new RandomStream(key);
  const turns = new Permutation(scenarios.length, key);
  return {
    id: stepId.group(at),
    needs: [],
    stage: Stage.own,
    reach: columns.some((name) => table.column(name).chosen) ? 'near' : 'far',
    run(frame, attempt) {
      const takesTurn = attempt === 0 && frame.index < scenarios.length;
      frame.branches[at] = takesTurn
        ? turns.at(frame.index)
        : stream.seek(frame.index, attempt).int(0, scenarios.length - 1);
      return undefined;
    },
  };
}

function combinationsOf(table: TableContext, sources: DigitSources): Combination[] {
  const combinations: Combination[] = [];
  const add = (combination: Combination, reason: string): void => {
    combinations.push(combination);
    table.limits.push(() => ({ rows: combination.capacity(), reason }));
  };
  for (const { name, strategy, columns } of table.plan.keys) {
    if (strategy.method !== 'combined') continue;
    const reason = `${name} allows no more different values of (${columns.join(', ')})`;
    add(new Combination(table, name, strategy.leader, strategy.digits, sources), reason);
  }
  const counted = table.plan.references.find((reference) => reference.per);
  if (counted && !combinations.some(({ leader }) => leader === counted)) {
    add(
      new Combination(table, counted.name, counted.name, undefined, sources),
      `each row of ${counted.parent} has its children`,
    );
  }
  return combinations;
}

function ordinalStep(table: TableContext, name: string, ordinalAt: (position: number) => number): Step {
  const column = table.column(name);
  const numbers = wholeNumbers(column, undefined);
  const slot = table.slotOf(name);
  return {
    id: stepId.column(name),
    needs: [],
    stage: Stage.own,
    column,
    run(frame) {
      frame.slots[slot] = numbers.at(Math.max(0, ordinalAt(frame.position)));
      return undefined;
    },
  };
}

function needsParents({ table, references }: TablePlan): TablePlan['references'] {
  return references.filter((reference) => !reference.optional && !reference.guessed && reference.parent !== table.id);
}

/** Every step of a table. Their limits are added to the context. */
export function stepsOf(table: TableContext): Step[] {
  const { plan } = table;
  const candidates = new Map(
    plan.references.map((reference) => [reference.name, once(() => new Candidates(table, reference))]),
  );
  const candidatesOf = (name: string): Candidates => (candidates.get(name) as () => Candidates)();
  for (const reference of needsParents(plan)) {
    table.limits.push(() => {
      const { parent, all } = candidatesOf(reference.name);
      const lack = parent.count === 0 ? 'which is empty' : `none of whose keys fit ${reference.columns.join(', ')}`;
      const reason = `${reference.name} needs a row of ${reference.parent}, ${lack}`;
      const hasNone = parent.count === 0 || (isIndependent(reference, table.id) && all().size === 0);
      return { rows: hasNone ? 0 : Number.POSITIVE_INFINITY, reason, lacksParent: hasNone };
    });
  }

  const columnSteps = new Map<string, ColumnStep>();
  const combinations = combinationsOf(table, {
    candidates: candidatesOf,
    valueCount: (name) => (columnSteps.get(name)?.space() ?? wholeNumbers(table.column(name), undefined)).size,
  });
  const decided = new Map<string, (position: number) => number>();
  for (const combination of combinations) {
    if (combination.leader)
      decided.set(`reference ${combination.leader.name}`, (position) => combination.leaderAt(position));
    for (const [at, digit] of combination.digits.entries()) {
      decided.set(Object.entries(digit)[0].join(' '), (position) => combination.digitAt(position, at));
    }
  }

  const columns = table.columns
    .filter(({ source }) => source.kind !== 'reference')
    .map((column) => {
      const ordinalAt = decided.get(`ordinal ${column.name}`);
      if (ordinalAt) return ordinalStep(table, column.name, ordinalAt);
      const digitAt = decided.get(`column ${column.name}`);
      const step = columnStep(table, column, digitAt && ((frame) => digitAt(frame.position)));
      columnSteps.set(column.name, step);
      return step;
    });
  const references = plan.references.map((reference) =>
    referenceStep(
      table,
      reference,
      candidates.get(reference.name) as () => Candidates,
      decided.get(`reference ${reference.name}`),
    ),
  );
  return [...plan.groups.map((_, at) => groupStep(table, at)), ...references, ...columns];
}
