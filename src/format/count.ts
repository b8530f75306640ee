const COUNT = /^(\d{1,16}(?:_\d{3}){0,5}|\d{1,3}(?:,\d{3}){1,5})(?:\.(\d{1,9}))?(?:([kmb])|e(\d\d?))?$/i;
const ZEROS: Record<string, number> = { k: 3, m: 6, b: 9 };

/** `500`, `1_000`, `10k`, `2.5m` or `1e6`. Nothing if it is not a whole number of rows. */
export function parseCount(text: string): number | undefined {
  const match = COUNT.exec(text.trim());
  if (!match) return undefined;
  const [, whole, fraction = '', suffix, exponent] = match;
  const zeros = suffix ? ZEROS[suffix.toLowerCase()] : Number(exponent ?? 0);
  // This also refuses 1.000, which is a thousand to half the world.
  if (fraction.length > zeros) return undefined;
  const count = Number(whole.replace(/[_,]/g, '') + fraction.padEnd(zeros, '0'));
  return Number.isSafeInteger(count) ? count : undefined;
}
