import type { Rejection } from '../../dialects/connection.ts';
import type { Target } from '../../dialects/dialect.ts';
import { untilReady } from '../rows/step.ts';
import type { TableRows } from '../rows/table-rows.ts';
import { SeederError } from '../schema/errors.ts';
import type { Row } from '../schema/value.ts';
import type { LoadSession } from './session.ts';
import { AS_DRAWN, type Variation, variationsOf } from './variations.ts';

export interface Repaired {
  placed: number;
  changed: number;
  /** The first row that nothing could mend. */
  lost?: { rejection: Rejection; row: Row };
}

/** Tries for one row, and four times as many once a row has been mended; then few, if rows are lost all the same. */
const FULL_EFFORT = 400;
const LITTLE_EFFORT = 12;
const LOST_AT_FULL_EFFORT = 3;
const MOST_LOST_IN_A_ROW = 40;
const MOST_LEADS = 8;
const MOST_WINNERS = 6;
/** A variation that this many rows in a row needed is given to the next rows from the start. */
const ADOPT_AFTER = 8;
const LARGEST_CHUNK = 1000;

/** What tells one refusal from another, without the values that it quotes. */
function identityOf({ kind, constraint, column, message }: Rejection): string {
  return [
    kind,
    constraint,
    column,
    kind === 'trigger' &&
      message
        .split(/\s+/, 4)
        .join(' ')
        .replace(/\d+|(["']).*?\1/g, ''),
  ].join('\0');
}

export const isAboutRoom = ({ kind }: Rejection): boolean => kind === 'unique' || kind === 'exclusion';

/** Gets a table's rows in after the database has refused the bulk load: in chunks, and row by row where it must. */
export class Repairer {
  /** The rows that went in otherwise than drawn, by position; null for one that is lost. Kept for late references. */
  readonly replaced = new Map<number, Row | null>();
  private readonly session: LoadSession;
  private readonly rows: TableRows;
  private readonly target: Target;
  private readonly result: Repaired = { placed: 0, changed: 0 };
  private readonly winners: Variation[] = [];
  /** The single rows that were refused during one search, which need not be sent again. */
  private readonly refused = new Map<string, Rejection>();
  private usual = AS_DRAWN;
  private streak = 0;
  private lost = 0;
  private lostInARow = 0;

  constructor(session: LoadSession, rows: TableRows) {
    this.session = session;
    this.rows = rows;
    this.target = session.targetOf(rows.plan);
  }

  private async varied(row: Row, position: number, { salt, changes }: Variation): Promise<Row> {
    const drawn = salt === 0 ? row : await untilReady(() => this.rows.variant(position, salt));
    return drawn.map((value, at) => {
      const change = changes.get(at);
      return change === undefined ? value : change === 'default' ? null : change(value, position, drawn);
    });
  }

  private async tryRows(rows: Row[], position: number, variation: Variation): Promise<Rejection | undefined> {
    const isSent = (_: unknown, at: number): boolean => variation.changes.get(at) !== 'default';
    const made: Row[] = [];
    for (const [at, row] of rows.entries()) made.push(await this.varied(row, position + at, variation));
    const target = { ...this.target, columns: this.target.columns.filter(isSent) };
    const sent = made.map((row) => row.filter(isSent));
    const known = rows.length === 1 && JSON.stringify([position, target.columns.map(({ name }) => name), sent]);
    const rejection =
      (known && this.refused.get(known)) ||
      (await this.session.attempt(() => this.session.connection.insert(target, sent)));
    if (rejection && known) this.refused.set(known, rejection);
    if (rejection) return rejection;
    this.result.placed += rows.length;
    this.lostInARow = 0;
    if (variation === AS_DRAWN) return undefined;
    this.result.changed += rows.length;
    if (this.rows.plan.updateKey) for (const [at, row] of made.entries()) this.replaced.set(position + at, row);
    return undefined;
  }

  /** A variation that meets another refusal may have got past the first, so each new refusal is followed up too. */
  private async search(row: Row, position: number, first: Rejection): Promise<Variation | undefined> {
    const { plan } = this.rows;
    for (const winner of new Set([AS_DRAWN, ...this.winners])) {
      if (winner !== this.usual && !(await this.tryRows([row], position, winner))) return winner;
    }
    const seen = new Set([identityOf(first)]);
    const leads = [variationsOf(plan, first, this.usual)];
    const { changed } = this.result;
    const isHopeful = this.lost < LOST_AT_FULL_EFFORT + changed / 10;
    const effort = isHopeful ? (changed > 0 ? FULL_EFFORT * 4 : FULL_EFFORT >> this.lost) : LITTLE_EFFORT;
    this.refused.clear();
    for (let tried = 0; tried < effort; tried++) {
      // The newest lead is the furthest on, and gets every other turn.
      const variation = leads[tried % 2 === 0 ? leads.length - 1 : (tried >> 1) % leads.length].next().value;
      const rejection = await this.tryRows([row], position, variation).catch((error: unknown) => {
        if (error instanceof SeederError && (error.code === 'row' || error.code === 'constraint')) return first;
        throw error;
      });
      if (!rejection) return variation;
      if (seen.has(identityOf(rejection)) || rejection.kind === 'value' || leads.length >= MOST_LEADS) continue;
      seen.add(identityOf(rejection));
      leads.push(variationsOf(plan, rejection, variation));
    }
    return undefined;
  }

  /** Whether it is worth going on. */
  private async mend(row: Row, position: number, rejection: Rejection): Promise<boolean> {
    const winner = await this.search(row, position, rejection);
    if (!winner) {
      this.result.lost ??= { rejection, row };
      this.replaced.set(position, null);
      this.lost++;
      const mayShrink = isAboutRoom(rejection) && this.rows.plan.counted !== 'explicit';
      return ++this.lostInARow < MOST_LOST_IN_A_ROW && (mayShrink || this.session.options.keepGoing === true);
    }
    this.streak = winner === this.winners[0] ? this.streak + 1 : 1;
    if (this.streak >= ADOPT_AFTER) this.usual = winner;
    if (winner.changes.size > 0)
      this.winners.splice(0, this.winners.length, ...[...new Set([winner, ...this.winners])].slice(0, MOST_WINNERS));
    return true;
  }

  async run(batches: AsyncIterable<Row[]>): Promise<Repaired> {
    const { plan, newCount } = this.rows;
    let position = 0;
    let size = 1;
    for await (const batch of batches) {
      for (let at = 0; at < batch.length; ) {
        const chunk = batch.slice(at, at + size);
        const rejection = await this.tryRows(chunk, position, this.usual);
        size = rejection ? Math.ceil(chunk.length / 4) : Math.min(LARGEST_CHUNK, size * 2);
        if (rejection && chunk.length > 1) continue;
        if (!rejection) this.streak = 0;
        else if (!(await this.mend(chunk[0], position, rejection))) {
          for (let rest = position; plan.updateKey && rest < newCount; rest++) this.replaced.set(rest, null);
          return this.result;
        }
        at += chunk.length;
        position += chunk.length;
        this.session.report(plan.table.id, this.result.placed, newCount);
      }
    }
    return this.result;
  }
}
