import { isNumeric, isTemporal } from '../../schema/column-type.ts';
import { limitsOf } from './infer-number.ts';
import type { Inferred } from './inferred.ts';
import { fits } from './rules/rule.ts';
import { ANY_TIME, FOLLOWS, TIME_NAMES, TIME_RULES, type TimeRule } from './rules/times.ts';
import { because, roomOf, type Subject } from './subject.ts';

interface TimeColumn {
  subject: Subject;
  rule: TimeRule;
}

const UNITS = [
  { names: 'ms|milli|millis|millisecond|msec', unit: 'milliseconds', perSecond: 1000 },
  { names: 'us|micro|microsecond|usec', unit: 'microseconds', perSecond: 1_000_000 },
];
/** The seconds since 1970 that a number must be able to hold: from 2020 to 2033. */
const [EARLY_EPOCH, LATE_EPOCH] = [1_577_836_800, 2_000_000_000];
const DATE_LENGTH = 10;
const STAMP_WORDS = new Set(['at', 'on', 'date', 'time', 'timestamp', 'ts']);

function unitOf(subject: Subject): (typeof UNITS)[number] | undefined {
  return UNITS.find(({ names }) => fits(names, subject.phrase));
}

function holdsTime(subject: Subject): boolean {
  const { column, domain, name } = subject;
  if (subject.values) return false;
  if (isTemporal(column.type)) return true;
  const unit = unitOf(subject);
  const bare = name.replace(unit ? /_[a-z]+$/ : /_(?:utc|gmt|sec|unix)$/, '');
  if (!fits(TIME_NAMES, `.${bare}`)) return false;
  if (column.type.kind === 'text') return roomOf(subject) >= DATE_LENGTH && !domain.pattern && !domain.json;
  if (!isNumeric(column.type) || domain.multipleOf !== undefined) return false;
  // A float may as well hold a duration or a Julian day.
  if (column.type.kind === 'float') return false;
  const [low, high] = limitsOf(subject);
  const perSecond = unit?.perSecond ?? 1;
  return low <= EARLY_EPOCH * perSecond && high >= LATE_EPOCH * perSecond;
}

function ruleFor({ name }: Subject): TimeRule {
  const words = name.split('_');
  const heads = words.map((_, at) => `.${words.slice(0, at + 1).join('_')}`);
  return TIME_RULES.find((rule) => heads.some((head) => fits(rule.names, head))) ?? ANY_TIME;
}

/** The words that say what a time is about: `sell` of `sell_start_date`. */
function topicOf({ subject, rule }: TimeColumn): string {
  return subject.name
    .split('_')
    .filter((word) => !STAMP_WORDS.has(word) && !fits(rule.names, `.${word}`))
    .join('_');
}

/** `created_at`, or else the time that is named after the table, as `order_date` is. */
function creationOf(times: TimeColumn[]): TimeColumn | undefined {
  const dated = times.filter(({ subject }) => subject.column.type.kind !== 'time');
  const created = dated.filter(({ rule }) => rule.moment === 'creation');
  const namesTable = (time: TimeColumn): boolean => {
    const tableWords = time.subject.phrase.split('.')[0].split('_');
    const topic = topicOf(time);
    return (
      time.rule === ANY_TIME && (topic === '' || tableWords.some((word) => topic === word || topic === `${word}ed`))
    );
  };
  return created.find((time) => topicOf(time) === '') ?? created[0] ?? dated.find(namesTable);
}

function earlierThan(time: TimeColumn, times: TimeColumn[]): string[] {
  const isClock = (each: TimeColumn): boolean => each.subject.column.type.kind === 'time';
  const comparable = times.filter((other) => isClock(other) === isClock(time));
  return FOLLOWS[time.rule.moment].flatMap((moment) => {
    const candidates = comparable.filter((other) => other.rule.moment === moment);
    const sameTopic = candidates.filter((other) => topicOf(other) === topicOf(time));
    return (sameTopic.length > 0 ? sameTopic : candidates.slice(0, 1)).map((other) => other.subject.column.name);
  });
}

function sourceOf({ subject, rule }: TimeColumn): Pick<Inferred, 'generator' | 'inputs' | 'epochUnits'> {
  const { kind } = subject.column.type;
  if (kind === 'time') return { generator: 'time.timeOfDay', inputs: {} };
  if (isNumeric(subject.column.type)) {
    const { unit = 'seconds', perSecond = 1 } = unitOf(subject) ?? {};
    return { generator: 'time.epoch', inputs: { unit, days: rule.days }, epochUnits: perSecond };
  }
  if (rule.moment === 'birth') return { generator: 'person.birthday', inputs: {} };
  return { generator: rule.days < 0 ? 'time.past' : 'time.future', inputs: { days: Math.abs(rule.days) } };
}

/** The row's times, with the order among them. */
export function inferTimes(row: Subject[]): Map<Subject, Inferred> {
  const times = row.filter(holdsTime).map((subject) => ({ subject, rule: ruleFor(subject) }));
  const creation = creationOf(times);
  for (const time of times) {
    if (time === creation) time.rule = { ...time.rule, moment: 'creation', nulls: 0 };
    else if (time.rule.moment === 'creation') time.rule = ANY_TIME;
  }
  return new Map(
    times.map((time) => {
      const notBefore = earlierThan(time, times);
      const inferred: Inferred = { ...sourceOf(time), reason: because(time.rule.meaning), nulls: time.rule.nulls };
      if (notBefore.length > 0) inferred.notBefore = notBefore;
      if (time === creation) inferred.creation = true;
      return [time.subject, inferred];
    }),
  );
}
