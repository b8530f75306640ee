import { daysFromCivil, formatDate } from '../../schema/calendar.ts';

export const AGE_GROUPS = {
  child: [0, 12],
  teen: [13, 19],
  adult: [18, 65],
  senior: [65, 100],
  all: [0, 100],
} as const;

/** The last day on which someone can have been born to be `age` on the day `today`, a date value. */
function lastBirthday(today: string, age: number): number {
  const [year, month, day] = [Number(today.slice(0, 4)) - age, Number(today.slice(5, 7)), Number(today.slice(8, 10))];
  // 29 February of a year that has none would run over into March.
  return Math.min(
    daysFromCivil(year, month, day),
    daysFromCivil(year + (month === 12 ? 1 : 0), (month % 12) + 1, 1) - 1,
  );
}

/** The first and the last day of birth of those who are from `youngest` to `oldest` years old. */
export function birthdaysOf(today: string, youngest: number, oldest: number): [number, number] {
  return [lastBirthday(today, oldest + 1) + 1, lastBirthday(today, youngest)];
}

export function ageOn(today: string, birthday: number): number {
  const born = formatDate(birthday);
  return Number(today.slice(0, 4)) - Number(born.slice(0, 4)) - (born.slice(5) > today.slice(5, 10) ? 1 : 0);
}
