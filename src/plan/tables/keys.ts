import { columnsOf } from '../../expression/walk.ts';
import type { Exclusion } from '../../schema/table.ts';
import type { ColumnPlan, KeyPlan, KeyStrategy, SearchedPart } from '../plan.ts';
import { combined } from './combined-key.ts';
import { KeyContext, type KeySetting } from './key-context.ts';
import { KeyReader, type ReadKey, underlyingColumn } from './key-parts.ts';
import { rulesOf } from './solve.ts';
import { allowNumber, isDistinct, makeUnique } from './unique-column.ts';

const TIERS = {
  implied: 'construction',
  combined: 'construction',
  searched: 'evaluation',
  database: 'database',
} as const;

function searched({ parts, where, nullsNotDistinct }: ReadKey, existingOnly?: true): KeyStrategy {
  return { method: 'searched', parts, where, nullsNotDistinct, existingOnly };
}

class KeyPlanner {
  private readonly context: KeyContext;
  private readonly reader: KeyReader;
  /** The keys that hold for every row, new or not. */
  private readonly held: ReadKey[] = [];

  constructor(setting: KeySetting) {
    const { member, columns, request } = setting;
    this.context = new KeyContext(setting);
    this.reader = new KeyReader(member.draft, columns, rulesOf(member.draft, request), request.now);
  }

  private plainParts(key: ReadKey): [ColumnPlan, SearchedPart][] {
    return key.parts.flatMap((part) => {
      const name = underlyingColumn(part);
      return name === undefined ? [] : [[this.context.column(name), part]];
    });
  }

  private strategyFor(key: ReadKey): KeyStrategy {
    const { context } = this;
    const signatures = new Set(key.parts.map((part) => JSON.stringify(part)));
    const neverNull = (names: string[]): boolean =>
      names.every((name) => context.column(name).domain.nulls === 'never');
    const smaller = this.held.find(
      ({ parts, columns }) =>
        parts.every((part) => signatures.has(JSON.stringify(part))) && (!key.nullsNotDistinct || neverNull(columns)),
    );
    if (smaller) return { method: 'implied', by: smaller.columns };
    const parts = this.plainParts(key).filter(([{ name }]) => !key.nullsNotDistinct || neverNull([name]));
    let [own] = parts.find(([column, part]) => isDistinct(context, column, part)) ?? [];
    if (!own && !key.exact) return { method: 'database' };
    const together = own ? undefined : combined(context, key);
    if (together) return together;
    if (!own && !(key.partial && context.isSmall)) {
      const alone = key.parts.length === 1 && !key.partial;
      own = parts.find(([column, part]) => makeUnique(context, column, part, alone))?.[0];
    }
    if (own) {
      // Serial numbers start past the highest. A key that cannot be read in full is left to the database.
      const avoidsOthers = !context.hasOthers || own.source.kind === 'serial' || !key.exact;
      return avoidsOthers ? { method: 'implied', by: [own.name] } : searched(key, true);
    }
    for (const [column, part] of parts) allowNumber(context, column, part);
    return searched(key);
  }

  private planOf(key: ReadKey, strategy: KeyStrategy): KeyPlan {
    if (strategy.method !== 'database' && key.exact && !key.partial) this.held.push(key);
    return { name: key.name, columns: key.columns, tier: TIERS[strategy.method], strategy };
  }

  /** Gives the columns of an overlap test spans that never meet. */
  private separates(part: SearchedPart): boolean {
    const columns = columnsOf(part.expression).map((name) => this.context.column(name));
    const isWhole = part.expression.kind === 'column' && columns[0].type.kind === 'range';
    if (
      (!isWhole && columns.length !== 2) ||
      !columns.every(({ source, chosen }) => source.kind === 'span' || (source.kind === 'generator' && !chosen))
    )
      return false;
    for (const [at, column] of columns.entries()) {
      const source = { kind: 'span', part: isWhole ? 'whole' : at === 0 ? 'start' : 'end' };
      Object.assign(column, {
        source,
        label: 'type.value',
        reason: "it may not overlap another row's",
        nulls: 0,
        needs: [],
        ties: undefined,
        notBefore: undefined,
      });
    }
    return true;
  }

  private overlapPart({ part }: Exclusion['parts'][number]): SearchedPart | undefined {
    const read = this.reader.part(part);
    if (read || 'column' in part) return read;
    // Only the names matter, so a range function that is not known in process does no harm.
    const names = this.context.setting.columns.map(({ name }) => ({
      name,
      at: part.expression.search(new RegExp(`\\b${name.replace(/\W/g, '.')}\\b`)),
    }));
    const args = names
      .filter(({ at }) => at >= 0)
      .sort((a, b) => a.at - b.at)
      .map(({ name }) => ({ kind: 'column' as const, name }));
    return { expression: { kind: 'row', items: args } };
  }

  exclusion({ name, parts, where }: Exclusion): KeyPlan {
    const equal = parts.filter(({ operator }) => operator === '=').map(({ part }) => part);
    const key = this.reader.key({ name, parts: equal, where });
    if (equal.length === parts.length) return this.planOf(key, this.strategyFor(key));
    const overlaps = parts.filter(({ operator }) => operator === '&&').flatMap((part) => this.overlapPart(part) ?? []);
    const apart = overlaps.find((part) => this.separates(part));
    const columns = [...new Set([...key.columns, ...overlaps.flatMap(({ expression }) => columnsOf(expression))])];
    const strategy: KeyStrategy = apart
      ? { method: 'implied', by: columnsOf(apart.expression) }
      : { method: 'database' };
    return { name, columns, tier: TIERS[strategy.method], strategy };
  }

  uniqueKeys(): KeyPlan[] {
    const { member, references } = this.context.setting;
    const counted = references.find(({ per }) => per)?.columns ?? [];
    const size = ({ partial, parts, columns }: ReadKey): number =>
      Number(partial) * 1000 + parts.length - Number(counted.some((name) => columns.includes(name))) / 2;
    const keys = member.draft.uniqueKeys.map((key) => this.reader.key(key));
    const inOrder = keys.sort((a, b) => size(a) - size(b) || a.columns.join().localeCompare(b.columns.join()));
    return inOrder.map((key) =>
      this.planOf(key, key.parts.length === 0 ? { method: 'database' } : this.strategyFor(key)),
    );
  }
}

/** How each unique key and exclusion constraint is met. It may change the columns' sources to that end. */
export function planKeys(setting: KeySetting): KeyPlan[] {
  const planner = new KeyPlanner(setting);
  const exclusions = (setting.member.draft.table.exclusions ?? []).map((exclusion) => planner.exclusion(exclusion));
  return [...planner.uniqueKeys(), ...exclusions];
}
