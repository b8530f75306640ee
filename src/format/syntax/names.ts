import { checkName } from '../limits.ts';
import { BARE_NAME, type Scanner } from './scanner.ts';
import { neverClosed } from './sql.ts';

const NAME = new RegExp(BARE_NAME, 'uy');
const WHOLE_NAME = new RegExp(`^${BARE_NAME}$`, 'u');

export function printName(name: string): string {
  return WHOLE_NAME.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
}

export function readName(scanner: Scanner, wanted: string): string {
  const start = scanner.at;
  const name = scanner.char === '"' || scanner.char === '`' ? scanner.quoted() : scanner.match(NAME)?.[0];
  if (name === undefined) throw scanner.unexpected(wanted, 'A name with other characters goes in "double quotes".');
  checkName(name, scanner.text, scanner.spanFrom(start));
  return name;
}

/** From just after the opening parenthesis. */
export function readNames(scanner: Scanner): string[] {
  const open = scanner.at - 1;
  const names = new Set<string>();
  do {
    scanner.skipSpace();
    const start = scanner.at;
    const name = readName(scanner, "a column's name");
    if (names.has(name)) throw scanner.error(scanner.spanFrom(start), `The key names ${name} twice.`);
    names.add(name);
    scanner.skipSpace();
  } while (scanner.take(','));
  if (scanner.take(')')) return [...names];
  throw scanner.atFieldEnd() ? neverClosed(scanner, open) : scanner.unexpected('a comma or )');
}
