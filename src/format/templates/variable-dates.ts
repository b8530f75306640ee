import { parseTimestamp } from '../../schema/calendar.ts';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const PATTERN_PART = /y+|M+|d+|H+|m+|s+|'[^']*'|./gs;

/** A date that is written in a Java pattern of years, months, days, hours, minutes and seconds. */
function parseByPattern(text: string, pattern: string): string | undefined {
  const fields: Record<string, string> = { M: '1', d: '1', H: '0', m: '0', s: '0' };
  let rest = text;
  for (const [part] of pattern.matchAll(PATTERN_PART)) {
    const letter = /^[yMdHms]/.exec(part)?.[0];
    if (rest === '' && 'y' in fields) break;
    const shape = letter === 'y' ? /^\d{4}/ : part.startsWith('MMM') ? /^[a-z]+/i : /^\d\d?/;
    const found = letter ? shape.exec(rest)?.[0] : part.replaceAll("'", '');
    if (found === undefined || !rest.startsWith(found)) return undefined;
    if (letter) fields[letter] = /\d/.test(found) ? found : String(MONTHS.indexOf(found.slice(0, 3).toLowerCase()) + 1);
    rest = rest.slice(found.length);
  }
  const [month, day, hour, minute, second] = [...'MdHms'].map((letter) => fields[letter].padStart(2, '0'));
  return rest === '' ? parseTimestamp(`${fields.y}-${month}-${day} ${hour}:${minute}:${second}`) : undefined;
}

/** A bound of a DATE variable as a timestamp value. It is ISO text, or follows the variable's own format. */
export function parseBound(text: string, pattern: string | undefined): string | undefined {
  return parseTimestamp(text) ?? (pattern === undefined ? undefined : parseByPattern(text, pattern));
}
