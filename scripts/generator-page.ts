import type { DrawFunction, GeneratorPlugin, PluginBase } from '../src/generators/contract.ts';
import { bindInputs, signatureOf } from '../src/generators/inputs.ts';
import { createGenerator } from '../src/generators/instance.ts';
import { LOCALE_CODES, type Locale, loadLocale } from '../src/generators/locale.ts';
import { COUNTRIES_WITH_CITIES } from '../src/generators/places/real-places.ts';
import { Registry } from '../src/generators/registry.ts';
import { streamKey } from '../src/random/hash.ts';
import { RandomStream } from '../src/random/random.ts';

export const PAGE = new URL('../docs/generators.md', import.meta.url);

const LONGEST_SAMPLE = 64;
const SOURCES = 'sources';
const registry = new Registry();

const GUIDE = `\`\`\`
name#varchar(50)#person.name
born#date#person.birthday#'senior'
price#decimal(8,2)#commerce.price#5..200
city#varchar(40)#location.city#country => 'FR'
\`\`\`

Arguments are positional, then named; \`?\` marks an optional one, and a range such as \`5..200\` fills \`min\` and \`max\`. Letter case and underscores do not count in a name, and \`person_random.r_firstname\` is \`person.firstName\`. Where a generator has several outputs, add the one you want: \`person.population.birthday\`.

## What holds for all of them

| Topic | Rule |
|---|---|
| Repeatable | A value depends on the seed, the table, the column and the row's position. |
| Fitting | A short column gets a shorter spelling or another value, never one cut off. A number with no range of its own keeps to the column's CHECKs. |
| One of each in a row | "The person", "the place", "the product", "the card" and the like are the same in every column of a row. \`group => name\` starts another. Columns agree when they get the same arguments, and a value that is drawn again to fit its column may stop agreeing. |
| Mail and web | Addresses are under example.com, example.org and example.net. IP addresses are in ranges for documentation and benchmarks. |
| Phones | Numbers of US, CA, GB, DE, FR, AU, IE and SE are in ranges for fiction. Those of other countries may be someone's. |
| Check digits | They are right, so a card number, an IBAN or an ISBN may happen to be a real one. The national check digits inside an IBAN are random. |
| Weights | Those of \`person.population\` come from the United Nations' World Population Prospects 2019 (CC BY 3.0 IGO). All other weights and usual ranges are estimates. |

## Locales

\`--locale\` changes people, places, phones, company names, colours, calendar words and filler text. Other words stay English. Real cities, with their region, postal code, position and time zone, exist for ${COUNTRIES_WITH_CITIES.join(', ')}; \`en\` mixes them. Other countries get invented places from Faker's words, near the capital.

${LOCALE_CODES.map((locale) => `\`${locale}\``).join(' ')}

## Faker

\`faker.<module>.<method>\` calls [Faker](https://fakerjs.dev/api/) with the run's seed, locale and reference time: \`faker.animal.dog\`, \`faker.number.int#min => 3, max => 5\`. A further name picks a field of an object: \`faker.airline.airport.iataCode\`. These do not fit themselves to the column, and what is said above of reserved addresses does not hold for them.`;

function code(text: string): string {
  return `\`${text}\``;
}

function table(header: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n');
}

function sampleOf(plugin: GeneratorPlugin, locale: Locale): string {
  const ignore = (): void => undefined;
  const draw = createGenerator(plugin, bindInputs(plugin, [], {}), {
    registry,
    seed: '1',
    column: { name: plugin.name, table: 'samples', type: { kind: 'text', declared: 'text' }, allowed: {} },
    shared: new Map(),
    now: '2026-01-01T00:00:00Z',
    locale,
    logger: { debug: ignore, info: ignore, warn: ignore },
  }) as DrawFunction;
  const value = draw({ random: new RandomStream(streamKey(plugin.name)), index: 0, attempt: 0, row: {} });
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  return text.length > LONGEST_SAMPLE ? `${text.slice(0, LONGEST_SAMPLE)}…` : text;
}

function heading(plugin: PluginBase): string[] {
  const { description, aliases = [], inputs = {} } = plugin;
  const notes = Object.entries(inputs).flatMap(([name, input]) =>
    input.description ? [`${code(name)}: ${input.description}`] : [],
  );
  const also = aliases.length > 0 ? [`Also ${aliases.map(code).join(', ')}`] : [];
  return [code(signatureOf(plugin).replace('()', '')), `${[description, ...notes, ...also].join('. ')}.`];
}

function needsInputs({ inputs = {} }: GeneratorPlugin): boolean {
  return Object.values(inputs).some((input) => !input.optional && input.default === undefined);
}

function section(domain: string, plugins: GeneratorPlugin[], locale: Locale): string {
  const rows = plugins.map((plugin) => [
    ...heading(plugin),
    Object.entries(plugin.outputs)
      .map(([name, type], _, all) => (all.length > 1 ? `${name}: ${type}` : type))
      .join(', '),
    code(domain === SOURCES || needsInputs(plugin) ? (plugin.examples?.[0] ?? plugin.name) : sampleOf(plugin, locale)),
  ]);
  return `## ${domain}\n\n${table(['Generator', 'Gives', 'Type', 'Example'], rows)}`;
}

/** The text of docs/generators.md. */
export async function generatorPage(): Promise<string> {
  const locale = await loadLocale('en_US');
  const plugins = registry.list('generator').map(({ plugin }) => plugin);
  const domainOf = ({ name }: PluginBase): string => (name.includes('.') ? name.split('.')[0] : SOURCES);
  const domains = [SOURCES, ...[...new Set(plugins.map(domainOf))].filter((name) => name !== SOURCES).sort()];
  const inDomain = (domain: string): GeneratorPlugin[] => plugins.filter((plugin) => domainOf(plugin) === domain);
  const distributions = registry.list('distribution').map(({ plugin }) => heading(plugin));
  const parts = [
    '# Generators',
    '<!-- Written by `npx jiti scripts/generator-docs.ts`. Edit the source, not this page. -->',
    `There are ${plugins.length} generators. \`seeder generators WORD\` searches them.`,
    domains.map((domain) => `[${domain}](#${domain})`).join(' · '),
    GUIDE,
    '## Distributions',
    'They shape references, numbers and times: `core.integer#0, 20, distribution => poisson(3)`.',
    table(['Distribution', 'Shape'], distributions),
    ...domains.map((domain) => section(domain, inDomain(domain), locale)),
  ];
  return `${parts.join('\n\n')}\n`;
}
