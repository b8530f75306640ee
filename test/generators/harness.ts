import type { DrawFunction } from '../../src/generators/contract.ts';
import { bindInputs } from '../../src/generators/inputs.ts';
import { createGenerator } from '../../src/generators/instance.ts';
import { loadLocale } from '../../src/generators/locale.ts';
import { Registry } from '../../src/generators/registry.ts';
import { streamKey } from '../../src/random/hash.ts';
import { RandomStream } from '../../src/random/random.ts';
import type { ColumnType } from '../../src/schema/column-type.ts';
import type { Domain } from '../../src/schema/domain.ts';
import { parseType } from '../../src/schema/type-spelling.ts';
import type { Json } from '../../src/schema/value.ts';

export const registry = new Registry();
export const logger = { debug() {}, info() {}, warn() {} };
const english = await loadLocale('en');

export interface Setting {
  args?: Json[];
  named?: Record<string, unknown>;
  type?: string | ColumnType;
  allowed?: Domain;
  seed?: string;
  locale?: typeof english;
  registry?: Registry;
}

export const typeOf = (type: string | ColumnType) => (typeof type === 'string' ? parseType(type) : type);

/** A generator on one column of a table, as the engine would set it up. */
export function column(name: string, setting: Setting = {}) {
  const { args = [], named = {}, type = 'text', allowed = {}, seed = '1', locale = english } = setting;
  const plugins = setting.registry ?? registry;
  const resolved = plugins.resolveGenerator(name);
  if (!resolved) throw new Error(`no generator ${name}`);
  const draw = createGenerator(resolved.plugin, bindInputs(resolved.plugin, args, named), {
    registry: plugins,
    seed,
    column: { name, table: 't', type: typeOf(type), allowed },
    shared: new Map(),
    now: '2026-01-01T00:00:00Z',
    locale,
    logger,
  }) as DrawFunction;
  const stream = new RandomStream(streamKey(seed, 't', name));
  const at = (index: number, attempt = 0): any =>
    draw({ random: stream.seek(index, attempt), index, attempt, row: {} });
  return {
    draw,
    at,
    take: (count: number, attempt = 0) => Array.from({ length: count }, (_, index) => at(index, attempt)),
    /** The start and the end of its space, or all of a small one. */
    listed(most = 2000): any[] {
      const { space } = draw;
      if (!space) throw new Error(`${name} has no space`);
      const count = Math.min(space.size, most);
      return Array.from({ length: count }, (_, n) => space.at(n < count / 2 ? n : space.size - count + n));
    },
  };
}

export const share = <T>(values: T[], test: (value: T) => boolean) => values.filter(test).length / values.length;
export const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Rows of several generators side by side in one table. */
export function rows(names: string[], count: number, setting: Setting = {}): any[][] {
  const columns = names.map((name) => column(name, setting));
  return Array.from({ length: count }, (_, index) => columns.map(({ at }) => at(index)));
}
