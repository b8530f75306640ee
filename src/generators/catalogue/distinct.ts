import { SeederError } from '../../schema/errors.ts';
import { defineGenerator } from '../contract.ts';

/** Enough draws to meet even the rare entries of a weighted list. */
const SEARCHED_ROWS = 5000;

export const distinct = defineGenerator({
  name: 'core.distinct',
  description: "Each of another generator's texts once before any repeats, as a lookup table needs them",
  examples: ["core.distinct#'media.musicGenre'", "core.distinct#'location.state', 'US'"],
  inputs: {
    of: { type: 'string', description: 'A generator of text' },
    country: { type: 'string', optional: true, description: 'Passed on to a generator of places' },
  },
  outputs: { value: 'string' },
  create({ of, country }, { use, stream }) {
    const [inner, random] = [use(of, country === undefined ? {} : { country }), stream('search')];
    // Columns that spell one record, as a currency's code and name do, meet its entries in the same order.
    const met = new Set<unknown>();
    for (let index = 0; index < SEARCHED_ROWS; index++) {
      const value = inner({ random: random.seek(index), index, attempt: 0, row: {} });
      if (typeof value !== 'string') throw new SeederError('format', `core.distinct needs text, but ${of} gives none.`);
      met.add(value);
    }
    const values = [...met];
    return (draw) => (draw.attempt === 0 && draw.index < values.length ? values[draw.index] : inner(draw));
  },
});
