import { describe, expect, it } from 'vitest';
import type { PluginBase } from '../../src/generators/contract.ts';
import { bindInputs, signatureOf } from '../../src/generators/inputs.ts';
import type { Json } from '../../src/schema/value.ts';
import { column, registry } from './harness.ts';

const plugin: PluginBase = {
  name: 'shop.parcel',
  inputs: {
    min: { type: 'integer' },
    max: { type: 'integer', default: 9 },
    sizeClass: { type: 'string', default: 'small', choices: ['small', 'large'] },
    sent: { type: 'date', optional: true },
    fragile: { type: 'boolean', optional: true },
  },
  validate: ({ min, max }) => (Number(min) > Number(max) ? ['min is above max'] : []),
};

describe('binding', () => {
  it('fills in defaults, and converts what is given', () => {
    expect(bindInputs(plugin, ['3'], { SIZE_CLASS: 'Large', sent: new Date('2020-05-06'), fragile: 'yes' })).toEqual({
      min: 3,
      max: 9,
      sizeClass: 'large',
      sent: '2020-05-06',
      fragile: true,
    });
  });

  it('spreads a range over min and max', () => {
    expect(bindInputs(plugin, [{ min: 2, max: 4 }, 'large'], {})).toEqual({ min: 2, max: 4, sizeClass: 'large' });
  });

  it.each<[Json[], Record<string, unknown>, string]>([
    [[], {}, 'min is required'],
    [[1.5], {}, 'min must be a whole number, not 1.5'],
    [[1], { min: 2 }, 'min is given twice'],
    [[1], { colour: 2 }, 'it has no input called colour'],
    [[1, 2, 'huge'], {}, "sizeClass must be one of small, large, not 'huge'"],
    [[1], { sent: '2021-02-30' }, 'sent must be a date'],
    [[1, 2, 'small', 'now', true, 7], {}, 'it takes at most 5 arguments, so 7 is one too many'],
    [[10], {}, 'min is above max (min => 10, max => 9'],
  ])('refuses %j %j', (positional, named, message) => {
    expect(() => bindInputs(plugin, positional, named)).toThrow(`shop.parcel: ${message}`);
  });

  it('prints a signature', () => {
    expect(signatureOf(plugin)).toBe(
      "shop.parcel(min: integer, max: integer = 9, sizeClass: small | large = 'small', sent?: date, fragile?: boolean)",
    );
  });
});

describe("the catalogue's inputs", () => {
  it('keeps whole numbers exact up to 2^63', () => {
    const values = column('core.integer', { args: ['9223372036854775806', '9223372036854775807'], type: 'bigint' });
    expect(new Set(values.take(40))).toEqual(new Set(['9223372036854775806', '9223372036854775807']));
  });

  it('reads now as the reference time', () => {
    const days = column('time.date', { args: ['2025-12-31', 'now'] }).take(40);
    expect(new Set(days)).toEqual(new Set(['2025-12-31', '2026-01-01']));
  });

  it.each(['commerce.price', 'person.salary', 'location.level'])('%s keeps to the range that is given', (name) => {
    const values = column(name, { args: [{ min: 3, max: 4 }] })
      .take(200)
      .map(Number);
    expect(values.filter((value) => value < 3 || value > 4)).toEqual([]);
    expect(() => column(name, { args: [4, 3] })).toThrow('min is above max');
  });

  it.each(['commerce.price', 'person.salary', 'time.year', 'science.temperature'])(
    '%s takes one end alone, even beyond its usual range',
    (name) => {
      const drawn = (named: Record<string, number>) => column(name, { named }).take(200).map(Number);
      expect(Math.min(...drawn({ min: 1e6 }))).toBeGreaterThanOrEqual(1e6);
      expect(Math.max(...drawn({ max: -100 }))).toBeLessThanOrEqual(-100);
    },
  );

  it('keeps one end alone inside the usual range, and above 0, where it can', () => {
    expect(new Set(column('time.month', { named: { min: 12 } }).take(30))).toEqual(new Set([12]));
    expect(Math.min(...column('person.salary', { named: { max: 9000 } }).take(200))).toBeGreaterThanOrEqual(0);
  });

  it("writes a card's expiry as the column needs it", () => {
    expect(column('finance.expiryDate').at(0)).toMatch(/^(0\d|1[012])\/(2[6-9]|30)$/);
    const days: string[] = column('finance.expiryDate', { type: 'date' }).take(100);
    const isLastOfMonth = (day: string) => new Date(Date.parse(day) + 86_400_000).getUTCDate() === 1;
    expect(days.filter((day) => day <= '2026-01-01' || !isLastOfMonth(day))).toEqual([]);
  });

  it('suggests the nearest name', () => {
    expect(registry.suggest('generator', 'person.frstName')).toContain('person.firstName');
    expect(registry.suggest('generator', 'internet.email')).toContain('web.email');
  });
});
