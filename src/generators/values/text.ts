import { domainTest } from '../../pattern/domain-test.ts';
import { patternSpace } from '../../pattern/space.ts';
import { streamKey } from '../../random/hash.ts';
import { type Random, RandomStream } from '../../random/random.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import type { Domain, Pattern } from '../../schema/domain.ts';
import { DIGITS, randomText, textsSpace, UPPER } from '../characters.ts';
import { inLetterCase, type Lengths, lengthsOf } from '../fit.ts';
import { chained, lazy, mapSpace, type Space } from '../spaces.ts';
import { patternValues } from './patterned.ts';
import { listSource, type ValueSource } from './source.ts';
import { LONGEST_WORD, wordPairs, words } from './words.ts';

const CODE_CHARACTERS = UPPER + DIGITS;
const SHORTEST_FOR_WORDS = 5;
const LONGEST_CODE = 64;
const LONGEST_PAIR = 2 * LONGEST_WORD + 1;
const PATTERN_TRIES = 8;

function phraseDrawer({ min, max }: Lengths): ValueSource<string>['draw'] {
  const list = max >= LONGEST_WORD ? words() : words().filter((word) => word.length <= max);
  return (random, attempt) => {
    let text = random.pick(list);
    const tail = attempt < 2 || random.bool(0.3) ? '' : String(random.int(1, 10 ** Math.min(attempt, 9)));
    // Later attempts also try single words, which more rules accept.
    for (let more = random.int(attempt === 0 ? 1 : 0, 2); more > 0 || text.length < min; more--) {
      const word = random.pick(list);
      const room = max - text.length - 1;
      if (word.length + tail.length <= room) text += ` ${word}`;
      else if (text.length < min) text += room > 0 ? ` ${word.slice(0, room)}` : 's';
    }
    return tail ? text.slice(0, Math.max(1, max - tail.length)) + tail.slice(0, max - 1) : text;
  };
}

/** Words while they last, with a hyphen that keeps them apart from the codes that follow. */
function plainSpace({ min, max }: Lengths, codesOnly: boolean): Space<string> {
  const codes = textsSpace(CODE_CHARACTERS, min, max, Math.max(min, Math.min(max, codesOnly ? LONGEST_CODE : 10)));
  if (codesOnly || max < LONGEST_WORD + 3) return codes;
  const list = words();
  const numbered: Space<string> = {
    size: list.length * (10 ** Math.min(max - LONGEST_WORD - 1, 7) - 1),
    at: (position) => `${list[position % list.length]}-${Math.floor(position / list.length) + 1}`,
  };
  const rounds = 10 ** Math.min(5, Math.max(0, max - LONGEST_PAIR - 1));
  const worded = max >= LONGEST_PAIR ? [wordPairs('-', rounds), numbered] : [numbered];
  const padded = mapSpace(chained(worded), (text) => text.padEnd(min, '_sample'));
  return padded.size >= 1e9 ? padded : chained([padded, codes]);
}

function plainSource(lengths: Lengths, fixedLength: boolean): ValueSource<string> {
  const { max } = lengths;
  if (max === 0) return listSource(['']);
  const isCode =
    max < SHORTEST_FOR_WORDS || (max <= LONGEST_CODE && (lengths.min === max || (fixedLength && max <= 8)));
  const drawCode = (random: Random, attempt: number): string =>
    randomText(random, attempt === 0 && max < SHORTEST_FOR_WORDS ? UPPER : CODE_CHARACTERS, max);
  return {
    draw: isCode ? drawCode : phraseDrawer(lengths),
    space: () => plainSpace({ min: Math.max(1, lengths.min), max }, isCode),
  };
}

function patternSource(type: ColumnType, domain: Domain, pattern: Pattern, plain: ValueSource<string>): ValueSource {
  const lengths = lengthsOf(type, domain);
  const fits = domainTest(type, domain);
  const texts = patternSpace(pattern, lengths);
  const space = lazy(() => patternValues(pattern, lengths, type, domain));
  const walk = (random: Random): string => texts.draw(random);
  const trial = new RandomStream(streamKey('pattern'));
  // A loose pattern, such as one that only forbids blanks, should not cost the column its words.
  const worded = [' ', '-', '_', '']
    .map((gap) => (random: Random) => plain.draw(random, 0).replaceAll(' ', gap))
    .find((draw) => [0, 1, 2, 3, 4, 5].every((at) => fits(inLetterCase(draw(trial.seek(at)), domain))));
  return {
    draw(random, attempt) {
      for (let tries = 0; tries < PATTERN_TRIES; tries++) {
        const text = inLetterCase((worded && tries + attempt < 2 ? worded : walk)(random), domain);
        if (fits(text)) return text;
      }
      return space().size > 0 ? space().at(random.int(0, space().size - 1)) : walk(random);
    },
    space,
  };
}

export function textSource(type: ColumnType, domain: Domain): ValueSource {
  const plain = plainSource(lengthsOf(type, domain), type.fixedLength ?? false);
  if (domain.pattern) return patternSource(type, domain, domain.pattern, plain);
  if (!domain.letterCase) return plain;
  return {
    draw: (random, attempt) => inLetterCase(plain.draw(random, attempt), domain),
    space: () => mapSpace(plain.space(), (text) => inLetterCase(text, domain)),
  };
}
