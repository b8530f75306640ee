import { describe, expect, it } from 'vitest';
import { createDistribution } from '../../src/generators/instance.ts';
import { POPULATION_FIGURES } from '../../src/generators/people/population-figures.ts';
import type { Json } from '../../src/schema/value.ts';
import { column, logger, mean, registry, share } from './harness.ts';

const DRAWS = 40_000;

function numbers(generator: string, min: number, max: number, name: string, ...args: Json[]): number[] {
  return column(generator, { args: [min, max], named: { distribution: { name, args } } })
    .take(DRAWS)
    .map(Number);
}

/** Each share lies within four standard errors of its probability. */
function expectShares(values: number[], cases: [test: (value: number) => boolean, probability: number][]) {
  for (const [test, probability] of cases) {
    const error = Math.sqrt((probability * (1 - probability)) / values.length);
    expect(Math.abs(share(values, test) - probability), String(test)).toBeLessThan(4 * error);
  }
}

const below = (limit: number) => (value: number) => value < limit;
const equal = (wanted: number) => (value: number) => value === wanted;

describe('distributions', () => {
  it('uniform', () => {
    expectShares(
      numbers('core.integer', 1, 10, 'uniform'),
      [1, 2, 5, 9, 10].map((value) => [equal(value), 0.1]),
    );
  });

  it('normal', () => {
    expectShares(numbers('core.float', 100, 250, 'normal', 172, 8), [
      [below(156), 0.02275],
      [below(164), 0.15866],
      [below(172), 0.5],
      [below(188), 0.97725],
    ]);
  });

  it('normal is cut off at an end, not piled up on it', () => {
    expectShares(numbers('core.float', 0, 100, 'normal', 0, 10), [[below(10), 0.68269]]);
  });

  it('lognormal', () => {
    expectShares(numbers('core.decimal', 0, 100_000, 'lognormal', 40, 0.5), [
      [below(40 * Math.exp(-0.5)), 0.15866],
      [below(40), 0.5],
      [below(40 * Math.E), 0.97725],
    ]);
  });

  it('exponential', () => {
    expectShares(
      numbers('core.float', 0, 1000, 'exponential', 20),
      [5, 20, 60].map((limit) => [below(limit), 1 - Math.exp(-limit / 20)]),
    );
  });

  it('poisson', () => {
    expectShares(
      numbers('core.integer', 0, 50, 'poisson', 3),
      [1, 1, 2, 6, 24, 120, 720].map((factorial, count) => [equal(count), (3 ** count * Math.exp(-3)) / factorial]),
    );
  });

  it.each([1, 1.4])('zipf(%d), in its head and its tail', (s) => {
    const weightTo = (last: number) => last * mean(Array.from({ length: last }, (_, rank) => (rank + 1) ** -s));
    expectShares(
      numbers('core.integer', 1, 5000, 'zipf', s),
      [1, 2, 10, 300, 2000].map((rank) => [below(rank + 1), weightTo(rank) / weightTo(5000)]),
    );
  });

  it('pareto gives a fifth four fifths', () => {
    expectShares(numbers('core.integer', 0, 999, 'pareto'), [[below(200), 0.8]]);
  });

  it('skewed gives a tenth 45%', () => {
    expectShares(numbers('core.integer', 0, 999, 'skewed'), [[below(100), 0.45]]);
  });

  it.each(registry.names('distribution'))('%s never falls and stays inside any number of places', (name) => {
    const quantile = createDistribution(registry, name, logger);
    for (const size of [1, 2, 300, 1e9]) {
      const places = [0, 1e-12, 0.01, 0.3, 0.5, 0.9, 0.999, 1 - 2 ** -53].map((uniform) => quantile(uniform, size));
      expect(places).toEqual(places.toSorted((a, b) => a - b));
      expect(places.filter((place) => !(place >= 0 && place < 1))).toEqual([]);
    }
  });

  it('shapes dates too', () => {
    const named = { distribution: { name: 'normal', args: [0.5, 0.1] } };
    const days = column('time.date', { args: ['2021-01-01', '2021-04-10'], named }).take(DRAWS);
    const offsets = days.map((day) => (Date.parse(day) - Date.parse('2021-01-01')) / 86_400_000);
    expectShares(offsets, [
      [below(40), 0.15866],
      [below(50), 0.5],
    ]);
  });

  it('refuses an unknown name and senseless arguments', () => {
    expect(() => createDistribution(registry, 'zipff', logger)).toThrow("no distribution called 'zipff'");
    expect(() => createDistribution(registry, { name: 'pareto', args: [1] }, logger)).toThrow('shape must be above 1');
  });
});

describe('event times', () => {
  const instants = (named = {}) =>
    column('time.past', { named })
      .take(DRAWS)
      .map((time) => new Date(`${time}Z`));
  const atHour = (times: Date[], hour: number) => share(times, (time) => time.getUTCHours() === hour);
  const onDay = (times: Date[], day: number) => share(times, (time) => time.getUTCDay() === day);

  it('are rare at night and at the weekend', () => {
    const times = instants();
    expect(atHour(times, 3)).toBeGreaterThan(0);
    expect(atHour(times, 10)).toBeGreaterThan(10 * atHour(times, 3));
    for (const weekday of [1, 2, 3, 4, 5]) {
      expect(onDay(times, weekday)).toBeGreaterThan(1.3 * Math.max(onDay(times, 6), onDay(times, 0)));
    }
  });

  it('are even when asked to be', () => {
    const times = instants({ distribution: 'uniform' });
    expect(atHour(times, 3)).toBeCloseTo(1 / 24, 2);
    expect(onDay(times, 0)).toBeCloseTo(1 / 7, 2);
  });
});

describe('person.population', () => {
  const figures = POPULATION_FIGURES.split('\n').map((line) => line.split(' '));

  it.each([
    ['JP', 0.284],
    ['NG', 0.027],
  ])('matches every age band of %s', (country, seniors) => {
    const people = column('person.population', { args: [country] }).take(100_000);
    const shares = figures.find(([code]) => code === country)?.slice(2) ?? [];
    const counts = new Array(42).fill(0);
    for (const { gender, age } of people) counts[(gender === 'male' ? 21 : 0) + Math.floor(age / 5)]++;
    const gaps = counts.map((count, cell) => Math.abs(count / people.length - Number(shares[cell]) / 10_000));
    expect(Math.max(...gaps)).toBeLessThan(0.004);
    expect(share(people, ({ birthday }) => birthday <= '1961-01-01')).toBeCloseTo(seniors, 2);
  });

  it('gives each country its share of the world', () => {
    const people = column('person.population').take(DRAWS);
    const world = figures.reduce((sum, [, thousands]) => sum + Number(thousands), 0);
    for (const [code, thousands] of figures.filter((line) => Number(line[1]) > 100_000)) {
      expect(share(people, ({ country }) => country === code)).toBeCloseTo(Number(thousands) / world, 2);
    }
  });

  it('refuses a country that it has no figures for', () => {
    expect(() => column('person.population', { args: ['Japn'] })).toThrow(/no figures for 'Japn'.*Japan/);
  });
});
