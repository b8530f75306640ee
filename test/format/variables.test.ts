import { expect, test } from 'vitest';
import { argumentValue } from '../../src/format/argument-value.ts';
import { formatFromFile } from '../../src/format/from-file.ts';
import { parseFormat } from '../../src/format/parse.ts';
import { column } from '../generators/harness.ts';

const NAME = /^\p{Lu}[\p{L}\p{M} .,'’()&-]+$/u;

test.each([
  ['LONG|low=9223372036854775800|high=9223372036854775807', /^922337203685477580[0-7]$/],
  ['DOUBLE|low=20|high=29|format=%.2f', /^2\d\.\d\d$/],
  ['DATE|low=2020-02-01|high=2020-02-09', /^2020-02-0\d[ T]\d\d:\d\d:\d\d/],
  ['ENUM|values=a^b, c', /^(a|b, c)$/],
  ['GUID', /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/],
  ['EMAIL', /^\S+@\S+\.\w+$/],
  ['TELEPHONE', /^[\d ()+.x-]{7,}$/],
  ['URI.URL', /^https?:\/\/\S+$/],
  ['STREET_ADDRESS_EN', /^\d+ \w/],
  ['NAME.FIRST', NAME],
  ['NAME.LAST', /^\p{L}[\p{L} .'-]+$/u],
  ['GENDER.TEXT_EN', /^(fe)?male$/i],
  ['AIRPORT_CODE.IATA', /^[A-Z]{3}$/],
  ['COUNTRY.ISO-3166-2', /^[A-Z]{2}$/],
  ['COUNTRY.ISO-3166-3', /^[A-Z]{3}$/],
  ['COUNTRY.TEXT_EN', NAME],
  ['CREDIT_CARD_TYPE', /^[a-z ]+$/i],
  ['CURRENCY_CODE.ISO-4217', /^[A-Z]{3}$/],
  ['IPADDRESS.IPV4', /^\d+(\.\d+){3}$/],
  ['IPADDRESS.IPV6', /^[\da-f]*(:[\da-f]*){2,7}$/],
  ['LANGUAGE.ISO-639-2', /^[a-z]{3}$/],
  ['LANGUAGE.TEXT_EN', NAME],
  ['MONTH.ABBR_en-US', /^[A-Z][a-z]{2}$/],
  ['MONTH.FULL_en-US', /^[A-Z][a-z]{2,8}$/],
  ['POSTAL_CODE.ZIP5_US', /^\d{5}$/],
  ['STATE_PROVINCE.STATE_US', NAME],
  ['STATE_PROVINCE.PROVINCE_CA', NAME],
  ['STATE_PROVINCE.STATE_PROVINCE_NA', NAME],
])('<<<%s>>> is a generator that gives such values', (variable, shape) => {
  const [{ type, source }]: any[] = parseFormat(formatFromFile(Buffer.from(`a\n<<<${variable}>>>`), 't.csv')).columns;
  const args = source.args.map((arg) => argumentValue(arg, {}));
  const values = column(source.name, { args, type: type.text }).take(100).map(String);
  expect(values.filter((value) => !shape.test(value))).toEqual([]);
  expect(new Set(values).size).toBeGreaterThan(1);
});
