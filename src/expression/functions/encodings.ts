// Hashes, and bytes as text.
import { createHash } from 'node:crypto';
import type { ColumnType } from '../../schema/column-type.ts';
import { type Builder, define, pure, UnsupportedExpression, wordOf } from '../evaluate/operation.ts';
import { BYTES, INTEGER, isCounted, TEXT } from '../evaluate/types.ts';
import type { Exact } from '../values/decimal.ts';
import { Fault } from '../values/fault.ts';
import { toHex } from '../values/text.ts';

/** A function of bytes, which takes any other value as its text in UTF-8. */
function onBytes(type: ColumnType, compute: (hex: string) => string): Builder {
  return (args, site) =>
    args[0]?.type.kind === 'bytes'
      ? pure('bytes', type, compute)(args, site)
      : pure('text', type, (text: string) => compute(toHex(text)))(args, site);
}

const digest = (algorithm: string) => (hex: string) => createHash(algorithm).update(hex, 'hex').digest('hex');
const base64 = (hex: string): string =>
  Buffer.from(hex, 'hex')
    .toString('base64')
    .replace(/.{76}(?!$)/g, '$&\n');

function numberHex(bits: number, value: Exact): string {
  return BigInt.asUintN(bits, BigInt(value)).toString(16);
}

const hex: Builder = (args, site) => {
  const { storageClasses } = site.rules;
  if (args[0] && isCounted(args[0].type) && !storageClasses) {
    return pure('bigint', TEXT, (value: Exact) => numberHex(64, value).toUpperCase())(args, site);
  }
  const operation = onBytes(TEXT, (digits) => digits.toUpperCase())(args, site);
  return storageClasses
    ? { ...operation, takesNull: true, run: (value) => (value === null ? '' : operation.run(value)) }
    : operation;
};

export const encodingFunctions: Record<string, Builder> = {
  md5: onBytes(TEXT, digest('md5')),
  sha1: onBytes(TEXT, digest('sha1')),
  sha256: onBytes(BYTES, digest('sha256')),
  to_base64: onBytes(TEXT, base64),
  hex,
  to_hex: define('bigint', TEXT, ({ rules }, [{ type }]) => {
    const bits = rules.storedForms && Number(type.max) < 2 ** 31 ? 32 : 64;
    return (value: Exact) => numberHex(bits, value);
  }),
  unhex: pure('text', BYTES, (digits: string) => (/^([0-9a-f]{2})*$/i.test(digits) ? digits.toLowerCase() : null)),
  convert_to: define('text text', BYTES, (site, [, encoding]) => {
    if (!/^utf-?8$/.test(wordOf(encoding, site))) throw new UnsupportedExpression('convert_to writes only UTF8.');
    return toHex;
  }),
  get_byte: pure('bytes int', INTEGER, (digits: string, at: number) => {
    if (at < 0 || at >= digits.length / 2) throw new Fault('there is no such byte');
    return Number.parseInt(digits.slice(at * 2, at * 2 + 2), 16);
  }),
  encode: define('bytes text', TEXT, (site, [, form]) => {
    const word = wordOf(form, site);
    if (word !== 'hex' && word !== 'base64')
      throw new UnsupportedExpression(`encode writes hex or base64, not ${word}.`);
    return (digits: string) => (word === 'hex' ? digits : base64(digits));
  }),
};
