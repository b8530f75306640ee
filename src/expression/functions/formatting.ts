// Values written by a pattern.
import { isNumeric } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import { datePattern } from '../date-pattern.ts';
import { plainWriter } from '../evaluate/as-text.ts';
import { type Builder, define, mismatch, paramsOf, prepared, pure } from '../evaluate/operation.ts';
import { isDated, TEXT } from '../evaluate/types.ts';
import { dateFormatPattern, toCharPattern } from '../sql-date-patterns.ts';
import { parseDecimal, rescale, unitsOf } from '../values/decimal.ts';
import { Fault } from '../values/fault.ts';
import { charactersOf, checkLength, sliceText } from '../values/text.ts';

const MAX_PRECISION = 100;

interface Placeholder {
  argument: number;
  flags: string;
  width: number;
  precision?: number;
  letter: string;
}

function readTemplate(template: string): (string | Placeholder)[] {
  let next = 0;
  const parts = template.matchAll(/%(?:([1-9]\d*)\$)?([-+0 ,]*)(\d*)(?:\.(\d+))?(.?)|[^%]+/gs);
  return Array.from(parts, ([text, position, flags, width, digits, letter]) => {
    if (letter === undefined || letter === '%') return letter ?? text;
    if (!/[sSdifeExXo]/.test(letter)) throw new Fault(`${text} is not one of %s, %d, %f, %e, %x and %o`);
    const precision = digits === undefined ? undefined : Number(digits);
    if (!/s/i.test(letter) && (precision ?? 0) > MAX_PRECISION)
      throw new Fault(`${text} has over ${MAX_PRECISION} digits`);
    checkLength(Number(width));
    next = position ? Number(position) : next + 1;
    return { argument: next - 1, flags, width: Number(width), precision, letter };
  });
}

function grouped(digits: string): string {
  return digits.replace(/\d+/, (whole) => BigInt(whole).toLocaleString('en-US'));
}

function numberText(text: string, { letter, precision }: Placeholder): string {
  const digits = parseDecimal(text);
  if (digits === undefined) throw new Fault(`%${letter} needs a number`);
  if (letter === 'f') return rescale(digits, precision ?? 6);
  if (/e/i.test(letter)) {
    return Number(digits)
      .toExponential(precision ?? 6)
      .replace(/([+-])(\d)$/, '$10$2');
  }
  const whole = unitsOf(digits, 0, 'zero');
  if (/[di]/.test(letter)) return String(whole).replace(/\d+/, (run) => run.padStart(precision ?? 0, '0'));
  return BigInt.asUintN(64, whole).toString(letter === 'o' ? 8 : 16);
}

function filled(text: string, placeholder: Placeholder, inBytes: boolean): string {
  const { flags, width, precision, letter } = placeholder;
  const numeric = !/s/i.test(letter);
  let body = numeric ? numberText(text, placeholder) : sliceText(text, 0, precision);
  if (letter < 'a') body = body.toUpperCase();
  if (numeric && flags.includes(',') && /[dif]/.test(letter)) body = grouped(body);
  if (numeric && body[0] !== '-') body = (flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '') + body;
  const missing = Math.max(0, width - (inBytes ? Buffer.byteLength(body) : charactersOf(body).length));
  if (flags.includes('-')) return body + ' '.repeat(missing);
  if (!numeric || !flags.includes('0')) return ' '.repeat(missing) + body;
  return body.replace(/^[-+ ]?/, (sign) => sign + '0'.repeat(missing));
}

const printf: Builder = (args, site) => {
  const params = paramsOf('text any*', args, site);
  const writers = args.slice(1).map(({ type }) => plainWriter(type, site.rules));
  const partsOf = prepared(args[0], (template) => {
    const parts = readTemplate(template);
    if (parts.every((part) => typeof part === 'string' || part.argument < writers.length)) return parts;
    throw new Fault('it has more placeholders than values');
  });
  const run = (template: string | null, ...values: Value[]): Value => {
    if (template === null) return null;
    let text = '';
    for (const part of partsOf(template)) {
      if (typeof part === 'string') text += part;
      else {
        const value = values[part.argument];
        text += filled(
          value !== null ? writers[part.argument](value) : /s/i.test(part.letter) ? '' : '0',
          part,
          site.rules.storageClasses,
        );
      }
      checkLength(text.length);
    }
    return text;
  };
  // The databases write NULL as nothing; in a format it stays NULL.
  return { type: TEXT, params, run, takesNull: site.rules.storedForms };
};

const byJavaPattern = define('text timestamp', TEXT, (_, [pattern]) => {
  const writer = prepared(pattern, datePattern);
  return (text: string, value: string) => writer(text)(value);
});

const format: Builder = (args, site) => {
  const dated = args.length === 2 && isDated(args[1].type) && !String(args[0].constant).includes('%');
  return (dated && !site.rules.storedForms ? byJavaPattern : printf)(args, site);
};

function dateWriter(read: (pattern: string) => (value: string) => string): Builder {
  return define('timestamp text', TEXT, (site, args) => {
    if (isNumeric(args[0].type)) throw mismatch(args, site);
    const writer = prepared(args[1], read);
    return (value: string, pattern: string) => writer(pattern)(value);
  });
}

export const formattingFunctions: Record<string, Builder> = {
  format,
  printf,
  format_grouped: pure('decimal int', TEXT, (value: string, digits: number) =>
    grouped(rescale(value, Math.min(30, Math.max(0, digits)))),
  ),
  to_char: dateWriter(toCharPattern),
  date_format: dateWriter(dateFormatPattern),
};
