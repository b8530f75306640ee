import { type Automaton, buildAutomaton, type State } from './automaton.ts';
import { type CharSet, charactersOf, holds, unite, writable } from './char-set.ts';
import { ANY_TEXT, type Look, type Tree } from './tree.ts';

/** A state of a deterministic automaton, in which each text has one path. The first state is the start. */
export interface Junction {
  accepts: boolean;
  steps: { characters: string[]; to: number }[];
}

/** A state of the automaton, with the lookaheads that it passed and that are still undecided. */
interface Thread {
  state: number;
  owed: { look: Look; threads: Thread[] }[];
  key: string;
}

/** Where the reading stands: the character before it (-1 for none), and whether the text ends here. */
interface Place {
  previous: number;
  atEnd: boolean;
}

const MAX_WORK = 400_000;

class TooMuchWork extends Error {}

/** The subset construction, with lookaheads carried along as obligations. */
class Subsets {
  private readonly bodies = new Map<Look, Automaton & { id: number }>();
  readonly sets = new Set<CharSet>();
  looksBehind = false;
  private work = 0;

  register({ states }: Automaton): void {
    for (const state of states) {
      if (state.kind === 'set') this.sets.add(state.set);
      if (state.kind === 'look') this.bodyOf(state.look);
    }
  }

  private bodyOf(look: Look): Automaton & { id: number } {
    let body = this.bodies.get(look);
    if (!body) {
      this.looksBehind ||= look.behind;
      body = { ...buildAutomaton(look.body), id: this.bodies.size };
      this.bodies.set(look, body);
      this.register(body);
    }
    return body;
  }

  thread(state: number, owed: Thread['owed']): Thread {
    const debts = new Map(owed.map((debt) => [`${this.bodyOf(debt.look).id}(${keyOf(debt.threads)})`, debt]));
    const key = `${state}:${[...debts.keys()].sort().join('')}`;
    this.work += 1 + (key.length >> 4);
    if (this.work > MAX_WORK) throw new TooMuchWork();
    return { state, owed: [...debts.values()], key };
  }

  /** The obligations that stay open; nothing if one is broken. */
  private settle(owed: Thread['owed'], place: Place): Thread['owed'] | undefined {
    const open: Thread['owed'] = [];
    for (const { look, threads } of owed) {
      const live = this.spread(this.bodyOf(look).states, threads, place);
      const met = live.some((thread) => thread.state === 0 && thread.owed.length === 0);
      if (!met && live.length > 0 && !place.atEnd) open.push({ look, threads: live });
      else if (met === look.negated) return undefined;
    }
    return open;
  }

  spread(states: State[], seeds: Thread[], place: Place): Thread[] {
    const reached = new Map<string, Thread>();
    const pending: Thread[] = [];
    const visit = (state: number, owed: Thread['owed'] | undefined): void => {
      const thread = owed && this.thread(state, owed);
      if (!thread || reached.has(thread.key)) return;
      reached.set(thread.key, thread);
      pending.push(thread);
    };
    for (const seed of seeds) visit(seed.state, this.settle(seed.owed, place));
    for (const { state: id, owed } of pending) {
      const state = states[id];
      if (state.kind === 'fork') for (const target of state.targets) visit(target, owed);
      else if (state.kind === 'start' ? place.previous < 0 : state.kind === 'end' && place.atEnd) {
        if ('next' in state) visit(state.next, owed);
      } else if (state.kind === 'look') {
        const { look } = state;
        if (!look.behind) {
          const debt = this.settle([{ look, threads: [this.thread(this.bodyOf(look).entry, [])] }], place);
          visit(state.next, debt && [...owed, ...debt]);
        } else if (look.body.kind !== 'set') throw new TooMuchWork();
        else if (holds(look.body.set, place.previous) !== look.negated) visit(state.next, owed);
      }
    }
    return pending.filter(({ state }) => state === 0 || states[state].kind === 'set' || states[state].kind === 'end');
  }

  /** Inside a lookahead, a thread that has arrived waits for its own obligations. */
  advance(states: State[], threads: Thread[], code: number, inLook: boolean): Thread[] {
    const moved = new Map<string, Thread>();
    for (const { state: id, owed } of threads) {
      const state = states[id];
      const next = state.kind === 'set' && holds(state.set, code) ? state.next : inLook && id === 0 ? 0 : -1;
      if (next < 0) continue;
      const debts = owed.map(({ look, threads: inner }) => ({
        look,
        threads: this.advance(this.bodyOf(look).states, inner, code, true),
      }));
      const thread = this.thread(next, debts);
      moved.set(thread.key, thread);
    }
    return [...moved.values()];
  }
}

function keyOf(threads: Thread[]): string {
  return threads
    .map((thread) => thread.key)
    .sort()
    .join();
}

/** The writable characters, grouped so that no set tells the members of a group apart. */
function alphabetOf({ states }: Automaton, sets: Set<CharSet>): string[][] {
  const used = new Set(states.flatMap((state) => (state.kind === 'set' ? [state.set] : [])));
  const groups = new Map<string, string[]>();
  const distinct = [...new Map([...sets].map((set) => [set.join(), set])).values()];
  for (const character of charactersOf(unite([...used].flat()))) {
    const key = distinct.map((set) => +holds(set, character.codePointAt(0) ?? 0)).join('');
    groups.set(key, [...(groups.get(key) ?? []), character]);
  }
  return [...groups.values()];
}

export interface Reading {
  /** Letters and digits alone stand for `.` and negated classes. */
  plain: boolean;
  /** Text may stand before and after the match. */
  padded: boolean;
  /** Follow only this many ways of reading a text at once, which gives up some texts for a small automaton. */
  breadth: number;
}

/** Nothing if the automaton would grow too large, or a lookbehind spans more than one character. */
export function determinise(tree: Tree, { plain, padded, breadth }: Reading): Junction[] | undefined {
  const written = new Map<Tree, CharSet>();
  const automaton = buildAutomaton(padded ? { kind: 'sequence', items: [ANY_TEXT, tree, ANY_TEXT] } : tree, {
    setOf(node) {
      const set = written.get(node) ?? writable(node.written, plain);
      written.set(node, set);
      return set;
    },
  });
  const { states } = automaton;
  const subsets = new Subsets();
  subsets.register(automaton);
  const alphabet = alphabetOf(automaton, subsets.sets);
  const queue = [{ seeds: [subsets.thread(automaton.entry, [])], previous: -1 }];
  const numbers = new Map<string, number>();
  const junctions: Junction[] = [];
  try {
    for (const { seeds, previous } of queue) {
      const accepts = subsets.spread(states, seeds, { previous, atEnd: true }).some((thread) => thread.state === 0);
      const live = subsets.spread(states, seeds, { previous, atEnd: false });
      const steps = new Map<number, string[]>();
      for (const characters of alphabet) {
        const code = characters[0].codePointAt(0) ?? 0;
        const moved = subsets.advance(states, live, code, false);
        if (moved.length === 0) continue;
        const kept = moved.sort((a, b) => a.state - b.state).slice(0, breadth);
        const key = `${subsets.looksBehind ? code : ''}|${keyOf(kept)}`;
        const to = numbers.get(key) ?? queue.push({ seeds: kept, previous: code }) - 1;
        numbers.set(key, to);
        steps.set(to, steps.get(to)?.concat(characters) ?? characters);
      }
      junctions.push({ accepts, steps: Array.from(steps, ([to, characters]) => ({ characters, to })) });
    }
  } catch (error) {
    if (error instanceof TooMuchWork) return undefined;
    throw error;
  }
  return junctions;
}
