const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

/** A number as a count of 10^-scale units, exactly; nothing if the text is no number. */
export function toUnits(
  number: string | number,
  scale: number,
  rounding: 'nearest' | 'up' | 'down' = 'nearest',
): bigint | undefined {
  const match = DECIMAL.exec(String(number).trim());
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = 0] = match;
  if (whole + fraction === '') return undefined;
  const digits = BigInt(whole + fraction);
  const shift = scale + Number(exponent) - fraction.length;
  const negative = sign === '-';
  if (shift >= 0) return (negative ? -digits : digits) * 10n ** BigInt(shift);
  const divisor = 10n ** BigInt(-shift);
  const rest = digits % divisor;
  const away = rounding === 'nearest' ? rest * 2n >= divisor : rest > 0n && negative === (rounding === 'down');
  const size = digits / divisor + (away ? 1n : 0n);
  return negative ? -size : size;
}

const DIGITS = Array.from({ length: 1000 }, (_, number) => String(number));
const THREE_DIGITS = DIGITS.map((digits) => digits.padStart(3, '0'));
const CENTS = Array.from({ length: 100 }, (_, cents) => `.${String(cents).padStart(2, '0')}`);

/** A whole count of 10^-scale units as decimal text. */
export function formatUnits(units: number | bigint, scale: number): string {
  if (scale <= 0) return String(units);
  if (scale === 2 && typeof units === 'number' && units >= 0 && units < 1e8) {
    // Money is on the hot path, and tables are quicker than turning a number into text.
    const whole = (units / 100) | 0;
    return (
      (whole < 1000 ? DIGITS[whole] : DIGITS[(whole / 1000) | 0] + THREE_DIGITS[whole % 1000]) +
      CENTS[units - whole * 100]
    );
  }
  const digits = String(units < 0 ? -units : units).padStart(scale + 1, '0');
  return `${units < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** An integer in the form that values have. */
export function integerValue(integer: bigint): number | string {
  const number = Number(integer);
  return Number.isSafeInteger(number) ? number : String(integer);
}
