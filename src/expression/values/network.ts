import { isIP } from 'node:net';
import type { ColumnType } from '../../schema/column-type.ts';
import { Fault } from './fault.ts';

interface Network {
  width: 32 | 128;
  address: bigint;
  prefix: number;
}

export const isNetwork = ({ special }: ColumnType): boolean => /^(inet|cidr)/.test(special ?? '');

const joinDigits = (digits: number[], bits: bigint): bigint =>
  digits.reduce((sum, digit) => (sum << bits) + BigInt(digit), 0n);

function groupsOf(part: string): number[] {
  return part.split(':').flatMap((group) => {
    if (!group.includes('.')) return group === '' ? [] : [Number.parseInt(group, 16)];
    const [a, b, c, d] = group.split('.').map(Number);
    return [a * 256 + b, c * 256 + d];
  });
}

export function readNetwork(text: string): Network {
  const [host, mask] = text.split('/');
  const width = isIP(host) === 4 ? 32 : 128;
  const prefix = Number(mask ?? width);
  if (!isIP(host) || !Number.isInteger(prefix) || prefix < 0 || prefix > width)
    throw new Fault(`${text} is not an address`);
  if (width === 32) return { width, prefix, address: joinDigits(host.split('.').map(Number), 8n) };
  const [head, tail = []] = host.split('::').map(groupsOf);
  const gap: number[] = new Array(8 - head.length - tail.length).fill(0);
  return { width, prefix, address: joinDigits([...head, ...gap, ...tail], 16n) };
}

/** By the bits that both networks fix. */
export function comparePrefixes(a: Network, b: Network): number {
  const shift = BigInt(a.width - Math.min(a.prefix, b.prefix));
  return a.width - b.width || Number((a.address >> shift) - (b.address >> shift));
}

export function compareNetworks(left: string, right: string): number {
  const [a, b] = [readNetwork(left), readNetwork(right)];
  return comparePrefixes(a, b) || a.prefix - b.prefix || Number(a.address - b.address);
}
