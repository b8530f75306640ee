import { isNumeric } from '../../schema/column-type.ts';
import type { Inferred } from './inferred.ts';
import { listLookups } from './lookups.ts';
import { fits } from './rules/rule.ts';
import { GROUPS } from './rules/subjects.ts';
import { because, roomOf, type Subject } from './subject.ts';

type Row = Map<Subject, Inferred>;

const OF_A_PLACE = /^(?:location\.|phone\.(?:number|mobile|countryCallingCode|imsi)$)/;
const NAMES_COUNTRY = /country|continent|timeZone/;
const OF_A_PERSON = /^(?:person\.|web\.(?:email|userName)$)/;
/** The room that these need for the values of every country. */
const WORLDWIDE_ROOM: Record<string, number> = {
  'location.state': 3,
  'location.stateCode': 3,
  'location.zipCode': 8,
  'phone.number': 13,
  'phone.mobile': 14,
};
const LINE_TOTAL = 'total|subtotal|amount|(total|line|extended)_price';
const TAX = 'tax|vat|(tax|vat)_(amount|amt|total)';
const TAX_RATE = 0.08;
const COST_SHARE = 'core.decimal(0.4, 0.8, 2)';
const TOTAL_PARTS = [TAX, 'freight|shipping|shipping_(cost|fee|amount|total)'];

function setGroups(row: Row): void {
  for (const [subject, inferred] of row) {
    if (!OF_A_PLACE.test(inferred.generator) && !OF_A_PERSON.test(inferred.generator)) continue;
    const qualifiers = subject.name.split('_').slice(0, -1);
    if (inferred.generator === 'person.birthday') continue;
    const group = Object.keys(GROUPS).find((name) => qualifiers.some((word) => fits(GROUPS[name], `.${word}`)));
    if (group) inferred.group = group;
  }
}

/** A place may be abroad only in a row that names its country, and whose columns hold any country's values. */
function keepDomestic(row: Row): void {
  const places = [...row].filter(([, { generator, inputs }]) => OF_A_PLACE.test(generator) && !inputs.country);
  const groupsWith = (test: (subject: Subject, generator: string) => boolean): Set<string | undefined> =>
    new Set(places.filter(([subject, { generator }]) => test(subject, generator)).map(([, { group }]) => group));
  const named = groupsWith((_, generator) => NAMES_COUNTRY.test(generator));
  const narrow = groupsWith((subject, generator) => {
    const needed = WORLDWIDE_ROOM[generator];
    return needed !== undefined && (roomOf(subject) < needed || subject.domain.pattern !== undefined);
  });
  for (const [, { group, inputs }] of places) if (narrow.has(group) || !named.has(group)) inputs.country = 'home';
}

function linkSlugs(row: Row): void {
  const texts = [...row.keys()].filter(({ column }) => column.type.kind === 'text');
  const title = ['^title', '^name', 'title|headline|subject', 'name']
    .map((names) => texts.find((subject) => fits(names, subject.phrase) && row.get(subject)?.generator !== 'web.slug'))
    .find((subject) => subject !== undefined);
  for (const [subject, inferred] of row) {
    if (!title || inferred.generator !== 'web.slug' || fits('^key|identifier', subject.phrase)) continue;
    inferred.columnInputs = { text: title.column.name };
    inferred.reason = `a slug of ${title.column.name}`;
  }
}

function quoted({ column }: Subject): string {
  return `"${column.name.replaceAll('"', '""')}"`;
}

function addTotals(row: Row): void {
  const numbers = [...row.keys()].filter(({ column, values, inKey }) => isNumeric(column.type) && !values && !inKey);
  const named = (names: string): Subject | undefined => numbers.find(({ name }) => fits(`^(${names})`, `.${name}`));
  const define = (total: Subject | undefined, expression: string, meaning = 'a total of other columns'): void => {
    const inferred = total && row.get(total);
    if (inferred) Object.assign(inferred, { expression, reason: because(meaning), filler: false });
  };
  const [quantity, price] = [named('quantity|qty|order_qty'), named('unit_price|price|unit_cost')];
  const subtotal = named('subtotal|sub_total');
  if (quantity && price) {
    define(subtotal ?? named(`(line_)?(${LINE_TOTAL})`), `${quoted(quantity)} * ${quoted(price)}`);
  }
  const listed = named('(list_|unit_|sale_|retail_)?price');
  if (listed)
    define(
      named('(standard_|unit_)?cost|cost_price'),
      `round(${quoted(listed)} * ${COST_SHARE}, 2)`,
      'a share of the price',
    );
  if (subtotal) {
    define(named(TAX), `round(${quoted(subtotal)} * ${TAX_RATE}, 2)`, 'a share of the subtotal');
    const extras = TOTAL_PARTS.flatMap((names) => named(names) ?? []).map((part) => `coalesce(${quoted(part)}, 0)`);
    define(named('total|grand_total|total_(due|amount)'), [quoted(subtotal), ...extras].join(' + '));
  }
}

/** Ties together what was inferred for each column alone. */
export function makeCoherent(row: Row): void {
  setGroups(row);
  keepDomestic(row);
  listLookups(row);
  linkSlugs(row);
  addTotals(row);
}
