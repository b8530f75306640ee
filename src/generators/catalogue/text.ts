import type { GeneratorContext, GeneratorPlugin } from '../contract.ts';
import { defineGenerator } from '../contract.ts';
import { like } from '../makers.ts';
import { capitalised, proseOf } from '../people/prose.ts';
import { fitText, oneOf, roomIn, type TextForm, textGenerator } from '../text-forms.ts';

const MOST_SENTENCES = 1000;
const GENRES =
  'Adventure|Biography|Crime|Drama|Essay|Fable|Fantasy|History|Horror|Humour|Memoir|Mystery|Poetry|Romance|Satire|' +
  'Science fiction|Thriller|Travel';

function labels({ locale }: GeneratorContext): TextForm[] {
  const { label, nouns } = proseOf(locale);
  return [(draw) => label(draw.random), (draw) => capitalised(draw.random.pick(nouns))];
}

/** From `min` to `max` whole sentences: fewer if the column is short, more if it asks for a least length. */
function sentences(context: GeneratorContext, min: number, max: number): TextForm[] {
  const { sentence, shortSentence } = proseOf(context.locale);
  const [room, least] = [roomIn(context.column), context.column.allowed.length?.min ?? 0];
  const several: TextForm = ({ random }) => {
    let text = sentence(random);
    for (let left = random.int(min, max) - 1; left > 0 || text.length < least; left--) {
      const longer = `${text} ${sentence(random)}`;
      if (longer.length > room) break;
      text = longer;
    }
    return text;
  };
  const phrases: TextForm = ({ random }) => {
    let text = shortSentence(random);
    while (text.length < least) text += ` ${shortSentence(random)}`;
    return text;
  };
  return [several, several, phrases, ...labels(context)];
}

const paragraph = defineGenerator({
  name: 'text.paragraph',
  description: 'From min to max sentences, as far as the column holds them',
  examples: ['text.paragraph', 'text.paragraph#8..12'],
  inputs: {
    min: { type: 'integer', default: 2 },
    max: { type: 'integer', optional: true, description: 'min + 3 if left out' },
  },
  outputs: { value: 'string' },
  validate({ min, max = min }) {
    if (min > max) return ['min is above max'];
    return min < 1 || max > MOST_SENTENCES ? [`a paragraph has from 1 to ${MOST_SENTENCES} sentences`] : [];
  },
  create: ({ min, max = min + 3 }, context) => fitText(context, ...sentences(context, min, max)),
});

export const textGenerators: GeneratorPlugin[] = [
  textGenerator('text.word', 'A word', ({ locale }) => oneOf(proseOf(locale).nouns)),
  textGenerator('text.adjective', 'An adjective', ({ locale }) => oneOf(proseOf(locale).adjectives)),
  textGenerator('text.syllable', 'A syllable', () => like('[b,d,f,g,k,l,m,n,p,r,s,t,v,z][a,e,i,o,u][,,n,r,l,s]')),
  textGenerator('text.label', 'A name of two words, for anything', labels),
  textGenerator('text.title', 'A title or a headline', (context) => {
    const { title } = proseOf(context.locale);
    return [(draw) => title(draw.random), ...labels(context)];
  }),
  textGenerator('text.sentence', 'A sentence', (context) => sentences(context, 1, 1)),
  paragraph,
  textGenerator('text.genre', 'A genre of writing', () => oneOf(GENRES), ['text.textGenre']),
];
