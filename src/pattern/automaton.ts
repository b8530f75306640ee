import type { CharSet } from './char-set.ts';
import type { Look, Tree } from './tree.ts';

export type State =
  | { kind: 'accept' }
  | { kind: 'set'; set: CharSet; next: number }
  /** Only a repetition sets `lastFirst`: a greedy one prefers its last target. */
  | { kind: 'fork'; targets: number[]; lastFirst?: boolean }
  | { kind: 'mark'; slot: number; next: number }
  | { kind: 'start' | 'end'; next: number }
  | { kind: 'look'; look: Look; next: number };

/** Thompson's construction. State 0 accepts, and a lower state is mostly nearer to it. */
export interface Automaton {
  states: State[];
  entry: number;
}

interface BuildOptions {
  backwards?: boolean;
  setOf?(node: Extract<Tree, { kind: 'set' }>): CharSet;
}

export function buildAutomaton(tree: Tree, { backwards, setOf }: BuildOptions = {}): Automaton {
  const states: State[] = [{ kind: 'accept' }];
  const add = (state: State): number => states.push(state) - 1;

  function build(node: Tree, next: number): number {
    switch (node.kind) {
      case 'set':
        return add({ kind: 'set', set: setOf ? setOf(node) : node.set, next });
      case 'sequence':
        return (backwards ? node.items : node.items.toReversed()).reduce((after, item) => build(item, after), next);
      case 'choice':
        return add({ kind: 'fork', targets: node.items.map((item) => build(item, next)) });
      case 'look':
        return add({ kind: 'look', look: node, next });
      case 'mark':
        return add({ ...node, next });
      case 'repeat': {
        let entry = next;
        if (node.max === Infinity) {
          const targets = [next];
          entry = add({ kind: 'fork', targets, lastFirst: !node.lazy });
          targets.push(build(node.body, entry));
        } else {
          for (let n = node.min; n < node.max; n++) {
            entry = add({ kind: 'fork', targets: [next, build(node.body, entry)], lastFirst: !node.lazy });
          }
        }
        for (let n = 0; n < node.min; n++) entry = build(node.body, entry);
        return entry;
      }
      default:
        return add({ kind: node.kind, next });
    }
  }

  return { entry: build(tree, 0), states };
}

/** The states that read a character or accept, reached from `pending` through the conditions that `pass`. */
export function closure(states: State[], pending: number[], pass: (state: State) => boolean): number[] {
  const seen = new Set<number>();
  const reached: number[] = [];
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (seen.has(id)) continue;
    seen.add(id);
    const state = states[id];
    if (state.kind === 'set' || state.kind === 'accept') reached.push(id);
    else if (state.kind === 'fork') for (const target of state.targets) pending.push(target);
    else if (pass(state)) pending.push(state.next);
  }
  return reached;
}
