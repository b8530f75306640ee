import { formatDate } from '../../schema/calendar.ts';
import { suggest } from '../../schema/suggest.ts';
import { defineGenerator } from '../contract.ts';
import { countryNamed, worldCountries } from '../places/world.ts';
import { positionOf, runningTotals } from '../weights.ts';
import { ageOn, birthdaysOf } from './ages.ts';
import { POPULATION_FIGURES } from './population-figures.ts';

const BANDS = 21;
const YEARS_IN_BAND = 5;
const WORLD = 'world';

interface Figures {
  code: string;
  /** People in each band, the women's first. */
  people: number[];
}

function figuresFor(country: string): Figures[] {
  const wanted = country.toLowerCase() === WORLD ? '' : `${countryNamed(country)?.code ?? '?'} `;
  return POPULATION_FIGURES.split('\n')
    .filter((line) => line.startsWith(wanted))
    .map((line) => {
      const [code, thousands, ...shares] = line.split(' ');
      return { code, people: shares.map((share) => Number(share) * Number(thousands)) };
    });
}

export const population = defineGenerator({
  name: 'person.population',
  description: "A person's country, gender, birthday and age, in the shares of the UN's figures for 2020",
  examples: ['person.population.birthday', "person.population.gender#'JP'"],
  inputs: { country: { type: 'string', default: WORLD, description: "A country's code or English name, or world" } },
  outputs: { country: 'string', gender: 'string', birthday: 'date', age: 'integer' },
  validate({ country }) {
    if (figuresFor(country).length > 0) return [];
    const nearest =
      country.length > 3 &&
      suggest(
        country,
        worldCountries().map(({ name }) => name),
      );
    return [`there are no figures for '${country}'. ${nearest || 'Give a code such as JP, or world'}`];
  },
  create({ country }, { now, entity }) {
    const figures = figuresFor(country);
    const totals = runningTotals(figures.flatMap(({ people }) => people));
    const bands = Array.from({ length: BANDS }, (_, band) =>
      birthdaysOf(now, band * YEARS_IN_BAND, (band + 1) * YEARS_IN_BAND - 1),
    );
    const stream = entity('population');
    return (draw) => {
      const random = stream.seek(draw.index, draw.attempt);
      const cell = positionOf(totals, random.float() * totals[totals.length - 1]);
      const [first, last] = bands[cell % BANDS];
      const birthday = random.int(first, last);
      return {
        country: figures[Math.floor(cell / (2 * BANDS))].code,
        gender: cell % (2 * BANDS) < BANDS ? 'female' : 'male',
        birthday: formatDate(birthday),
        age: ageOn(now, birthday),
      };
    };
  },
});
