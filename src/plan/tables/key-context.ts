import type { DrawFunction } from '../../generators/contract.ts';
import { columnNamed } from '../draft.ts';
import type { Member } from '../member.ts';
import {
  ANY_VALUE,
  type CheckPlan,
  type ColumnPlan,
  type GeneratorSource,
  type ReferencePlan,
  SMALL_TABLE,
} from '../plan.ts';
import { probe } from '../probe.ts';
import type { PlanRequest } from '../request.ts';

const ANY_SOURCE: GeneratorSource = { kind: 'generator', name: ANY_VALUE, inputs: {} };

export interface KeySetting {
  member: Member;
  request: PlanRequest;
  columns: ColumnPlan[];
  references: ReferencePlan[];
  checks: CheckPlan[];
  wanted: number;
  /** About how many rows a table will hold. */
  rowsOf(table: string): number;
  addsRowsTo(table: string): boolean;
}

/** What the choice of a key's strategy asks of the table's columns. */
export class KeyContext {
  readonly setting: KeySetting;
  /** The columns whose values another key already decides. */
  readonly decided = new Set<string>();

  constructor(setting: KeySetting) {
    this.setting = setting;
  }

  get isSmall(): boolean {
    return this.setting.wanted <= SMALL_TABLE;
  }

  /** Rows that seeder did not make may be there. */
  get hasOthers(): boolean {
    return this.setting.member.stored > 0 || this.setting.member.writtenByTriggers === true;
  }

  column(name: string): ColumnPlan {
    return columnNamed(this.setting, name);
  }

  /** No CHECK can ask for another value of it. */
  isUnbound({ name, ties, source, chosen }: ColumnPlan): boolean {
    const { member, checks } = this.setting;
    if (ties || this.decided.has(name) || member.solution.groups.some(({ columns }) => columns.includes(name)))
      return false;
    const isNarrowed = (check: CheckPlan): boolean =>
      !!chosen &&
      source.kind === 'generator' &&
      check.columns.length === 1 &&
      member.solution.checks.some((solved) => solved.name === check.name && solved.tier === 'construction');
    return !checks.some((check) => check.tested && check.columns.includes(name) && !isNarrowed(check));
  }

  draw(column: ColumnPlan, source = column.source): DrawFunction | undefined {
    const { request, member } = this.setting;
    const { name, type, domain } = column;
    return source.kind === 'generator'
      ? probe(request, source, { name, table: member.id, type, allowed: domain })
      : undefined;
  }

  /** How many values its generator has; 0 if they cannot be counted. */
  size(column: ColumnPlan): number {
    return this.draw(column)?.space?.size ?? 0;
  }

  /** How many values its type and its CHECKs allow. */
  widestSize(column: ColumnPlan): number {
    return this.draw(column, ANY_SOURCE)?.space?.size ?? 0;
  }

  /** Gives up an inferred generator that has too few values. */
  widen(column: ColumnPlan): void {
    if (column.source.kind === 'generator' && column.source.name === ANY_VALUE) return;
    Object.assign(column, {
      source: ANY_SOURCE,
      label: ANY_VALUE,
      reason: 'its key needs every value of its type',
      notBefore: undefined,
    });
  }
}
