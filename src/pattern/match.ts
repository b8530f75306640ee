import type { Pattern } from '../schema/domain.ts';
import { type Automaton, buildAutomaton, closure, type State } from './automaton.ts';
import { holds } from './char-set.ts';
import { type Look, parsePattern } from './tree.ts';

type Matcher = (text: string) => boolean;

/** A set of the automaton's states, with the steps from it that are known so far. */
interface Subset {
  live: number[];
  /** The answer, where the rest of the text cannot change it. */
  settled: boolean | undefined;
  acceptsAtEnd: boolean;
  next: (Subset | undefined)[];
}

const MAX_CACHED_SUBSETS = 2000;

function advance(states: State[], live: number[], code: number): number[] {
  const seeds: number[] = [];
  for (const id of live) {
    const state = states[id];
    if (state.kind === 'set' && holds(state.set, code)) seeds.push(state.next);
  }
  return seeds;
}

/** A deterministic automaton, built as far as the texts lead. */
function cachingMatcher({ states, entry }: Automaton): Matcher {
  const known = new Map<string, Subset>();

  function subsetOf(seeds: number[], atStart: boolean): Subset {
    const live = closure(states, [entry, ...seeds], (state) => atStart && state.kind === 'start');
    const acceptsAtEnd = closure(states, [entry, ...seeds], (state) => atStart || state.kind === 'end').includes(0);
    const dead = !atStart && live.length === 0 && !acceptsAtEnd;
    return { live, acceptsAtEnd, settled: live.includes(0) ? true : dead ? false : undefined, next: [] };
  }

  const first = subsetOf([], true);

  function step(from: Subset, code: number): Subset {
    if (known.size >= MAX_CACHED_SUBSETS) {
      known.clear();
      first.next = [];
    }
    const seeds = [...new Set(advance(states, from.live, code))].sort((a, b) => a - b);
    const key = seeds.join();
    const to = known.get(key) ?? subsetOf(seeds, false);
    known.set(key, to);
    from.next[code] = to;
    return to;
  }

  return (text) => {
    let subset = first;
    for (let at = 0; at < text.length; at++) {
      if (subset.settled !== undefined) return subset.settled;
      const code = text.codePointAt(at) ?? 0;
      if (code > 0xffff) at++;
      subset = subset.next[code] ?? step(subset, code);
    }
    return subset.acceptsAtEnd;
  };
}

/** One pass for each lookaround tells at which positions it holds; a lookahead's pass runs backwards. */
function lookaroundMatcher(main: Automaton): Matcher {
  const bodies = new Map<Look, Automaton>();

  function matchEnds({ states, entry }: Automaton, backwards: boolean, codes: number[], seen: Map<Look, boolean[]>) {
    const ends: boolean[] = new Array(codes.length + 1);
    let seeds: number[] = [];
    for (let done = 0; done <= codes.length; done++) {
      const at = backwards ? codes.length - done : done;
      seeds.push(entry);
      const live = closure(states, seeds, (state) =>
        state.kind === 'look'
          ? positionsOf(state.look, codes, seen)[at] !== state.look.negated
          : at === (state.kind === 'start' ? 0 : codes.length),
      );
      ends[at] = live.includes(0);
      seeds = advance(states, live, codes[backwards ? at - 1 : at]);
    }
    return ends;
  }

  function positionsOf(look: Look, codes: number[], seen: Map<Look, boolean[]>): boolean[] {
    const body = bodies.get(look) ?? buildAutomaton(look.body, { backwards: !look.behind });
    bodies.set(look, body);
    const positions = seen.get(look) ?? matchEnds(body, !look.behind, codes, seen);
    seen.set(look, positions);
    return positions;
  }

  return (text) => {
    const codes = Array.from(text, (character) => character.codePointAt(0) ?? 0);
    return matchEnds(main, false, codes, new Map()).includes(true);
  };
}

/** Takes time in proportion to the text's length times the pattern's size, at worst. */
export function compilePattern(pattern: Pattern): Matcher {
  const tree = parsePattern(pattern);
  const items = tree.kind === 'sequence' ? tree.items : [tree];
  // `^(?=a)(?!b)c` is three patterns at once, and each of them can have the fast matcher.
  let rest = items[0]?.kind === 'start' ? 1 : 0;
  const conditions: Matcher[] = [];
  for (let look = items[rest]; rest > 0 && look?.kind === 'look' && !look.behind; look = items[++rest]) {
    const { negated } = look;
    const test = matcherOf(buildAutomaton({ kind: 'sequence', items: [items[0], look.body] }));
    conditions.push((text) => test(text) !== negated);
  }
  if (conditions.length === 0) return matcherOf(buildAutomaton(tree));
  conditions.push(matcherOf(buildAutomaton({ kind: 'sequence', items: [items[0], ...items.slice(rest)] })));
  return (text) => {
    for (const condition of conditions) if (!condition(text)) return false;
    return true;
  };
}

function matcherOf(automaton: Automaton): Matcher {
  const looks = automaton.states.some((state) => state.kind === 'look');
  return looks ? lookaroundMatcher(automaton) : cachingMatcher(automaton);
}
