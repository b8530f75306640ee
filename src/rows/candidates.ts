import { domainTest } from '../pattern/domain-test.ts';
import type { ReferencePlan } from '../plan/plan.ts';
import { converterBetween, ValueMismatch } from '../schema/convert.ts';
import type { Value } from '../schema/value.ts';
import type { RowSet, Run, TableContext } from './context.ts';
import { EMPTY_POOL, filtered, grouped, type Pool, rangePool } from './grouping.ts';
import { type Frame, NO_PARENT, once } from './step.ts';

type Walk = (place: number) => number;

/** Follows references from a table's row to its ancestor. */
function walker(run: Run, table: string, path: string[]): Walk {
  let rows = run.rowsOf(table);
  const hops = path.map((name) => {
    const hop = rows.parent(name);
    rows = run.rowsOf(rows.plan.references.find((reference) => reference.name === name)?.parent ?? table);
    return hop;
  });
  return (place) => hops.reduce((at, hop) => (at === NO_PARENT ? at : hop(at)), place);
}

/** The parents that one reference can choose from, given what the row has chosen so far. */
export class Candidates {
  readonly parent: RowSet;
  /** For each of the reference's columns, the parent's value in the column's own form. */
  readonly values: ((place: number) => Value)[];
  private readonly table: TableContext;
  private readonly reference: ReferencePlan;
  private readonly shared: { slot: number; value: (place: number) => Value }[];
  private readonly agreement?: { ofParent: Walk; ofRow: (frame: Frame) => number; derived: boolean };
  private readonly groupings = new Map<number, (key: string | number) => Pool>();
  readonly all = once(() => this.eligible());

  constructor(table: TableContext, reference: ReferencePlan) {
    this.table = table;
    this.reference = reference;
    this.parent = table.run.rowsOf(reference.parent);
    this.values = reference.columns.map((name, at) => {
      const read = this.parent.value(reference.parentColumns[at]);
      const from = this.parent.plan.table.columns.find((column) => column.name === reference.parentColumns[at]);
      const { type } = table.column(name);
      const convert = converterBetween(from?.type ?? type, type);
      return (place) => convert(read(place));
    });
    this.shared = reference.shared.map((name) => ({
      slot: table.slotOf(name),
      value: this.values[reference.columns.indexOf(name)],
    }));
    const [agreement] = reference.agreements;
    if (!agreement) return;
    const via = agreement.via === undefined ? -1 : table.referenceAt(agreement.via);
    const onward = via < 0 ? undefined : walker(table.run, table.plan.references[via].parent, agreement.viaPath);
    this.agreement = {
      ofParent: walker(table.run, reference.parent, agreement.path),
      ofRow: (frame) => (onward ? onward(frame.parents[via]) : frame.place),
      derived: agreement.path.length === 0,
    };
  }

  /** Whether the parent's key is whole, and fits the columns that would hold it. */
  readonly fits = once(() => {
    const tests = this.reference.columns.map((name) => {
      const { type, domain } = this.table.column(name);
      return domainTest(type, domain);
    });
    return (place: number): boolean => {
      try {
        return this.values.every((read, at) => {
          const value = read(place);
          return value !== null && tests[at](value);
        });
      } catch (error) {
        if (error instanceof ValueMismatch) return false;
        throw error;
      }
    };
  });

  private eligible(): Pool {
    const { parent, reference } = this;
    // Counts of children are for the run's new parents, if there are any.
    const from = reference.per && parent.count > parent.storedCount ? parent.storedCount : 0;
    const rows = rangePool(from, parent.count);
    const alwaysFits = reference.columns.every((name, at) => {
      const { type, domain } = this.table.column(name);
      const key = parent.plan.columns.find((column) => column.name === reference.parentColumns[at]);
      const unlimited = Object.keys(domain).every((field) => field === 'nulls');
      const sameLimits = key?.type.kind === type.kind && key.type.max === type.max && key.type.length === type.length;
      return unlimited && sameLimits && key.domain.nulls === 'never' && key.source.kind !== 'database';
    });
    return alwaysFits ? rows : filtered(rows, this.fits());
  }

  /** A NULL among the shared columns turns the foreign key off. */
  isVoid(frame: Frame): boolean {
    return this.shared.some(({ slot }) => frame.slots[slot] === null);
  }

  /** For a row that is tried by itself, as an earlier row of the same table is. */
  matches(frame: Frame, place: number, agreeing: boolean): boolean {
    if (!this.fits()(place)) return false;
    if (!this.shared.every(({ slot, value }) => `${frame.slots[slot]}` === `${value(place)}`)) return false;
    const ancestor = agreeing && this.agreement ? this.agreement.ofRow(frame) : NO_PARENT;
    return ancestor === NO_PARENT || this.agreement?.ofParent(place) === ancestor;
  }

  poolFor(frame: Frame, agreeing: boolean): Pool {
    const { agreement } = this;
    const ancestor = agreeing && agreement ? agreement.ofRow(frame) : NO_PARENT;
    const shared = this.isVoid(frame) ? [] : this.shared;
    if (ancestor === NO_PARENT && shared.length === 0) return this.all();
    if (ancestor !== NO_PARENT && agreement?.derived) {
      const plain = shared.length === 0 && this.all().size === this.parent.count;
      return plain || this.matches(frame, ancestor, false) ? rangePool(ancestor, ancestor + 1) : EMPTY_POOL;
    }
    const ofParent = ancestor === NO_PARENT ? (): number => NO_PARENT : (agreement?.ofParent as Walk);
    const kind = (ancestor === NO_PARENT ? 0 : 1) + (shared.length === 0 ? 0 : 2);
    let pools = this.groupings.get(kind);
    if (!pools) {
      pools = grouped<string | number>(this.all(), (place) =>
        shared.length === 0
          ? ofParent(place)
          : [ofParent(place), ...shared.map(({ value }) => value(place))].join('\0'),
      );
      this.groupings.set(kind, pools);
    }
    return pools(
      shared.length === 0 ? ancestor : [ancestor, ...shared.map(({ slot }) => frame.slots[slot])].join('\0'),
    );
  }
}
