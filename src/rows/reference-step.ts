import { createDistribution } from '../generators/instance.ts';
import { isIndependent, ownColumns, type ReferencePlan } from '../plan/plan.ts';
import { streamKey } from '../random/hash.ts';
import { Permutation } from '../random/permutation.ts';
import { type Random, RandomStream } from '../random/random.ts';
import { ScatteredRuns } from '../random/runs.ts';
import type { Candidates } from './candidates.ts';
import type { TableContext } from './context.ts';
import type { Pool } from './grouping.ts';
import { anyValue } from './inferred-value.ts';
import {
  DISAGREE_FROM,
  type Frame,
  type Misfit,
  NO_PARENT,
  NULL_FROM,
  once,
  Stage,
  type Step,
  stepId,
} from './step.ts';

type Chooser = (frame: Frame, attempt: number) => number;

/** From this attempt on, parents are equally likely. */
const UNIFORM_FROM = 3;
const TREE_PROBES = 64;
const MOST_ROOTS = 20;
const ROWS_PER_ROOT = 25;

/** What the row's scenario says of the reference: it must be NULL, it must not be, or it is free. */
function nullRule(table: TableContext, reference: ReferencePlan): (frame: Frame) => 'always' | 'never' | undefined {
  const columns = ownColumns(reference);
  if (!reference.late && columns.some((name) => table.column(name).domain.nulls === 'always')) return () => 'always';
  if (!reference.optional) return () => 'never';
  const group = Math.max(-1, ...columns.map((name) => table.groupOf(name)));
  if (group < 0 || reference.late) return () => undefined;
  const rules = table.plan.groups[group].scenarios.map(({ domains }) => {
    const said = columns.map((name) => (domains[name] ?? table.column(name).domain).nulls);
    if (said.includes('always')) return 'always';
    return said.every((rule) => rule === 'never') ? 'never' : undefined;
  });
  return (frame) => rules[frame.branches[group]];
}

function poolChooser(table: TableContext, reference: ReferencePlan, candidates: () => Candidates): Chooser {
  const { registry, logger } = table.run.environment;
  const quantile = createDistribution(registry, reference.distribution, logger);
  const key = table.key(reference.name, 'parent');
  const stream = new RandomStream(key);
  // Keyed by the parent alone, so that a parent who is busy in one table is busy in the others.
  const rankKey = streamKey(
    table.run.plan.seed,
    reference.parent,
    'ranks',
    ...(isRepeated(table, reference) ? [reference.name] : []),
  );
  const covers = reference.covering && isIndependent(reference, table.id);
  const runs = once(
    () => new ScatteredRuns({ parents: candidates().all().size, total: table.total, quantile, covering: true, key }),
  );
  let ranked: Pool | undefined;
  let ranks: Permutation;
  const pick = (pool: Pool, random: Random, attempt: number): number => {
    if (pool.size === 1) return pool.at(0);
    if (attempt >= UNIFORM_FROM) return pool.at(random.int(0, pool.size - 1));
    if (pool !== ranked) [ranked, ranks] = [pool, new Permutation(pool.size, rankKey, pool.variant)];
    return pool.at(ranks.at(Math.floor(quantile(random.float(), pool.size) * pool.size)));
  };
  return (frame, attempt) => {
    const pool = candidates().poolFor(frame, attempt < DISAGREE_FROM);
    if (pool.size === 0) return NO_PARENT;
    if (covers && attempt === 0) return pool.at(runs().parentOf(frame.position));
    if (attempt === DISAGREE_FROM && frame.counted && reference.agreements.length > 0) {
      table.notes.add(
        `Some rows' ${reference.columns.join(', ')} found no parent under the row's own ${reference.agreements[0].ancestor}.`,
      );
    }
    return pick(pool, stream.seek(frame.index, attempt), attempt);
  };
}

function isRepeated(table: TableContext, reference: ReferencePlan): boolean {
  return table.plan.references.find(({ parent }) => parent === reference.parent) !== reference;
}

/** Parents are earlier rows, so the rows form trees. */
function treeChooser(table: TableContext, reference: ReferencePlan, candidates: () => Candidates): Chooser {
  const stream = new RandomStream(table.key(reference.name, 'parent'));
  const probes = reference.shared.length + reference.agreements.length > 0 ? TREE_PROBES : 4;
  return (frame, attempt) => {
    const random = stream.seek(frame.index, attempt);
    // Early rows are likelier, which keeps the trees shallow and bushy.
    const start = Math.floor(random.float() ** (attempt < UNIFORM_FROM ? 2 : 1) * frame.place);
    for (let probe = 0; probe < Math.min(probes, frame.place); probe++) {
      const place = (start + probe) % frame.place;
      if (candidates().matches(frame, place, true)) return place;
    }
    return NO_PARENT;
  };
}

/** `fixed` gives the parent where a key has already decided it. */
export function referenceStep(
  table: TableContext,
  reference: ReferencePlan,
  candidates: () => Candidates,
  fixed?: (position: number) => number,
): Step {
  const at = table.referenceAt(reference.name);
  const isSelf = reference.parent === table.id && !reference.late;
  const own = ownColumns(reference).map((name) => {
    const column = table.column(name);
    const part = reference.columns.indexOf(name);
    const nullable = reference.late || column.domain.nulls !== 'never';
    return { part, nullable, slot: table.slotOf(name), any: once(() => anyValue(table, column, column.domain, 'any')) };
  });
  const free = (isSelf ? treeChooser : poolChooser)(table, reference, candidates);
  // A row that the database refused may need other parents than those it was dealt.
  const choose: Chooser = (frame, attempt) =>
    fixed && (frame.salt === 0 || reference.per) ? fixed(frame.position) : free(frame, attempt);
  const ruleFor = nullRule(table, reference);
  const nullStream = new RandomStream(table.key(reference.name, 'nulls'));
  const roots = isSelf && !reference.chosen ? Math.min(MOST_ROOTS, Math.ceil(table.plan.wanted / ROWS_PER_ROOT)) : 0;
  const selfSlots = isSelf ? reference.parentColumns.map((name) => table.slotOf(name)) : [];
  const lacking: Misfit = { problem: `finds no row of ${reference.parent} to point at` };
  const wantsNull = (frame: Frame, attempt: number): boolean =>
    attempt >= NULL_FROM ||
    frame.place < roots ||
    (reference.nulls > 0 && nullStream.seek(frame.index, attempt).bool(reference.nulls));

  const leaveNull = (frame: Frame, attempt: number): undefined => {
    frame.parents[at] = NO_PARENT;
    for (const { slot, nullable, any } of own) frame.slots[slot] = nullable ? null : (any()(frame, attempt) ?? null);
    return undefined;
  };
  const groups = ownColumns(reference).map((name) => table.groupOf(name));
  // A root that may not be NULL points at itself.
  const ownKey = isSelf && !reference.optional ? reference.parentColumns.map((name) => table.stepOf(name)) : [];
  const mayLack = !reference.optional && !isSelf && !isIndependent(reference, table.id);
  return {
    id: stepId.reference(reference.name),
    needs: [
      ...reference.shared.map((name) => table.stepOf(name)),
      ...reference.agreements.flatMap(({ via }) => (via === undefined ? [] : [stepId.reference(via)])),
      ...groups.filter((group) => group >= 0 && !reference.late).map(stepId.group),
      ...ownKey,
    ],
    loose: ownKey.filter((id) => !reference.shared.some((name) => table.stepOf(name) === id)),
    stage: reference.late ? Stage.late : Stage.own,
    reach: fixed ? undefined : 'far',
    fallible: !fixed && !reference.late && (groups.some((group) => group >= 0) || mayLack),
    run(frame, attempt) {
      const rule = ruleFor(frame);
      if (rule === 'always' || (rule === undefined && wantsNull(frame, attempt))) return leaveNull(frame, attempt);
      if (reference.shared.length > 0 && (rule === undefined || own.length === 0) && candidates().isVoid(frame)) {
        return leaveNull(frame, attempt);
      }
      const place = choose(frame, attempt);
      frame.parents[at] = place;
      if (place !== NO_PARENT) {
        const { values } = candidates();
        for (const { slot, part } of own) frame.slots[slot] = values[part](place);
      } else if (isSelf && !reference.optional) {
        frame.parents[at] = frame.place;
        for (const { slot, part } of own) frame.slots[slot] = frame.slots[selfSlots[part]];
      } else {
        leaveNull(frame, attempt);
        // Nothing enforces a guessed reference, so it does without a parent.
        if (rule === 'never' && !(reference.guessed && candidates().all().size === 0)) return lacking;
      }
      return undefined;
    },
  };
}
