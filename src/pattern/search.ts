import type { Pattern } from '../schema/domain.ts';
import { type Automaton, buildAutomaton } from './automaton.ts';
import { holds } from './char-set.ts';
import { type Look, parsePattern } from './tree.ts';

export interface Match {
  start: number;
  end: number;
  /** The whole match, then each group. */
  groups: (string | null)[];
}

/** The places that a walk has marked, the latest first. */
type Marks = { slot: number; at: number; earlier: Marks } | undefined;

interface Arrival {
  at: number;
  marks: Marks;
}

function codeBefore(text: string, at: number): number | undefined {
  const pair = text.codePointAt(at - 2) ?? 0;
  return pair > 0xffff ? pair : text.codePointAt(at - 1);
}

/** Backtracks, but never enters a state twice at one place, so no pattern takes exponential time. */
class Walker {
  private readonly text: string;
  private readonly bodyOf: (look: Look) => Automaton;
  private readonly answers = new Map<Look, boolean[]>();

  constructor(text: string, bodyOf: (look: Look) => Automaton) {
    this.text = text;
    this.bodyOf = bodyOf;
  }

  private sees(look: Look, at: number): boolean {
    const known = this.answers.get(look) ?? [];
    this.answers.set(look, known);
    known[at] ??= this.walk(this.bodyOf(look), at, new Set(), false, look.behind) !== undefined;
    return known[at] !== look.negated;
  }

  walk(
    { states, entry }: Automaton,
    from: number,
    seen: Set<number>,
    longest: boolean,
    backwards = false,
  ): Arrival | undefined {
    const { text } = this;
    const pending: [id: number, at: number, marks: Marks][] = [[entry, from, undefined]];
    let best: Arrival | undefined;
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [id, at, marks] = next;
      const key = at * states.length + id;
      if (seen.has(key)) continue;
      seen.add(key);
      const state = states[id];
      if (state.kind === 'accept') {
        if (!longest) return { at, marks };
        if (!best || at > best.at) best = { at, marks };
      } else if (state.kind === 'set') {
        const code = backwards ? codeBefore(text, at) : text.codePointAt(at);
        if (code === undefined || !holds(state.set, code)) continue;
        pending.push([state.next, at + (backwards ? -1 : 1) * (code > 0xffff ? 2 : 1), marks]);
      } else if (state.kind === 'fork') {
        for (const target of state.lastFirst ? state.targets : state.targets.toReversed())
          pending.push([target, at, marks]);
      } else if (state.kind === 'mark') pending.push([state.next, at, { slot: state.slot, at, earlier: marks }]);
      else if (state.kind === 'look' ? this.sees(state.look, at) : at === (state.kind === 'start' ? 0 : text.length)) {
        pending.push([state.next, at, marks]);
      }
    }
    return best;
  }
}

function groupsOf(text: string, marks: Marks, count: number): (string | null)[] {
  const places: number[] = [];
  for (let mark = marks; mark; mark = mark.earlier) places[mark.slot] ??= mark.at;
  return Array.from({ length: count }, (_, group) =>
    places[group * 2] === undefined ? null : text.slice(places[group * 2], places[group * 2 + 1]),
  );
}

/** Lists the matches in a text. With `posix`, each is the longest at its place, unless a repetition is lazy. */
export function compileSearch(pattern: Pattern, posix = false): (text: string) => Generator<Match> {
  const captures: number[] = [];
  const main = buildAutomaton(parsePattern(pattern, captures));
  const longest = posix && !main.states.some((state) => state.kind === 'fork' && state.lastFirst === false);
  const bodies = new Map<Look, Automaton>();
  const bodyOf = (look: Look): Automaton => {
    const body = bodies.get(look) ?? buildAutomaton(look.body, { backwards: look.behind });
    bodies.set(look, body);
    return body;
  };
  return function* matches(text) {
    const walker = new Walker(text, bodyOf);
    const seen = new Set<number>();
    for (let start = 0; start <= text.length; ) {
      const found = walker.walk(main, start, seen, longest);
      if (found) {
        const groups = [text.slice(start, found.at), ...groupsOf(text, found.marks, captures.length)];
        yield { start, end: found.at, groups };
        seen.clear();
      }
      start = found && found.at > start ? found.at : start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
    }
  };
}
