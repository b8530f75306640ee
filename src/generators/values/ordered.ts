import { type Axis, axisOf, type StepRange, stepRanges } from '../../schema/axis.ts';
import { formatDate, formatTime, formatTimestamp, SECONDS_PER_DAY } from '../../schema/calendar.ts';
import { type ColumnType, isNumeric } from '../../schema/column-type.ts';
import { formatUnits } from '../../schema/decimal-text.ts';
import type { Domain } from '../../schema/domain.ts';
import { chained, interleaved, listSpace, type Space, shuffled } from '../spaces.ts';
import { excludedSteps, greatest, least, type Step, Steps, strideOf } from '../steps.ts';
import { listSource, type ValueSource } from './source.ts';

type Ordered = string | number;

/** An axis, and where on it values look natural. */
interface Line {
  axis: Axis;
  scale: number;
  /** Level 0 is the usual window, -1 a narrow one, and each further one is wider. */
  home(level: number): StepRange;
  /** Dates spread into the past, numbers upwards. */
  backwards: boolean;
  write(step: Step): Ordered;
}

/** From this level on, values also come from the far side: negative numbers, future dates. */
const BOTH_SIDES = 3;
const LAST_LEVEL = 14;
const FEWEST_IN_WINDOW = 5n;
const SPACE_PER_SIDE = 2_000_000_000n;
/** Seven digits are all that a four-byte float keeps apart. */
const SINGLE_FLOAT_STEPS = 8_000_000n;
const OPEN_SCALES = [2, 4, 8, 14];

function numberLine(type: ColumnType, axis: Axis, stride: bigint): Line {
  const scale = type.kind === 'integer' ? 0 : Math.max(0, type.scale ?? 0);
  const one = 10n ** BigInt(scale);
  const usual = greatest((scale === 0 ? 100n : 1000n) * one, 20n * stride);
  const divisor = Number(one);
  const writers: Record<string, (step: number) => Ordered> = {
    integer: (step) => step,
    float: (step) => step / divisor,
    decimal: (step) => formatUnits(step, scale),
  };
  const write = writers[type.kind];
  return {
    axis,
    scale,
    backwards: false,
    home(level) {
      if (level < 0) return [0n, greatest(10n * one, 5n * stride)];
      const reach = usual * 6n ** BigInt(level);
      return [level < BOTH_SIDES ? 1n : -reach / 4n, reach];
    },
    write: (step) => (typeof step === 'number' ? write(step) : axis.fromStep(step)),
  };
}

function clockLine(type: ColumnType, axis: Axis, now: string): Line {
  const common = { axis, scale: 0, backwards: type.kind !== 'time' };
  if (type.kind === 'time') {
    const home = (level: number): StepRange => (level > 0 ? [0n, 86_399n] : [8n * 3600n, 18n * 3600n]);
    return { ...common, home, write: (step) => formatTime(Number(step)) };
  }
  const [day, format] = type.kind === 'date' ? [1n, formatDate] : [BigInt(SECONDS_PER_DAY), formatTimestamp];
  const present = axis.toStep(now, 'down');
  return {
    ...common,
    home(level) {
      const reach = (level < 0 ? 30n : 730n << BigInt(level)) * day;
      return [present - reach, level < BOTH_SIDES ? present : present + reach / 4n];
    },
    write: (step) => format(Number(step)),
  };
}

/** The part of a range that a level draws from. `closed` ranges have both ends from a CHECK. */
function windowOf(line: Line, [low, high]: StepRange, closed: boolean, level: number): StepRange {
  const [from, to] = line.home(level);
  const width = to - from;
  const overlap: StepRange = [greatest(low, from), least(high, to)];
  const misses = overlap[1] - overlap[0] + 1n < FEWEST_IN_WINDOW;
  if (closed && high - low <= width * (misses ? 1000n : 4n)) return [low, high];
  if (!misses) return overlap;
  const start = greatest(low, least(from, high - width));
  return [start, least(high, start + width)];
}

/** One of the domain's ranges. */
class Stretch {
  private readonly windows: Steps[] = [];
  private readonly line: Line;
  private readonly range: StepRange;
  private readonly closed: boolean;
  readonly all: Steps;

  constructor(line: Line, range: StepRange, stride: bigint, holes: bigint[]) {
    this.line = line;
    this.range = range;
    this.closed = range[0] > line.axis.min && range[1] < line.axis.max;
    this.all = new Steps([range], stride, holes);
  }

  private within([low, high]: StepRange, stride = this.all.stride): Steps {
    return new Steps(
      this.all.runs.map(([first, last]) => [greatest(first, low), least(last, high)]),
      stride,
    );
  }

  private open(level: number): Steps {
    const window = windowOf(this.line, this.range, this.closed, level);
    // Two decimals read better than eighteen, where they leave enough to choose from.
    const coarse = this.line.scale > 2 && this.all.stride === 1n && level < BOTH_SIDES;
    const round = coarse ? this.within(window, 10n ** BigInt(this.line.scale - 2)) : undefined;
    if (round && round.size >= 50) return round;
    const steps = this.within(window);
    return steps.size > 0 ? steps : this.all;
  }

  window(level: number): Steps {
    this.windows[level + 1] ??= this.open(level);
    return this.windows[level + 1];
  }

  /** The usual window, then outwards from it: first on the natural side. */
  space(reach: bigint): Space<Ordered> {
    const { line } = this;
    const [low, high] = windowOf(line, this.range, this.closed, 0);
    const span = reach * this.all.stride;
    const part = (range: StepRange, falling = false): Space<Ordered> => {
      const steps = this.within(range);
      return { size: steps.size, at: (at) => line.write(steps.at(falling ? steps.size - 1 - at : at)) };
    };
    const [above, below] = [part([high + 1n, high + span]), part([low - span, low - 1n], true)];
    const [near, far] = line.backwards ? [below, above] : [above, below];
    return chained([shuffled(part([low, high])), near, near.size < 1e9 ? far : listSpace([])]);
  }
}

function stretchesOf(type: ColumnType, domain: Domain, now: string): { line: Line; stretches: Stretch[] } {
  const axis = axisOf(type) as Axis;
  const stride = strideOf(domain.multipleOf, type.kind === 'integer' ? 0 : Math.max(0, type.scale ?? 0));
  const line = isNumeric(type) ? numberLine(type, axis, stride) : clockLine(type, axis, now);
  const holes = excludedSteps(axis.toStep, domain);
  const stretches = stepRanges(axis, domain).map((range) => new Stretch(line, range, stride, holes));
  return { line, stretches: stretches.filter(({ all }) => all.size > 0) };
}

/** Numbers, dates and times. Each range of the domain gets an equal share of the draws. */
export function orderedSource(type: ColumnType, domain: Domain, now: string): ValueSource {
  const isOpen = (type.kind === 'float' || type.kind === 'decimal') && type.scale === undefined;
  const scales = isOpen && !(type.kind === 'decimal' && type.precision) ? OPEN_SCALES : [type.scale ?? 0];
  const choices = scales.map((scale) => stretchesOf({ ...type, scale }, domain, now));
  const countOf = ({ stretches }: (typeof choices)[number]): number =>
    stretches.reduce((sum, { all }) => sum + all.size, 0);
  // With no scale of its own, a type takes as many decimals as its ranges need.
  const { line, stretches } =
    choices.find((choice) => countOf(choice) >= 50) ?? choices.findLast((choice) => countOf(choice) > 0) ?? choices[0];
  if (stretches.length === 0) {
    // No whole step fits, as between two fractions of a second; the ends themselves may.
    const ends = (domain.ranges ?? []).flatMap(({ min, max }) => min ?? max ?? []);
    return listSource(ends.length > 0 ? ends : [line.write(0)]);
  }
  const [only] = stretches;
  return {
    draw(random, attempt) {
      const stretch = stretches.length === 1 ? only : random.pick(stretches);
      // A refusal does not say which way to go, so the narrower windows stay in play.
      const level = attempt === 0 ? 0 : random.int(-1, Math.min(attempt, LAST_LEVEL));
      return line.write(stretch.window(level).draw(random));
    },
    space() {
      const single = type.kind === 'float' && type.precision === 24;
      const finer = isOpen && !single ? choices.find((choice) => countOf(choice) >= 1e9) : undefined;
      const parts = (finer?.stretches ?? stretches).map((each) =>
        each.space(single ? SINGLE_FLOAT_STEPS : SPACE_PER_SIDE),
      );
      return interleaved(parts);
    },
  };
}
