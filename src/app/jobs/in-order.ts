import { setImmediate } from 'node:timers/promises';
import type { Batch, Piece } from './piece.ts';

/** Who makes the pieces. Each result is a function, so that its effects and its error come in their turn. */
export interface Makers {
  /** The most pieces that are made or under way, and not yet given out. */
  window: number;
  /** Nothing if no thread has room. */
  elsewhere(piece: Piece): Promise<() => Promise<Batch[]>> | undefined;
  here(piece: Piece): Promise<Batch[]>;
}

interface Slot {
  done: boolean;
  outcome: Promise<() => Promise<Batch[]>>;
}

/** The batches of `whole`, in order. This thread makes a piece of its own whenever it would otherwise wait. */
export async function* inOrder(whole: Piece, pieceRows: number, makers: Makers): AsyncGenerator<Batch> {
  const slots: Slot[] = [];
  let from = whole.from;
  const next = (): Piece => ({ ...whole, from, to: Math.min(from + pieceRows, whole.to) });
  const mayAdd = (): boolean => from < whole.to && slots.length < makers.window;
  const add = (outcome: Slot['outcome']): Promise<void> => {
    const slot = { done: false, outcome };
    slots.push(slot);
    from += pieceRows;
    return outcome.then(() => {
      slot.done = true;
    });
  };
  const handOut = (): void => {
    for (let outcome = mayAdd() && makers.elsewhere(next()); outcome; outcome = mayAdd() && makers.elsewhere(next()))
      void add(outcome);
  };
  while (from < whole.to || slots.length > 0) {
    handOut();
    if (!slots[0]?.done && mayAdd()) {
      const made = makers.here(next());
      const later = (): (() => Promise<Batch[]>) => () => made;
      await add(made.then(later, later));
      // The threads' answers come in only between turns.
      await setImmediate();
      continue;
    }
    const batches = await (await slots[0].outcome)();
    slots.shift();
    for (const batch of batches) {
      handOut();
      yield batch;
    }
  }
}
