const ZERO = 48;
const NINE = 57;

function digitsStart(text: string, end: number): number {
  let at = end;
  while (at > 0 && text.charCodeAt(at - 1) >= ZERO && text.charCodeAt(at - 1) <= NINE) at--;
  return at;
}

function cut(text: string, length: number): string {
  const splitsPair = (text.charCodeAt(length - 1) & 0xfc00) === 0xd800;
  return text.slice(0, Math.max(0, splitsPair ? length - 1 : length));
}

function separatorFor(head: string): string {
  if (head === '' || /[-_. ]$/.test(head)) return '';
  if (head.includes(' ') || /^\p{Lu}\p{Ll}/u.test(head)) return ' ';
  return head.includes('-') ? '-' : '';
}

/**
 * Works a number into a text, within its first `room` characters: before the @ of an address, else at the end.
 * The last `width` digits there always read as the number, so texts with different numbers differ.
 */
export function numbered(text: string, number: number, width: number, room = Number.POSITIVE_INFINITY): string {
  const digits = String(number);
  const sign = text.indexOf('@');
  const isAddress = sign > 0 && text.length - sign + digits.length < room;
  const end = isAddress ? sign : text.length;
  const stem = digitsStart(text, end);
  const tail = isAddress ? text.slice(sign) : '';
  if (end - stem >= width && text.length <= room)
    return text.slice(0, end - width) + digits.padStart(width, '0') + tail;
  let head = text.slice(0, stem);
  const separator = isAddress ? '' : separatorFor(head);
  const spare = room - digits.length - tail.length;
  if (head.length + separator.length <= spare) return head + separator + digits + tail;
  head = cut(head, spare);
  return head.slice(0, digitsStart(head, head.length)) + digits + tail;
}
