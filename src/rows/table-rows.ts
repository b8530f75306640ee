import { setImmediate } from 'node:timers/promises';
import { type ReferencePlan, SMALL_TABLE, type TablePlan } from '../plan/plan.ts';
import { SeederError, throwIfAborted } from '../schema/errors.ts';
import type { Row, Value } from '../schema/value.ts';
import { type RowSet, type Run, TableContext } from './context.ts';
import type { Routine } from './program.ts';
import { RowMaker } from './row-maker.ts';
import { Frame, NO_PARENT, once, Stage, stepId, untilReady } from './step.ts';
import { StoredRows } from './stored-rows.ts';

const CACHED_PLACES = 1024;
const ROWS_PER_TURN = 2000;

/** The rows that a plan gives one table, after those that it already holds. */
export class TableRows implements RowSet {
  readonly plan: TablePlan;
  readonly storedCount: number;
  /** How many rows the run adds. Until `settle`, how many are wanted. */
  newCount: number;
  /** Why there are fewer than were wanted. */
  shortfall: string | undefined;
  lacksParent = false;
  private readonly table: TableContext;
  private readonly stored: StoredRows;
  private maker: RowMaker;
  /** The rows so far, of a table that is made in order and read again. */
  private kept: Frame[] | undefined;
  /** Where a table that is made in order has got to. */
  private cursor = { position: 0, made: 0, previous: undefined as Value[] | undefined };
  private readonly readers = new Map<string, (place: number) => unknown>();
  private readonly output = new Frame();

  constructor(run: Run, plan: TablePlan) {
    this.plan = plan;
    this.table = new TableContext(run, plan);
    this.stored = new StoredRows(run, plan, plan.existing?.columns ?? {});
    this.storedCount = this.stored.count;
    this.newCount = plan.wanted;
    this.maker = new RowMaker(this.table);
    this.output.counted = true;
  }

  get count(): number {
    return this.storedCount + this.newCount;
  }

  /** Its rows depend on those before them, so a range costs as much as all the rows up to its end. */
  get ordered(): boolean {
    return this.maker.own.ordered || this.maker.late.ordered;
  }

  /** Finds how many rows the keys allow. The parents must be settled first. */
  async settle(): Promise<void> {
    const { plan, table } = this;
    let total = plan.counted === 'per' ? Number.POSITIVE_INFINITY : plan.wanted;
    for (const limit of table.limits) {
      if (total === 0) break;
      const { rows, reason, lacksParent = false } = await untilReady(limit);
      this.lacksParent = lacksParent;
      if (rows < total) [total, this.shortfall] = [rows, plan.counted === 'per' && rows > 0 ? undefined : reason];
    }
    table.total = this.newCount = total;
    if (!this.keepsRows()) return;
    const kept: Frame[] = [];
    this.kept = kept;
    const makeSome = (): boolean => {
      for (let made = 0; made < ROWS_PER_TURN; made++) {
        const frame = this.next();
        if (!frame) return false;
        kept.push(frame);
      }
      return true;
    };
    while (await untilReady(makeSome)) {
      await setImmediate();
      throwIfAborted(table.run.environment.signal);
    }
  }

  /** Whether the rows are made now and held in memory, since recomputing one would be impossible or too dear. */
  private keepsRows(): boolean {
    const { plan, table } = this;
    const isSmall = table.total <= SMALL_TABLE && !table.run.environment.clock;
    if (this.ordered) return isSmall || plan.exposed.length > 0;
    const trees = plan.references.filter(({ parent }) => parent === table.id);
    // A row tries several earlier rows as its parent. If working those out made each do the same, it would never end.
    const recurses = ({ name, parentColumns, agreements }: ReferencePlan): boolean => {
      const hops = agreements.flatMap(({ path }) => path.slice(0, 1).map(stepId.reference));
      const read = [...parentColumns.map((column) => table.stepOf(column)), ...hops];
      return read.some((id) => this.maker.program.part(id, Stage.own).has(stepId.reference(name)));
    };
    return trees.some((tree) => isSmall || recurses(tree));
  }

  private next(): Frame | undefined {
    const { cursor, maker } = this;
    while (cursor.position < this.table.total) {
      const frame = maker.frameAt(cursor.position, this.storedCount + cursor.made);
      frame.counted = true;
      frame.previous = cursor.previous;
      const outcome = maker.make(frame);
      cursor.position = outcome === 'exhausted' ? this.table.total : cursor.position + 1;
      if (outcome !== 'made') continue;
      cursor.made++;
      cursor.previous = frame.slots;
      return frame;
    }
    this.newCount = cursor.made;
    this.shortfall = maker.exhaustion ?? this.shortfall;
    return undefined;
  }

  /** The row's own stage. Nothing past the last row. */
  private frameOf(row: number): Frame | undefined {
    const { maker, kept } = this;
    if (kept) {
      if (row >= kept.length) return undefined;
      return Object.assign(new Frame(), kept[row], {
        slots: kept[row].slots.slice(),
        parents: kept[row].parents.slice(),
      });
    }
    if (!this.ordered) {
      maker.insist(maker.own, maker.aim(this.output, row, this.storedCount + row));
      return this.output;
    }
    if (row < this.cursor.made) {
      this.cursor = { position: 0, made: 0, previous: undefined };
      this.maker = new RowMaker(this.table);
    }
    while (this.cursor.made < row) if (!this.next()) return undefined;
    return this.next();
  }

  private rowOf(frame: Frame, closed: boolean): Row {
    const { maker, table } = this;
    if (!maker.children.isEmpty) maker.insist(maker.children, frame);
    if (closed && !maker.late.isEmpty) maker.close(frame);
    return frame.slots.length === table.width ? frame.slots : frame.slots.slice(0, table.width);
  }

  /**
   * Appends the written columns of the new rows from `from` up to `to`. With `closed`, references that close a
   * cycle are set. It throws Pending to wait for a plugin, and then goes on where `rows` ends.
   */
  fill(rows: Row[], from: number, to: number, closed: boolean): Row[] {
    for (let row = from + rows.length; row < Math.min(to, this.newCount); row++) {
      const frame = this.frameOf(row);
      if (!frame) break;
      rows.push(this.rowOf(frame, closed));
    }
    return rows;
  }

  /** Another row in the place of one that the database refused. */
  variant(row: number, salt: number): Row {
    const { maker } = this;
    const frame = maker.frameAt(this.kept?.[row]?.position ?? row, this.storedCount + row);
    frame.salt = salt;
    frame.previous = this.kept?.[row]?.previous;
    if (!maker.own.run(frame)) maker.own.accept(frame);
    return this.rowOf(frame, false);
  }

  /** In a cycle, another table needs a searched key before this one's rows are made. The search is the same. */
  private inAdvance<T>(routine: () => Routine, read: (frame: Frame) => T): (row: number) => T {
    const results: T[] = [];
    let searching = false;
    return (row) => {
      if (row < results.length) return results[row];
      if (searching) {
        const hint = 'Give its key a sequence in a format.';
        throw new SeederError(
          'constraint',
          `${this.table.id} is in a cycle of tables whose keys all depend on each other.`,
          { hint },
        );
      }
      searching = true;
      try {
        while (results.length <= row) {
          const frame = this.maker.frameAt(results.length, this.storedCount + results.length);
          if (!routine().run(frame)) routine().accept(frame);
          results.push(read(frame));
        }
      } finally {
        searching = false;
      }
      return results[row];
    };
  }

  /** Recomputes one result of a new row, with only the steps that decide it. */
  private recompute<T>(id: string, read: (frame: Frame) => T): (row: number) => T {
    const { maker } = this;
    const own = once(() => maker.program.part(id, Stage.own));
    const stage = maker.program.stageOf([id]);
    const children = stage === Stage.children ? maker.program.part(id, stage) : undefined;
    const rows = new Float64Array(CACHED_PLACES).fill(-1);
    const results: T[] = [];
    const spare: Frame[] = [];
    const ahead = this.inAdvance(own, read);
    return (row) => {
      const kept = this.kept?.[row];
      if (kept && !children) return read(kept);
      const line = row % CACHED_PLACES;
      if (rows[line] === row) return results[line];
      if (!kept && own().ordered) return ahead(row);
      // A tree's row recomputes its parent meanwhile, so each level needs a frame.
      const frame = maker.aim(spare.pop() ?? new Frame(), kept?.position ?? row, this.storedCount + row);
      if (kept) [frame.slots, frame.parents] = [kept.slots.slice(), kept.parents.slice()];
      else maker.insist(own(), frame);
      if (children) maker.insist(children, frame);
      rows[line] = row;
      results[line] = read(frame);
      spare.push(frame);
      return results[line];
    };
  }

  private reader<T>(key: string, make: () => [(place: number) => T, (row: number) => T]): (place: number) => T {
    if (!this.readers.has(key)) {
      const [stored, fresh] = make();
      const { storedCount } = this;
      this.readers.set(
        key,
        storedCount === 0 ? fresh : (place) => (place < storedCount ? stored(place) : fresh(place - storedCount)),
      );
    }
    return this.readers.get(key) as (place: number) => T;
  }

  value(column: string): (place: number) => Value {
    const slot = this.table.slotOf(column);
    return this.reader(stepId.column(column), () => [
      this.stored.value(column),
      this.recompute(this.table.stepOf(column), (frame) => frame.slots[slot] ?? null),
    ]);
  }

  parent(reference: string): (place: number) => number {
    const at = this.table.referenceAt(reference);
    const id = stepId.reference(reference);
    return this.reader(id, () => [
      this.stored.parent(reference),
      this.recompute(id, (frame) => frame.parents[at] ?? NO_PARENT),
    ]);
  }

  /** What the user should know of the rows made so far. */
  warnings(): string[] {
    return [...this.maker.warnings(), ...[...this.table.notes].map((note) => `${this.table.id}: ${note}`)];
  }
}
