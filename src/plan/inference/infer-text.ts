import { domainTest } from '../../pattern/domain-test.ts';
import type { Inferred } from './inferred.ts';
import { fits, matching, type TextRule, type WordsRule } from './rules/rule.ts';
import { TEXT_RULES } from './rules/text.ts';
import { because, roomOf, type Subject, weighted } from './subject.ts';

/** These grow to any least length. */
const PROSE = new Set(['text.sentence', 'text.paragraph']);
/** A redraw soon finds a value this long, whatever the generator. */
const EASY_LENGTH = 5;
const ADDRESS_PARTS = 'city|town|zip|(zip|post|postal)_code|country|street';

function inCase({ domain }: Subject, text: string): string {
  if (domain.letterCase === undefined) return text;
  return domain.letterCase === 'upper' ? text.toUpperCase() : text.toLowerCase();
}

function fromWords(subject: Subject, rule: WordsRule): Inferred | undefined {
  const allows = domainTest(subject.column.type, subject.domain);
  const isLetter = roomOf(subject) === 1;
  const spelt = rule.words.map((word) => inCase(subject, isLetter ? word[0].toUpperCase() : word));
  const words = [...new Set(spelt)].filter(allows);
  if (words.length < 2) return undefined;
  const weightOf = (_: unknown, at: number): number => Math.max(2, Math.round(12 / (at + 1)));
  return { ...weighted(words, weightOf, because(rule.meaning)), nulls: rule.nulls };
}

function fromGenerator(subject: Subject, rule: TextRule): Inferred | undefined {
  const { column, domain } = subject;
  const least = domain.length?.min ?? 0;
  const reachesLeast =
    least <= rule.sample.length ||
    PROSE.has(rule.generator) ||
    (least <= EASY_LENGTH && rule.generator !== 'mask' && rule.sample.length > 2);
  const allows = domainTest(column.type, { ...domain, excluded: undefined, length: { max: domain.length?.max } });
  if (!reachesLeast || !allows(inCase(subject, rule.sample))) return undefined;
  return { generator: rule.generator, inputs: { ...rule.inputs }, reason: because(rule.meaning), nulls: rule.nulls };
}

/** `state` is a place beside the other parts of an address, and a status elsewhere. */
function phraseOf(subject: Subject, row: Subject[]): string {
  const isPlace = fits('state', subject.phrase) && row.some((other) => fits(ADDRESS_PARTS, other.phrase));
  if (isPlace && !fits('(order|payment|job|workflow)_state', `.${subject.name}`)) return '.province';
  const isPersonal =
    subject.name === 'name' && row.some((other) => fits('birthday|birth_date|date_of_birth|gender', other.phrase));
  return isPersonal ? '.full_name' : subject.phrase;
}

function byRules(subject: Subject, phrase: string): Inferred | undefined {
  for (const rule of matching(TEXT_RULES, phrase)) {
    const inferred = 'words' in rule ? fromWords(subject, rule) : fromGenerator(subject, rule);
    if (inferred) return inferred;
  }
  return undefined;
}

export function inferText(subject: Subject, row: Subject[]): Inferred | undefined {
  const inferred = byRules(subject, phraseOf(subject, row));
  // Where the table's name says nothing, a name beside a mail address is a person's.
  const isVague = inferred?.generator === 'text.label' && fits('^(display_)?name', subject.phrase);
  const hasMail = row.some((other) => fits('^e_mail(_address)?', other.phrase));
  return (isVague && hasMail && byRules(subject, '.full_name')) || inferred;
}
