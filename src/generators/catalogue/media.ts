import { withModulo11Digit } from '../check-digits.ts';
import type { GeneratorPlugin } from '../contract.ts';
import { checkedGenerator, listGenerator, templateGenerator } from '../makers.ts';
import { rangeGenerator } from '../measures.ts';

const MOOD =
  '[Bitter,Broken,Burning,Crimson,Distant,Electric,Empty,Endless,Fading,Forgotten,Frozen,Golden,Hidden,Hollow,Last,' +
  'Lonely,Lost,Midnight,Northern,Paper,Quiet,Restless,Secret,Silent,Silver,Velvet,Wandering,Wild]';
const THING =
  '[Bridge,City,Crown,Desert,Dream,Echo,Empire,Garden,Harbor,Heart,Highway,Horizon,Island,Kingdom,Letter,Machine,' +
  'Mirror,Moon,Mountain,Orchard,Promise,River,Road,Season,Shadow,Signal,Storm,Summer,Tide,Valley,Voyage,Winter]';
const CREATURES = '[Foxes,Owls,Wolves,Sparrows,Pilots,Sailors,Strangers,Ghosts,Lanterns,Engines,Tigers,Drifters]';
const HERO = 'A [retired,young,disgraced,shy,stubborn,homesick] [detective,pilot,teacher,chef,thief,nurse,musician]';
const QUEST =
  '[searches for a lost brother,must save the family farm,uncovers an old secret,plans one last job,' +
  'crosses the desert,tries to win back a friend,hunts a forger,sets out to clear a name]';
const PAIR = `${MOOD} ${THING}`;

function titleGenerator(name: string, description: string, templates: string): GeneratorPlugin {
  return templateGenerator(name, description, [templates, PAIR, THING]);
}

export const mediaGenerators: GeneratorPlugin[] = [
  titleGenerator(
    'media.filmTitle',
    'The title of an invented film',
    `The ${PAIR}*2|${PAIR}|[Beyond,Return to,Escape from,Night of] the ${PAIR}|${CREATURES} of the ${THING}`,
  ),
  templateGenerator('media.synopsis', 'The plot of an invented film or book, in a sentence', [
    `${HERO} ${QUEST} [before the winter comes,against all advice,with the help of a stranger,in a single night].`,
    `${HERO} ${QUEST}.`,
  ]),
  titleGenerator(
    'media.bookTitle',
    'The title of an invented book',
    `The ${PAIR}*2|[A History,Tales,The Keeper,Children] of the ${PAIR}|The ${CREATURES} and the ${THING}`,
  ),
  titleGenerator(
    'media.albumTitle',
    'The title of an invented album',
    `${PAIR}*3|[Songs from,Live at,Postcards from] the ${PAIR}|${THING} [Sessions,Tapes,Stories]`,
  ),
  titleGenerator(
    'media.songTitle',
    'The title of an invented song',
    `${PAIR}*2|[Waiting for,Dancing in,Back to,Under,Chasing] the ${THING}|[My,Your,Our,One] ${PAIR}`,
  ),
  titleGenerator('media.artist', 'An invented band', `The ${MOOD} ${CREATURES}*2|${THING} ${CREATURES}*2|${PAIR}`),
  listGenerator(
    'media.musicGenre',
    'A genre of music',
    `Afrobeat|Alternative|Ambient|Blues|Bossa nova|Classical|Country|Disco|Electronic|Folk|Funk|Gospel|Hip hop*2|House
Indie|Jazz|Latin|Metal|Opera|Pop*3|Punk|R&B|Reggae|Rock*3|Salsa|Ska|Soul|Soundtrack|Techno|World`,
  ),
  listGenerator(
    'media.filmGenre',
    'A genre of film',
    `Action*2|Adventure|Animation|Biography|Comedy*3|Crime|Documentary|Drama*3|Family|Fantasy|History|Horror|Musical
Mystery|Romance|Science fiction|Sport|Thriller*2|War|Western`,
  ),
  listGenerator('media.ageRating', "A film's age rating", 'G*2|PG*4|PG-13*7|R*7|NC-17'),
  listGenerator(
    'media.instrument',
    'A musical instrument',
    'Bass|Cello|Clarinet|Drums|Flute|Guitar*2|Harp|Oboe|Organ|Piano*2|Saxophone|Trombone|Trumpet|Viola|Violin',
  ),
  listGenerator('media.resolution', 'The size of a picture', '1920x1080*6|1280x720*3|3840x2160*2|2560x1440|640x480'),
  checkedGenerator('media.issn', "A periodical's ISSN with its check digit", '[0,1,2]######', (body) =>
    withModulo11Digit(body).replace(/^.{4}/, '$&-'),
  ),
  rangeGenerator('media.runtime', 'The length of a film in minutes', [70, 200], 100),
];
