import { createRequire } from 'node:module';
import type { Faker, LocaleDefinition } from '@faker-js/faker';
import { streamKey } from '../random/hash.ts';
import { type Random, RandomStream } from '../random/random.ts';
import { parseTimestamp } from '../schema/calendar.ts';
import { messageOf, SeederError } from '../schema/errors.ts';
import { suggest } from '../schema/suggest.ts';
import type { GeneratorPlugin, ValueType } from './contract.ts';
import { isRecord } from './input-values.ts';
import { findName } from './names.ts';

type Modules = Record<string, Record<string, (...args: unknown[]) => unknown>>;
type Call = (random: Random, args: unknown[]) => unknown;

const SAMPLES = 8;
const plugins = new Map<string, GeneratorPlugin>();

/** Names resolve synchronously, and most runs never name Faker, so it is required on first use. */
function english(): Faker {
  return createRequire(import.meta.url)('@faker-js/faker/locale/en').faker;
}

function moduleNames(): string[] {
  const isModule = ([name, part]: [string, unknown]): boolean => isRecord(part) && !/^_|definitions|core/i.test(name);
  return Object.entries(english())
    .filter(isModule)
    .map(([name]) => name);
}

function methodNames(module: string): string[] {
  const methods = (english() as unknown as Modules)[module];
  return Object.keys(methods).filter((name) => typeof methods[name] === 'function');
}

function plain(value: unknown): unknown {
  if (value instanceof Date) return parseTimestamp(`${value.toISOString().slice(0, 19)}Z`);
  if (typeof value === 'bigint') return String(value);
  return Array.isArray(value) ? value.map(plain) : (value ?? null);
}

function caller(module: string, method: string, locale: LocaleDefinition, now: string): Call {
  let current: Random;
  const FakerClass = english().constructor as typeof Faker;
  const faker = new FakerClass({ locale, randomizer: { next: () => current.float(), seed: () => undefined } });
  faker.setDefaultRefDate(now);
  const run = (faker as unknown as Modules)[module][method];
  return (random, args) => {
    current = random;
    return run(...args);
  };
}

/** Faker declares its types only to the compiler, so a few calls have to tell. */
function outputType(module: string, method: string): ValueType {
  const call = caller(module, method, english().rawDefinitions, '2020-01-01T00:00:00Z');
  const random = new RandomStream(streamKey(module, method));
  try {
    const samples = Array.from({ length: SAMPLES }, () => call(random, []));
    if (samples.every(Number.isInteger)) return 'integer';
    if (samples.every((sample) => sample instanceof Date)) return 'timestamp';
    const kinds: [string, ValueType][] = [
      ['string', 'string'],
      ['number', 'number'],
      ['boolean', 'boolean'],
      ['bigint', 'decimal'],
    ];
    return kinds.find(([kind]) => samples.every((sample) => typeof sample === kind))?.[1] ?? 'json';
  } catch {
    return module === 'date' && method === 'between' ? 'timestamp' : 'json';
  }
}

function bridge(name: string, module: string, method: string, field?: string): GeneratorPlugin {
  return {
    name,
    description: `Faker's ${module}.${method}`,
    inputs: { args: { type: 'list', rest: true, optional: true } },
    anyInputs: true,
    outputs: { value: field ? 'json' : outputType(module, method) },
    create({ args, ...options }, { locale, now, stream }) {
      const call = caller(module, method, locale.data, now);
      const given = [...((args ?? []) as unknown[]), ...(Object.keys(options).length > 0 ? [options] : [])];
      let sample: unknown;
      try {
        sample = call(stream('sample').seek(0), given);
      } catch (cause) {
        throw new SeederError('format', `${name}: ${messageOf(cause)}`, {
          hint: `Its arguments are listed at https://fakerjs.dev/api/${module}.html`,
          cause,
        });
      }
      if (!field) return (draw) => plain(call(draw.random, given));
      const fields = isRecord(sample) ? Object.keys(sample) : [];
      const key = findName(field, fields);
      if (key) return (draw) => plain((call(draw.random, given) as Record<string, unknown>)[key]);
      throw new SeederError('format', `faker.${module}.${method} gives no field called ${field}.`, {
        hint: fields.length > 0 ? `It gives ${fields.join(', ')}.` : `Leave .${field} out.`,
      });
    },
  };
}

function pickName(what: string, wanted: string, prefix: string, names: string[]): string {
  const found = findName(wanted, names);
  if (found) return found;
  const hint = suggest(wanted, names)?.replace('mean ', `mean ${prefix}`) ?? `There are ${names.join(', ')}.`;
  throw new SeederError('format', `Faker has no ${what} ${prefix}${wanted}.`, { hint });
}

/** `faker.module.method`, or `faker.module.method.field` for one field of an object. */
export function fakerGenerator(spelling: string): { plugin: GeneratorPlugin } {
  const [, wantedModule = '', wantedMethod = '', ...path] = spelling.split('.');
  const module = pickName('module', wantedModule, 'faker.', moduleNames());
  const method = pickName('method', wantedMethod, `faker.${module}.`, methodNames(module));
  const name = ['faker', module, method, ...path].join('.');
  const plugin = plugins.get(name) ?? bridge(name, module, method, path.join('.'));
  plugins.set(name, plugin);
  return { plugin };
}
