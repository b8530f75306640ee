import { lazy, type Space } from '../spaces.ts';

export const LONGEST_WORD = 7;

/** Plain ASCII, so that every character set holds them, and neutral, so that any pair of them is harmless. */
export const words = lazy(() =>
  `acorn amber anchor apple arch arrow aspen atlas autumn badge bamboo basin bay beacon beech bell berry birch bloom
  border branch breeze brick bridge brook cabin cable canal candle canvas canyon cape castle cedar chalk channel chart
  cherry circle citrus clay cliff cloud clover coast cobalt comet compass copper coral cotton cove crane creek crest
  crystal dawn delta desert dune eagle echo elm ember engine fable falcon feather fern field flame fleet flint forest
  forge fox frame frost galaxy garden garnet gate glacier glade glass globe granite grove harbor harvest haven hazel
  heron hill horizon indigo iris iron island ivory ivy jade jasper journey juniper kernel key kite lagoon lake lantern
  lark laurel leaf ledger lemon lilac linen lotus lunar magnet mango map maple marble market meadow mesa meteor mill
  mint mirror moon mosaic moss nectar nest north nova oak oasis ocean olive onyx opal orbit orchard otter palm paper
  path peak pearl pebble pepper pier pilot pine planet plaza plum pond poplar prairie prism pulse quartz quill rain
  raven reed reef ribbon ridge river robin rocket rose sage sail sand shore signal silver sky slate solar spark spring
  spruce star stone stream summit sun swift thistle tide timber topaz tower trail tulip tundra valley velvet violet
  vista voyage walnut wave wheat willow wind winter wren zenith`.split(/\s+/),
);

/** Pairs of words, and after the pairs have run out, pairs with a number. */
export function wordPairs(separator: string, rounds = 99_999): Space<string> {
  const list = words();
  const count = list.length;
  return {
    size: count * count * rounds,
    at(position) {
      const first = position % count;
      const second = (Math.floor(position / count) + first * 37 + 11) % count;
      const round = Math.floor(position / (count * count));
      return `${list[(first * 89) % count]}${separator}${list[second]}${round > 0 ? separator + round : ''}`;
    },
  };
}
