/** Without needless zeros in front: `007` and `00000` are text. */
const NUMBER = /^[+-]?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)(?:e[+-]?\d{1,3})?$/i;

export function isNumberText(text: string): boolean {
  return NUMBER.test(text);
}

function significantDigits(text: string): string {
  const digits = text.replace(/e.*|\D/gi, '').replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

/** A number where a double holds every digit, and otherwise the text. */
export function exactNumber(text: string): number | string {
  const number = Number(text);
  const fits = Math.abs(number) <= Number.MAX_SAFE_INTEGER;
  return fits && significantDigits(String(number)) === significantDigits(text) ? number : text;
}
