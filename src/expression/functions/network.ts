import { isIPv4, isIPv6 } from 'node:net';
import { type Builder, pure } from '../evaluate/operation.ts';
import { BOOLEAN, INTEGER, TEXT } from '../evaluate/types.ts';
import { comparePrefixes, readNetwork } from '../values/network.ts';

/** `test` is given how many more bits the left network fixes than the right one. */
function nesting(test: (narrower: number) => boolean): Builder {
  return pure('text text', BOOLEAN, (left: string, right: string) => {
    const [a, b] = [readNetwork(left), readNetwork(right)];
    return comparePrefixes(a, b) === 0 && test(a.prefix - b.prefix);
  });
}

export const networkOperators: Record<string, Builder> = {
  '<<': nesting((narrower) => narrower > 0),
  '<<=': nesting((narrower) => narrower >= 0),
  '>>': nesting((narrower) => narrower < 0),
  '>>=': nesting((narrower) => narrower <= 0),
  '&&': nesting(() => true),
};

export const networkFunctions: Record<string, Builder> = {
  family: pure('text', INTEGER, (address: string) => (readNetwork(address).width === 32 ? 4 : 6)),
  masklen: pure('text', INTEGER, (address: string) => readNetwork(address).prefix),
  host: pure('text', TEXT, (address: string) => address.split('/')[0]),
  is_ipv4: pure('text', BOOLEAN, isIPv4),
  is_ipv6: pure('text', BOOLEAN, isIPv6),
};
