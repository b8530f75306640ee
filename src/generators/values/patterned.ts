import { type PatternSpace, patternSpace } from '../../pattern/space.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import type { Domain, Pattern } from '../../schema/domain.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Lengths } from '../fit.ts';
import { caseDistinct, LISTABLE, listOf, listSpace, mapSpace, type Space, shuffled } from '../spaces.ts';

const PLENTY = 1e9;
const READABLE_LENGTH = 8;

/** Nothing if no text of these lengths matches, or they cannot be counted. */
export function countedPattern(pattern: Pattern, lengths: Lengths): PatternSpace | undefined {
  try {
    const space = patternSpace(pattern, lengths);
    return space.size > 0 ? space : undefined;
  } catch (error) {
    if (error instanceof SeederError) return undefined;
    throw error;
  }
}

function inOneCase({ source }: Pattern, letterCase: 'lower' | 'upper', lengths: Lengths): Space<string> | undefined {
  return countedPattern({ source: `^(?![\\s\\S]*[${letterCase === 'lower' ? 'A-Z' : 'a-z'}])(?:${source})` }, lengths);
}

/** The texts of a pattern in the column's letter case. Where it can be helped, no two differ in case alone. */
export function patternValues(pattern: Pattern, lengths: Lengths, type: ColumnType, domain: Domain): Space<string> {
  const whole = patternSpace(pattern, lengths);
  const { letterCase } = domain;
  const recase = (text: string): string => (letterCase === 'upper' ? text.toUpperCase() : text.toLowerCase());
  if (whole.size <= LISTABLE) {
    const texts = listOf(shuffled(letterCase && pattern.ignoreCase ? mapSpace(whole, recase) : whole));
    const cased = letterCase ? [...new Set(texts)].filter((text) => text === recase(text)) : texts;
    return listSpace(caseDistinct(cased, !type.caseInsensitive));
  }
  if (whole.size > PLENTY && lengths.min < READABLE_LENGTH) {
    // The shortest texts come first, and a column of single letters looks wrong.
    const longer = { ...lengths, min: READABLE_LENGTH };
    if ((countedPattern(pattern, longer)?.size ?? 0) > PLENTY) return patternValues(pattern, longer, type, domain);
  }
  const cases = letterCase && !pattern.ignoreCase ? [letterCase] : (['lower', 'upper'] as const);
  const [folded] = cases.flatMap((each) => inOneCase(pattern, each, lengths) ?? []).sort((a, b) => b.size - a.size);
  if (letterCase) return pattern.ignoreCase ? mapSpace(folded ?? whole, recase) : (folded ?? whole);
  return folded && folded.size >= (type.caseInsensitive ? Math.sqrt(whole.size) : PLENTY) ? folded : whole;
}
