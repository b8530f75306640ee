import { defineGenerator, type GeneratorContext, type GeneratorPlugin } from '../contract.ts';
import { entriesOf, fieldsOf, listGenerator, recordReader, templateGenerator } from '../makers.ts';
import { fitNumber, rangeGenerator } from '../measures.ts';
import { type TextForm, textGenerator } from '../text-forms.ts';

const SUITS = 'Clubs;C|Diamonds;D|Hearts;H|Spades;S';
const RANKS = 'Ace|2|3|4|5|6|7|8|9|10|Jack|Queen|King';
const MOST_DICE = 1000;

function card(context: GeneratorContext): TextForm[] {
  const [suit, ranks] = [recordReader(context, 'suit', SUITS), entriesOf(RANKS)];
  const letters = [...'A23456789TJQK'];
  return [
    (draw) => `${draw.random.pick(ranks)} of ${suit(draw)[0]}`,
    (draw) => draw.random.pick(letters) + suit(draw)[1],
  ];
}

const diceRoll = defineGenerator({
  name: 'games.diceRoll',
  description: 'The sum of a throw of dice',
  examples: ['games.diceRoll', 'games.diceRoll#20, 2'],
  inputs: { sides: { type: 'integer', default: 6 }, dice: { type: 'integer', default: 1 } },
  outputs: { value: 'integer' },
  validate({ sides, dice }) {
    if (sides < 2) return ['a die has at least 2 sides'];
    return dice < 1 || dice > MOST_DICE ? [`dice must be from 1 to ${MOST_DICE}`] : [];
  },
  create: ({ sides, dice }, context) =>
    fitNumber(context, ({ random }) => {
      let sum = 0;
      for (let left = dice; left > 0; left--) sum += random.int(1, sides);
      return sum;
    }),
});

export const gamesGenerators: GeneratorPlugin[] = [
  textGenerator('games.card', 'A playing card, as two characters in a short column', card),
  fieldsOf('suit', SUITS)('games.cardSuit', "The card's suit", [0, 1]),
  templateGenerator('games.coinToss', 'Heads or tails', ['[heads,tails]', '[H,T]']),
  diceRoll,
  templateGenerator('games.chessSquare', 'A square of a chessboard', '[a,b,c,d,e,f,g,h][1,2,3,4,5,6,7,8]'),
  templateGenerator('games.gamerTag', "A player's nickname", [
    '[Swift,Shadow,Pixel,Turbo,Lucky,Frost,Neon,Rogue][Fox,Knight,Panda,Wizard,Raven,Golem,Comet,Otter]!#',
    '[Fox,Ace,Neo]!#',
  ]),
  listGenerator('games.platform', 'What a game is played on', 'Mobile*4|PC*3|PlayStation*2|Switch*2|Xbox|Web'),
  listGenerator(
    'games.sport',
    'A sport',
    'Athletics|Baseball|Basketball*2|Cricket*2|Cycling|Football*4|Golf|Hockey|Judo|Rugby|Swimming|Tennis*2|Volleyball',
  ),
  rangeGenerator('games.score', "A player's score", [0, 1_000_000], 12_000),
];
