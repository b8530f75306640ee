import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LOCALE_CODES, loadLocale } from '../../src/generators/locale.ts';
import { column, registry } from './harness.ts';

const LOCALISED = registry
  .names('generator')
  .filter((name) => /^(person|location|phone|text|company|time)\.|^web\.(email|userName)|^commerce\.color/.test(name))
  .filter((name) => registry.find('generator', name)?.outputs.value === 'string');

describe('locales', () => {
  it("are all of Faker's", () => {
    const files = readdirSync(dirname(createRequire(import.meta.url).resolve('@faker-js/faker/locale/en')));
    const shipped = files.filter((file) => file.endsWith('.js') && file !== 'base.js').map((file) => file.slice(0, -3));
    expect(LOCALE_CODES.toSorted()).toEqual(shipped.sort());
  });

  it.each(LOCALE_CODES)('%s loads and gives whole values', async (code) => {
    const locale = await loadLocale(code);
    const isBroken = (value: unknown) => typeof value !== 'string' || /^\s*$|undefined|\{\{|#/.test(value);
    const broken = LOCALISED.flatMap((name) =>
      column(name, { locale })
        .take(20)
        .filter(isBroken)
        .map((value) => `${name}: ${value}`),
    );
    expect(broken).toEqual([]);
    const mails = column('web.email', { locale }).take(50);
    expect(mails.filter((mail) => !/^[a-z]+(\.[a-z]+)?@example\.\w{3}$/.test(mail))).toEqual([]);
  });

  it.each([
    ['pt-br', 'pt_BR'],
    ['de_DE.UTF-8', 'de'],
    ['zh', 'zh_CN'],
  ])('%s is read as %s', async (spelling, code) => {
    expect((await loadLocale(spelling)).code).toBe(code);
  });

  it('writes Chinese sentences in Chinese', async () => {
    expect(column('text.sentence', { locale: await loadLocale('zh_CN') }).at(0)).toMatch(/^\p{sc=Han}+。$/u);
  });

  it('refuses one that does not exist, and a country with no places', async () => {
    await expect(loadLocale('klingon')).rejects.toThrow("There is no locale called 'klingon'");
    expect(() => column('location.city', { args: ['Narnia'] })).toThrow("no places for the country 'Narnia'");
  });
});

describe('faker.*', () => {
  it.each(['animal.dog', 'string.uuid', 'date.past', 'date.birthdate', 'lorem.words', 'string.ulid', 'git.commitDate'])(
    '%s depends on the seed and the row alone',
    (method) => {
      const values = column(`faker.${method}`).take(20);
      expect(column(`faker.${method}`).at(13)).toEqual(values[13]);
      expect(column(`faker.${method}`, { seed: '2' }).take(20)).not.toEqual(values);
    },
  );

  it("counts time from the reference time, not the clock's", () => {
    const times = column('faker.date.recent', { named: { days: 2 } }).take(50);
    expect(times.filter((time) => !/^2025-12-3[01] /.test(time))).toEqual([]);
  });

  it('passes arguments, picks a field and follows the locale', async () => {
    expect(new Set(column('faker.number.int', { named: { min: 3, max: 5 } }).take(60))).toEqual(new Set([3, 4, 5]));
    expect(column('faker.string.alpha', { args: [7] }).at(0)).toMatch(/^[a-z]{7}$/i);
    expect(column('faker.airline.airport.iataCode').at(0)).toMatch(/^[A-Z]{3}$/);
    expect(column('faker.person.last_name', { locale: await loadLocale('ru') }).at(0)).toMatch(/^\p{sc=Cyrl}+$/u);
  });

  it('names what is wrong', () => {
    expect(() => column('faker.animl.dog')).toThrow('Faker has no module faker.animl');
    expect(() => column('faker.animal.dgo')).toThrow('Faker has no method faker.animal.dgo');
    expect(() => column('faker.airline.airport.size')).toThrow('gives no field called size');
    expect(() => column('faker.number.int', { named: { min: 9, max: 1 } })).toThrow(/^faker\.number\.int: Max 1/);
  });
});
