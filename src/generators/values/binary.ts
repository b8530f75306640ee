import { streamKey } from '../../random/hash.ts';
import { Permutation } from '../../random/permutation.ts';
import type { Random } from '../../random/random.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import type { Domain } from '../../schema/domain.ts';
import { HEX, randomText, textsSpace } from '../characters.ts';
import type { SeekableRandom } from '../contract.ts';
import { lengthsOf } from '../fit.ts';
import { lazy, type Space } from '../spaces.ts';
import type { ValueSource } from './source.ts';

const uuidText = Buffer.from('00000000-0000-4000-8000-000000000000', 'latin1');
const UUID_GROUPS = [0, 4, 9, 14, 19, 24, 28, 32];
const NODE_AT = 24;
const NODES = 2 ** 48;

/** Version 4. */
export function randomUuid(random: Random): string {
  for (let group = 0; group < UUID_GROUPS.length; group++) {
    let bits = random.int(0, 0xffff);
    if (group === 3) bits = (bits & 0x0fff) | 0x4000;
    if (group === 4) bits = (bits & 0x3fff) | 0x8000;
    for (let at = UUID_GROUPS[group], end = at + 4; at < end; at++, bits <<= 4) {
      uuidText[at] = HEX.charCodeAt((bits >> 12) & 15);
    }
  }
  return uuidText.toString('latin1');
}

/** The last twelve digits keep the values apart; the rest is noise. */
export function uuidSpace(noise: SeekableRandom): Space<string> {
  const nodes = new Permutation(NODES, streamKey(noise.seek(0, 1).float()));
  return {
    size: NODES,
    at(position) {
      const node = nodes.at(position);
      const high = Math.floor(node / 2 ** 24);
      const digits = (high + 2 ** 24).toString(16).slice(1) + ((node % 2 ** 24) + 2 ** 24).toString(16).slice(1);
      return randomUuid(noise.seek(position)).slice(0, NODE_AT) + digits;
    },
  };
}

/** Each byte as two hexadecimal digits. */
export const bytePairs = lazy(() => Array.from({ length: 256 }, (_, byte) => HEX[byte >> 4] + HEX[byte & 15]));

/** Bytes or bits. */
export function binarySource(type: ColumnType, domain: Domain): ValueSource {
  const [alphabet, preferred] = type.kind === 'bit' ? ['01', 8] : [bytePairs(), 16];
  const { min: least, max } = lengthsOf(type, domain);
  // MySQL reads a short bit(n) as a number, so that only the full width keeps values apart.
  const isFull = type.fixedLength && max < Infinity;
  const min = isFull ? max : Math.min(max, Math.max(1, least));
  const usual = Math.max(min, Math.min(max, preferred));
  return {
    draw(random, attempt) {
      const length = attempt === 0 ? usual : random.int(min, Math.min(max, usual + 8 * attempt));
      return randomText(random, alphabet, length);
    },
    space: () => textsSpace(alphabet, min, max, usual),
  };
}
