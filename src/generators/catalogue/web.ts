import type { Random } from '../../random/random.ts';
import { HEX, randomText } from '../characters.ts';
import type { GeneratorContext, GeneratorPlugin } from '../contract.ts';
import { defineGenerator } from '../contract.ts';
import { like, noise } from '../makers.ts';
import { handleOf, personReader, unaccented } from '../people/person.ts';
import { ADJECTIVES, NOUNS } from '../people/vocabulary.ts';
import { fitText, oneOf, roomIn, type TextForm, textGenerator } from '../text-forms.ts';

/** RFC 2606 sets these aside, so no mail and no request reaches anyone. */
const DOMAINS = ['example.com', 'example.com', 'example.org', 'example.net'];
const AT_DOMAINS = ['@example.com', '@example.com', '@example.org', '@example.net'];
const PASSWORD_CHARACTERS = 'abcdefghijkmnpqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789';

/** Ways to join the person's names. They keep the person however often they are drawn again. */
function handles(context: GeneratorContext, joint: string): TextForm[] {
  const { locale } = context;
  const person = personReader(context);
  const usual: TextForm = (draw) => {
    const { first, last } = person(draw, 0);
    const given = handleOf(first, locale);
    const family = handleOf(last, locale);
    const style = draw.random.int(0, 9);
    const handle = style < 6 ? given + joint + family : style < 8 ? given + family : given[0] + family;
    return draw.attempt === 0 ? handle : handle + draw.random.int(1, 9999);
  };
  const alone =
    (part: 'first' | 'last'): TextForm =>
    (draw) =>
      handleOf(person(draw, 0)[part], locale);
  const initials: TextForm = (draw) => alone('first')(draw)[0] + alone('last')(draw)[0] + draw.random.int(1, 99);
  const numbered =
    (form: TextForm): TextForm =>
    (draw) =>
      draw.attempt === 0 ? form(draw) : form(draw) + draw.random.int(1, 99);
  return [usual, numbered(alone('last')), numbered(alone('first')), initials];
}

function twoWords(random: Random): string {
  return `${random.pick(ADJECTIVES)}-${random.pick(NOUNS)}`;
}

function domain(random: Random): string {
  return `${random.pick(NOUNS)}.${random.pick(DOMAINS)}`;
}

/** As many of the text's words as fit. */
function slugOf(text: string, room: number): string {
  const words =
    unaccented(text)
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  while (words.length > 1 && words.join('-').length > room) words.pop();
  return words.join('-');
}

const slug = defineGenerator({
  name: 'web.slug',
  description: "A text's words in lower case, joined by hyphens; with no text, any words",
  examples: ['web.slug', "web.slug#'Hello, World!'"],
  inputs: { text: { type: 'string', optional: true, description: 'Usually a column: %%title%%' } },
  outputs: { value: 'string' },
  create({ text = '' }, context) {
    const own = slugOf(text, roomIn(context.column));
    const usual: TextForm = ({ attempt, random }) => {
      if (own === '') return twoWords(random);
      return attempt === 0 ? own : `${own}-${random.int(2, 9999)}`;
    };
    return fitText(context, usual, (draw) => twoWords(draw.random), oneOf(NOUNS));
  },
});

function password({ column }: GeneratorContext): TextForm {
  const shortest = Math.max(Math.min(10, roomIn(column)), column.allowed.length?.min ?? 0);
  const longest = Math.min(shortest + 6, roomIn(column));
  return ({ random }) => randomText(random, PASSWORD_CHARACTERS, random.int(shortest, longest));
}

export const webGenerators: GeneratorPlugin[] = [
  textGenerator('web.email', "The person's mail address, at a domain that is reserved for examples", (context) =>
    handles(context, '.').map(
      (handle): TextForm =>
        (draw) =>
          handle(draw) + draw.random.pick(AT_DOMAINS),
    ),
  ),
  textGenerator('web.userName', "A user name made of the person's names", (context) => handles(context, '_')),
  textGenerator('web.password', 'A password in plain text', password, ['computer.password']),
  textGenerator('web.url', 'A URL at a domain that is reserved for examples', () => [
    ({ random }) => `https://${domain(random)}/${twoWords(random)}`,
    ({ random }) => `https://${domain(random)}`,
    ({ random }) => `https://${random.pick(DOMAINS)}`,
  ]),
  textGenerator('web.imageUrl', 'The URL of an image, at a domain that is reserved for examples', () =>
    like('https://example.com/images/!###.[jpg,jpg,png]'),
  ),
  textGenerator('web.domain', 'A domain under one that is reserved for examples', () => [
    ({ random }) => `${random.pick(ADJECTIVES)}-${domain(random)}`,
    ({ random }) => domain(random),
    oneOf(DOMAINS),
  ]),
  textGenerator('web.tld', 'A top-level domain', () =>
    oneOf('com|com|com|com|org|net|io|dev|app|info|de|uk|fr|jp|br|in'),
  ),
  slug,
  textGenerator(
    'web.ipv4',
    'An IPv4 address in the ranges that are reserved for documentation and benchmarks',
    () => {
      const networks = ['192.0.2.', '198.51.100.', '203.0.113.'];
      return [
        ({ random }) => `198.${random.int(18, 19)}.${random.int(0, 255)}.${random.int(1, 254)}`,
        ({ random }) => random.pick(networks) + random.int(1, 254),
      ];
    },
    ['web.ip'],
  ),
  textGenerator('web.ipv6', 'An IPv6 address in the range that is reserved for documentation', () => {
    // No group begins with 0, so that a database gives the address back as it was written.
    const groups = (random: Random, count: number): string =>
      Array.from({ length: count }, () => random.int(0x1000, 0xffff).toString(16)).join(':');
    return [({ random }) => `2001:db8:${groups(random, 6)}`, ({ random }) => `2001:db8::${groups(random, 1)}`];
  }),
  textGenerator('web.mac', 'A locally administered MAC address', () => {
    const byte = noise(HEX, 2);
    const spelt: TextForm = ({ random: r }) => `02:${byte(r)}:${byte(r)}:${byte(r)}:${byte(r)}:${byte(r)}`;
    return [spelt, (draw) => spelt(draw).replaceAll(':', '')];
  }),
  textGenerator('web.color', 'A colour as CSS writes it in hexadecimal', () => {
    const digits = noise(HEX, 6);
    return [({ random }) => `#${digits(random)}`, ({ random }) => digits(random)];
  }),
  textGenerator('web.protocol', 'A network protocol', () =>
    oneOf('https|https|https|https|http|wss|ftp|ssh|smtp|imap'),
  ),
  textGenerator('web.bem', 'A CSS class as block, element and modifier', () =>
    like('[card,menu,form,modal,header,table]__[title,item,icon,body,button,link]--[active,large,small,dark,disabled]'),
  ),
];
