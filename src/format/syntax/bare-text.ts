import type { Scanner } from './scanner.ts';
import { quoteHint, shortened } from './spelling.ts';

/** Parentheses that close on their line, two deep. What is in them is text. */
const PARENTHESES = /\((?:[^()\n]|\([^()\n]*\))*\)/y;

/** Text without quotes, up to where `ends` matches. */
export function readBareText(scanner: Scanner, ends: RegExp): string {
  const start = scanner.at;
  while (scanner.char !== '' && !scanner.peek(ends)) {
    if (!scanner.match(PARENTHESES)) scanner.at++;
  }
  return scanner.text.slice(start, scanner.at).trim();
}

/** The error for bare text that starts at `start` and may have been meant to run on through what `rest` matches. */
export function ambiguous(scanner: Scanner, start: number, rest: RegExp, reason: string, prefix = ''): Error {
  const end = scanner.at + (scanner.peek(rest)?.[0].length ?? 0);
  const whole = scanner.text.slice(start, end).trimEnd();
  const message = `${shortened(whole)} can be read in two ways: ${reason}.`;
  return scanner.error({ offset: start, length: whole.length }, message, quoteHint(whole, prefix));
}

/** Refuses `admin@example.com` and `a--b`, where a separator touches bare text and seems to belong to it. */
export function checkSeparator(scanner: Scanner, start: number, prefix = ''): void {
  if (/\s/.test(scanner.text[scanner.at - 1]) && scanner.at > start) return;
  if (scanner.peek(/--\S/y)) throw ambiguous(scanner, start, /[^\s#@,]*/y, '-- starts a comment', prefix);
  if (scanner.peek(/@[^\s@]/y) && !scanner.startsBlock(scanner.at + 1)) {
    throw ambiguous(scanner, start, /@[^\s#@,]*/y, '@ starts the next column', prefix);
  }
}
