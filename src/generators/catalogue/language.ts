import type { GeneratorPlugin } from '../contract.ts';
import { type TextForm, textGenerator } from '../text-forms.ts';

/** The ISO 639-1 code, the ISO 639-2/T code, a country that speaks it, and its English name. */
const LANGUAGES = `en eng US English|es spa ES Spanish|de deu DE German|fr fra FR French|pt por BR Portuguese
ja jpn JP Japanese|zh zho CN Chinese|hi hin IN Hindi|ar ara SA Arabic|ru rus RU Russian|it ita IT Italian
ko kor KR Korean|nl nld NL Dutch|pl pol PL Polish|tr tur TR Turkish|sv swe SE Swedish|da dan DK Danish
fi fin FI Finnish|nb nob NO Norwegian|cs ces CZ Czech|sk slk SK Slovak|hu hun HU Hungarian|ro ron RO Romanian
el ell GR Greek|he heb IL Hebrew|uk ukr UA Ukrainian|bg bul BG Bulgarian|hr hrv HR Croatian|sr srp RS Serbian
sl slv SI Slovenian|et est EE Estonian|lv lav LV Latvian|lt lit LT Lithuanian|is isl IS Icelandic|ga gle IE Irish
cy cym GB Welsh|ca cat ES Catalan|eu eus ES Basque|sq sqi AL Albanian|hy hye AM Armenian|ka kat GE Georgian
fa fas IR Persian|ur urd PK Urdu|bn ben BD Bengali|ta tam IN Tamil|te tel IN Telugu|mr mar IN Marathi
ne nep NP Nepali|th tha TH Thai|vi vie VN Vietnamese|id ind ID Indonesian|ms msa MY Malay|tl tgl PH Tagalog
km khm KH Khmer|mn mon MN Mongolian|kk kaz KZ Kazakh|uz uzb UZ Uzbek|sw swa KE Swahili|am amh ET Amharic
yo yor NG Yoruba|ha hau NG Hausa|zu zul ZA Zulu|af afr ZA Afrikaans`;

/** The higher, the more often the first languages of the list are drawn. */
const SKEW = 2.5;

interface Language {
  code: string;
  code3: string;
  country: string;
  name: string;
}

/** `spellings` are the ways to write it, the fullest first. All columns of a row speak of one language. */
function languageGenerator(
  name: string,
  description: string,
  ...spellings: ((language: Language) => string)[]
): GeneratorPlugin {
  return textGenerator(name, description, ({ entity }) => {
    const stream = entity('language');
    const languages = LANGUAGES.split(/[|\n]/).map((entry): Language => {
      const [code, code3, country, english] = entry.split(' ');
      return { code, code3, country, name: english };
    });
    return spellings.map((spell): TextForm => {
      const spelt = languages.map(spell);
      return (draw) => spelt[Math.floor(stream.seek(draw.index, draw.attempt).float() ** SKEW * spelt.length)];
    });
  });
}

export const languageGenerators: GeneratorPlugin[] = [
  languageGenerator('language.name', 'The English name of a language', ({ name }) => name),
  languageGenerator('language.code', "The language's two-letter ISO code", ({ code }) => code),
  languageGenerator('language.code3', "The language's three-letter ISO code", ({ code3 }) => code3),
  languageGenerator(
    'language.locale',
    'The language with a country, such as en-US',
    ({ code, country }) => `${code}-${country}`,
    ({ code, country }) => `${code}_${country}`,
    ({ code }) => code,
  ),
];
