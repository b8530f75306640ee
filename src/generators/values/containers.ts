import { axisOf } from '../../schema/axis.ts';
import { SECONDS_PER_DAY } from '../../schema/calendar.ts';
import { type ColumnType, isNumeric } from '../../schema/column-type.ts';
import type { Domain } from '../../schema/domain.ts';
import type { Value } from '../../schema/value.ts';
import { chained, combined, MOST_VALUES, mapSpace, type Space } from '../spaces.ts';
import type { Surroundings, ValueSource } from './source.ts';

const TEXT: ColumnType = { kind: 'text', declared: 'text' };
const MOST_COUNTED_LENGTHS = 32;
const REPEAT_TRIES = 4;

export function arraySource(type: ColumnType, domain: Domain, { sourceFor }: Surroundings): ValueSource {
  const element = sourceFor(type.element ?? TEXT, domain.element ?? {});
  const { min = 0, max = Infinity } = domain.length ?? {};
  const fewest = Math.min(max, Math.max(1, min));
  return {
    draw(random, attempt) {
      const length = random.int(attempt < 2 ? fewest : min, Math.min(max, fewest + 2 + Math.min(attempt, 8)));
      const items: Value[] = [];
      // An array mostly stands for a set, so a repeated element is drawn again.
      for (let tries = 0; items.length < length; ) {
        const item = element.draw(random, attempt);
        if (!items.includes(item) || ++tries > REPEAT_TRIES) items.push(item);
      }
      return items;
    },
    space() {
      const elements = element.space();
      const lengths = Array.from({ length: Math.min(max - fewest + 1, MOST_COUNTED_LENGTHS) }, (_, at) => fewest + at);
      if (min < fewest) lengths.push(0);
      return chained(lengths.map((length) => combined(new Array<Space<Value>>(length).fill(elements))));
    },
  };
}

export function compositeSource({ fields = [] }: ColumnType, { sourceFor }: Surroundings): ValueSource {
  const sources = fields.map((field) => sourceFor(field.type, {}));
  return {
    draw: (random, attempt) => sources.map((source) => source.draw(random, attempt)),
    space: () => combined(sources.map((source) => source.space())),
  };
}

export function setSource({ labels = [] }: ColumnType): ValueSource {
  const size = Math.min(2 ** labels.length, MOST_VALUES);
  return {
    draw(random, attempt) {
      const sure = random.int(attempt < 2 ? 0 : -1, labels.length - 1);
      const chance = Math.min(0.5, (1 + attempt) / (labels.length + 1));
      return labels.filter((_, at) => at === sure || random.bool(chance)).join(',');
    },
    // The empty set comes last.
    space: () => ({
      size,
      at: (position) => labels.filter((_, at) => Math.floor(((position + 1) % size) / 2 ** at) % 2 === 1).join(','),
    }),
  };
}

/** The ranges of the space never overlap, so that they also meet an exclusion constraint. */
export function rangeSource(type: ColumnType, { sourceFor, now }: Surroundings): ValueSource {
  const elementType = type.element ?? TEXT;
  const element = sourceFor(elementType, {});
  const wrap = (range: string): string => (type.multirange ? `{${range}}` : range);
  const axis = axisOf(elementType);
  if (!axis) {
    const single = (value: Value): string => wrap(`[${JSON.stringify(value)},${JSON.stringify(value)}]`);
    return {
      draw: (random, attempt) => single(element.draw(random, attempt)),
      space: () => mapSpace(element.space(), single),
    };
  }
  const quote = elementType.kind === 'timestamp' ? '"' : '';
  const zone = elementType.kind === 'timestamp' && elementType.withTimeZone ? '+00' : '';
  const bound = (step: bigint): string => `${quote}${axis.fromStep(step)}${zone}${quote}`;
  const between = (low: bigint, high: bigint): string => wrap(`[${bound(low)},${bound(high)})`);
  const clockUnits: Record<string, number> = { timestamp: SECONDS_PER_DAY / 24, time: 60 };
  const unit = isNumeric(elementType) ? axis.toStep(1) : BigInt(clockUnits[elementType.kind] ?? 1);
  const lastStart = axis.max - unit;
  return {
    draw(random, attempt) {
      const drawn = axis.toStep(element.draw(random, attempt) as string | number);
      const low = drawn < lastStart ? drawn : lastStart;
      const high = low + unit * BigInt(random.int(1, 30));
      return between(low, high < axis.max ? high : axis.max);
    },
    space() {
      const isDate = elementType.kind === 'date' || elementType.kind === 'timestamp';
      const first = isDate ? axis.toStep(now) : 0n;
      const width = elementType.kind === 'time' ? 1n : unit;
      return {
        size: Math.min(Number((axis.max - first) / width), MOST_VALUES),
        at: (position) => between(first + BigInt(position) * width, first + BigInt(position + 1) * width),
      };
    },
  };
}
