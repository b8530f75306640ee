import { describe, expect, it } from 'vitest';
import { loadLocale } from '../../src/generators/locale.ts';
import { COMMON_NAMES } from '../../src/generators/people/common-names.ts';
import { column, rows, share } from './harness.ts';

const plain = (name: string) =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z]/g, '');

/** For each country: its locale, postal codes, and one city's region, postal codes, phone prefix and position. */
const COUNTRIES = [
  ['US', 'en_US', /^\d{5}$/, 'Chicago', 'Illinois', /^606/, '+1 312', 41.9, -87.6],
  ['GB', 'en_GB', /^[A-Z]{1,2}\d\d? \d[A-Z]{2}$/, 'Glasgow', 'Scotland', /^G\d/, '+44 141', 55.9, -4.3],
  ['DE', 'de', /^\d{5}$/, 'München', 'Bayern', /^8[01]/, '+49 89', 48.1, 11.6],
  ['FR', 'fr', /^\d{5}$/, 'Lyon', 'Auvergne-Rhône-Alpes', /^69/, '+33 4', 45.8, 4.8],
  ['ES', 'es', /^\d{5}$/, 'Barcelona', 'Cataluña', /^08/, '+34 93', 41.4, 2.2],
  ['BR', 'pt_BR', /^\d{5}-\d{3}$/, 'Curitiba', 'Paraná', /^8/, '+55 41', -25.4, -49.3],
  ['IN', 'en_IN', /^\d{6}$/, 'Chennai', 'Tamil Nadu', /^600/, '+91 44', 13.1, 80.3],
  ['JP', 'ja', /^\d{3}-\d{4}$/, '札幌市', '北海道', /^06/, '+81 11', 43.1, 141.4],
] as const;

describe.each(COUNTRIES)('in %s', (country, code, postalCodes, city, region, cityCodes, prefix, north, east) => {
  it('a row has one real place', async () => {
    const parts = ['countryCode', 'city', 'state', 'zipCode', 'latitude', 'longitude', 'timeZone', 'street', 'address'];
    const names = [...parts.map((part) => `location.${part}`), 'phone.number'];
    const drawn = rows(names, 600, { locale: await loadLocale(code) });
    const firstSeen = new Map<string, any[]>();
    for (const row of drawn) {
      const [itsCountry, itsCity, itsRegion, zip, latitude, longitude, zone, street, address, phone] = row;
      const first = firstSeen.get(itsCity) ?? row;
      firstSeen.set(itsCity, first);
      expect([itsCountry, itsRegion, zone, address]).toEqual([
        country,
        first[2],
        first[6],
        `${street}, ${itsCity} ${zip}`,
      ]);
      expect(zip).toMatch(postalCodes);
      expect(phone.split(' ')[0]).toBe(prefix.split(' ')[0]);
      expect(Math.hypot(latitude - first[4], longitude - first[5])).toBeLessThan(0.1);
    }
    expect(firstSeen.size).toBeGreaterThan(10);
    const [, , itsRegion, zip, latitude, longitude, , , , phone] = firstSeen.get(city) ?? [];
    expect([itsRegion, phone.slice(0, prefix.length)]).toEqual([region, prefix]);
    expect(zip).toMatch(cityCodes);
    expect(Math.hypot(latitude - north, longitude - east)).toBeLessThan(0.15);
  });

  it('a row has one person', async () => {
    const names = ['person.firstName', 'person.lastName', 'person.name', 'person.gender', 'web.email', 'web.userName'];
    const locale = await loadLocale(code);
    const drawn = rows(names, 600, { locale });
    const spellings = new Map<string, string>();
    for (const [first, last, whole, gender, mail, login] of drawn) {
      expect(whole.replace(first, '').replace(last, '').trim()).toBe('');
      expect(`${mail} ${login}`).toMatch(/^[a-z.]+@example\.(com|org|net) [a-z_]+$/);
      const sex = gender as 'female' | 'male';
      const isCommon = country === 'JP' || COMMON_NAMES[country][sex].split(/\s+/).includes(first);
      if (!isCommon) expect(locale.data.person?.first_name?.[sex]).toContain(first);
      const family = /\.([a-z]+)@/.exec(mail)?.[1];
      if (!family) continue;
      expect(login).toContain(family);
      expect(spellings.get(last) ?? family).toBe(family);
      spellings.set(last, family);
    }
    if (country === 'JP') expect(spellings.get('佐藤')).toBe('sato');
    else expect(share(drawn, ([, last, , , mail]) => mail.includes(plain(last)))).toBeGreaterThan(0.95);
  });
});

it('a title fits the gender', () => {
  const drawn = rows(['person.prefix', 'person.gender'], 500);
  const genders = (title: RegExp) => new Set(drawn.filter(([prefix]) => title.test(prefix)).map((row) => row[1]));
  expect(genders(/^Mr\./)).toEqual(new Set(['male']));
  expect(genders(/^(Mrs|Ms|Miss)/)).toEqual(new Set(['female']));
});

it.each([
  ['child', 0, 12],
  ['teen', 13, 19],
  ['adult', 18, 65],
  ['senior', 65, 100],
])('the age of a %s agrees with the birthday', (group, youngest, oldest) => {
  const drawn = rows(['person.age', 'person.birthday'], 1500, { args: [group] });
  const ageOnNewYear = (born: string) => 2026 - Number(born.slice(0, 4)) - (born.endsWith('-01-01') ? 0 : 1);
  expect(drawn.filter(([age, born]) => age !== ageOnNewYear(born))).toEqual([]);
  const ages = drawn.map(([age]) => age);
  expect([Math.min(...ages), Math.max(...ages)]).toEqual([youngest, oldest]);
});

it("a card's number and security code fit its brand, also when drawn again", () => {
  const shapes: Record<string, RegExp> = {
    Visa: /^4\d{15} \d{3}$/,
    Mastercard: /^5[1-5]\d{14} \d{3}$/,
    'American Express': /^3[47]\d{13} \d{4}$/,
    Discover: /^6011\d{12} \d{3}$/,
    JCB: /^35[3-8]\d{13} \d{3}$/,
  };
  const redrawn = column('finance.creditCardNumber');
  const drawn = rows(['finance.creditCardBrand', 'finance.creditCardNumber', 'finance.creditCardCvv'], 300);
  for (const [index, [brand, number, code]] of drawn.entries()) {
    expect(`${number} ${code}`).toMatch(shapes[brand]);
    expect(`${redrawn.at(index, 2)} ${code}`).toMatch(shapes[brand]);
  }
});

it.each([
  ['finance.currencyCode', 'finance.currencyName', 'JPY', /^Yen$/],
  ['transport.iata', 'transport.icao', 'LHR', /^EGLL$/],
  ['transport.airline', 'transport.flightNumber', 'Lufthansa', /^LH\d+$/],
  ['transport.vehicleMake', 'transport.vin', 'BMW', /^WBA/],
  ['computer.mimeType', 'computer.path', 'image/png', /\.png$/],
  ['commerce.category', 'commerce.productName', 'Footwear', /(Boots|Sneakers|Loafers|Sandals|Slippers)$/],
  ['logistics.containerBicCompany', 'logistics.containerNumber', 'Maersk', /^MSKU/],
  ['science.chemicalElement', 'science.chemicalSymbol', 'Iron', /^Fe$/],
  ['medical.diagnosis', 'medical.icd10', 'Asthma', /^J45/],
  ['language.name', 'language.code', 'German', /^de$/],
  ['phone.operator', 'phone.imsi', 'Verizon', /^311480\d{9}$/],
  ['games.cardSuit', 'games.card', 'Hearts', / of Hearts$/],
])('%s agrees with %s', (one, other, value, expected) => {
  const matching = rows([one, other], 1000).filter((row) => row[0] === value);
  expect(matching.length).toBeGreaterThan(3);
  expect(matching.filter((row) => !expected.test(row[1]))).toEqual([]);
});

it('a slug follows its title, in whole words', () => {
  const args = ["Crème brûlée: a cook's guide"];
  expect(column('web.slug', { args }).at(0)).toBe('creme-brulee-a-cooks-guide');
  expect(column('web.slug', { args, type: 'varchar(16)' }).at(0)).toBe('creme-brulee-a');
});

describe('nothing reaches a real person', () => {
  it.each(['web.email', 'web.url', 'web.imageUrl', 'web.domain'])('%s is at a reserved domain', (name) => {
    for (const type of ['text', 'varchar(24)']) {
      const hosts = column(name, { type })
        .take(500)
        .map((text) => new URL(text.includes('//') ? text : `https://${text}`).hostname);
      expect(hosts.filter((host) => !/(^|\.)example\.(com|org|net)$/.test(host))).toEqual([]);
    }
  });

  it.each([
    ['en_US', /^\+1\d{3}55501\d\d$/],
    ['en_CA', /^\+1\d{3}55501\d\d$/],
    ['en_GB', /^\+44(2079460|1(1\d|\d1)4960|1914980|2920180|2896496|7700900)\d{3}$/],
    ['de', /^\+49((3023125|4066969|8999998|2214710|6990009)\d{3}|(17139200|176040690)\d\d)$/],
    ['fr', /^\+33(19900|26191|35301|46571|53649|63998)\d{4}$/],
    ['en_AU', /^\+61[2378]5550\d{4}$/],
  ])('phone numbers of %s are in the ranges for fiction', async (code, range) => {
    const numbers = rows(['phone.number', 'phone.mobile'], 500, { locale: await loadLocale(code) }).flat();
    expect(numbers.filter((number) => !range.test(number.replaceAll(' ', '')))).toEqual([]);
  });

  it('IP addresses are in reserved ranges', () => {
    for (const [four, six] of rows(['web.ipv4', 'web.ipv6'], 200)) {
      expect(`${four} ${six}`).toMatch(/^198\.1[89]\.\d+\.\d+ 2001:db8:/);
    }
  });
});
