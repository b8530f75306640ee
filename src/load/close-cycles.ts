import type { ReferencePlan } from '../plan/plan.ts';
import { DEFAULT_BATCH_SIZE } from '../rows/engine.ts';
import { lateUpdate } from '../rows/late.ts';
import { untilReady } from '../rows/step.ts';
import type { Row } from '../schema/value.ts';
import type { LoadSession } from './session.ts';
import type { Loaded } from './table.ts';

const MOST_REFUSED_IN_A_ROW = 8;

/** Sets one late reference. A row that the database will not have so keeps its NULL. */
class Closer {
  linked = 0;
  refusal: string | undefined;
  private refusedInARow = 0;
  private readonly send: (rows: Row[]) => Promise<{ message: string } | undefined>;

  constructor(send: Closer['send']) {
    this.send = send;
  }

  async close(rows: Row[]): Promise<void> {
    if (rows.length === 0 || this.refusedInARow >= MOST_REFUSED_IN_A_ROW) return;
    const rejection = await this.send(rows);
    if (!rejection) [this.linked, this.refusedInARow] = [this.linked + rows.length, 0];
    else if (rows.length === 1) [this.refusal, this.refusedInARow] = [rejection.message, this.refusedInARow + 1];
    else for (const half of [rows.slice(0, rows.length >> 1), rows.slice(rows.length >> 1)]) await this.close(half);
  }
}

/** Sets the references that were left NULL because their parents came later. Only this run's rows are updated. */
export async function closeCycles(session: LoadSession, { plan, drawn, replaced, rows: count }: Loaded): Promise<void> {
  if (!drawn || count === 0) return;
  const table = session.tableOf(plan);
  const late = plan.references.flatMap((reference: ReferencePlan) => {
    const update = reference.late && lateUpdate(plan, [reference]);
    if (!update) return [];
    const closer = new Closer((rows) =>
      session.attempt(() => session.connection.update({ table, columns: update.columns }, update.key, rows)),
    );
    return [{ reference, update, closer }];
  });
  for (let from = 0; late.length > 0 && from < drawn.newCount; from += DEFAULT_BATCH_SIZE) {
    const closed: Row[] = [];
    await untilReady(() => drawn.fill(closed, from, from + DEFAULT_BATCH_SIZE, true));
    for (const { update, closer } of late) {
      const rows = closed.flatMap((row, at) => {
        const inserted = replaced?.has(from + at) ? replaced.get(from + at) : row;
        return inserted ? [update.rowFor(inserted, row)] : [];
      });
      await closer.close(rows.filter((row) => !row.includes(null)));
    }
  }
  for (const { reference, closer } of late) {
    if (closer.refusal === undefined) continue;
    session.notes.push(
      `${plan.table.id}: ${reference.name} stays NULL in ${closer.linked > 0 ? 'some' : 'all'} rows. The database said: ${closer.refusal}`,
    );
  }
}
