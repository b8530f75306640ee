import type { Inferred } from './inferred.ts';
import { fits } from './rules/rule.ts';
import type { Subject } from './subject.ts';

/** Generators with few values. Those on one line spell the same record, entry for entry. */
const LISTS = [
  'finance.currencyCode finance.currencyName',
  'language.name language.code language.locale',
  'location.state location.stateCode',
  'location.city',
  'commerce.category commerce.categoryDescription',
  'transport.airport transport.iata transport.icao',
  'medical.diagnosis medical.icd10',
  ...`commerce.color commerce.material commerce.paymentMethod commerce.shippingMethod company.department
company.industry computer.programmingLanguage consumer.allergen consumer.cuisine consumer.foodItem education.subject
games.sport media.filmGenre media.instrument media.musicGenre medical.drug medical.specialty`.split(/\s/),
].map((line) => line.split(' '));

/** Other columns that read the same record, and would no longer agree with a list in another order. */
const BYSTANDERS: Record<string, RegExp> = {
  location: /^(?:location|phone)\./,
  finance: /^finance\.currency/,
  commerce: /^commerce\.product/,
};
const LABEL = 'name|title|label|description|desc';

/** It says what the row is: `name` or `genre_name` in `genres`, or `city` in `cities`. */
function isLabel({ phrase, name }: Subject): boolean {
  const stem = name.replace(new RegExp(`_(?:${LABEL})$`), '');
  return fits(`^(${LABEL})`, phrase) || phrase.startsWith(`${stem}.`);
}

function inTurn(inferred: Inferred): void {
  const options = inferred.inputs.values as { value: string }[];
  inferred.expression = `cycle(${options.map(({ value }) => `'${value.replaceAll("'", "''")}'`).join(', ')})`;
}

/** In a table of genres or currencies, every entry comes once before any comes twice. */
export function listLookups(row: Map<Subject, Inferred>): void {
  const all = [...row.values()];
  for (const [subject, inferred] of row) {
    if (subject.column.type.kind !== 'text' || subject.values || subject.column.type.length === 1) continue;
    if (!isLabel(subject)) continue;
    if (inferred.generator === 'choice') inTurn(inferred);
    const list = LISTS.find((names) => names.includes(inferred.generator));
    if (!list) continue;
    const bystander = BYSTANDERS[inferred.generator.split('.')[0]];
    if (all.some(({ generator }) => !list.includes(generator) && bystander?.test(generator))) continue;
    for (const each of all.filter(({ generator }) => list.includes(generator))) {
      Object.assign(each, { generator: 'core.distinct', inputs: { of: each.generator, ...each.inputs } });
    }
  }
}
