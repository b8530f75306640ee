/** 64 bits that name a stream of randomness. */
export type StreamKey = readonly [number, number];

/** A bijection on 32 bits in which every input bit moves every output bit. The constants are Chris Wellons's. */
export function mix32(input: number): number {
  let bits = Math.imul(input ^ (input >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** The key for an address such as (seed, table, column). */
export function streamKey(...address: (string | number)[]): StreamKey {
  const text = address.join('\u0000');
  let first = 0x243f6a88;
  let second = 0x13198a2e;
  for (let at = 0; at < text.length; at++) {
    first = mix32(first + text.charCodeAt(at));
    second = mix32((second ^ first) + at);
  }
  return [mix32(first ^ second), second];
}
