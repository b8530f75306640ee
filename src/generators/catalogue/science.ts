import { withCasDigit } from '../check-digits.ts';
import type { GeneratorPlugin } from '../contract.ts';
import { checkedGenerator, fieldsOf, listGenerator, templateGenerator } from '../makers.ts';
import { decimalGenerator } from '../measures.ts';
import { textGenerator } from '../text-forms.ts';

const NGC_OBJECTS = 7840;

const elementField = fieldsOf(
  'element',
  `Hydrogen;H|Helium;He|Lithium;Li|Beryllium;Be|Boron;B|Carbon;C|Nitrogen;N|Oxygen;O|Fluorine;F|Neon;Ne|Sodium;Na
Magnesium;Mg|Aluminium;Al|Silicon;Si|Phosphorus;P|Sulfur;S|Chlorine;Cl|Argon;Ar|Potassium;K|Calcium;Ca|Scandium;Sc
Titanium;Ti|Vanadium;V|Chromium;Cr|Manganese;Mn|Iron;Fe|Cobalt;Co|Nickel;Ni|Copper;Cu|Zinc;Zn|Gallium;Ga|Germanium;Ge
Arsenic;As|Selenium;Se|Bromine;Br|Krypton;Kr|Rubidium;Rb|Strontium;Sr|Zirconium;Zr|Molybdenum;Mo|Palladium;Pd
Silver;Ag|Cadmium;Cd|Tin;Sn|Antimony;Sb|Iodine;I|Xenon;Xe|Caesium;Cs|Barium;Ba|Neodymium;Nd|Tungsten;W|Iridium;Ir
Platinum;Pt|Gold;Au|Mercury;Hg|Lead;Pb|Bismuth;Bi|Radon;Rn|Radium;Ra|Thorium;Th|Uranium;U|Plutonium;Pu`,
);
const unitField = fieldsOf(
  'unit',
  `metre;m|kilogram;kg|second;s|ampere;A|kelvin;K|mole;mol|candela;cd|hertz;Hz|newton;N|pascal;Pa|joule;J|watt;W|volt;V
tesla;T|lux;lx|litre;L`,
);

export const scienceGenerators: GeneratorPlugin[] = [
  elementField('science.chemicalElement', 'A chemical element, or its symbol in a short column', [0, 1]),
  elementField('science.chemicalSymbol', "The element's symbol", 1),
  checkedGenerator(
    'science.casNumber',
    'A CAS registry number with its check digit',
    '!##-##|!###-##*2|!####-##*3|!#####-##',
    withCasDigit,
    ['science.casrn'],
  ),
  templateGenerator(
    'science.gsc2Id',
    'An identifier shaped like those of the second Guide Star Catalog',
    '[N,S][0,1,2,3][0,1,2,3][0,1,2,3][0,1,2,3][0,1,2,3][0,1,2,3]!###',
  ),
  textGenerator(
    'science.ngcGalaxy',
    'A designation in the New General Catalogue',
    () => (draw) => `NGC ${draw.random.int(1, NGC_OBJECTS)}`,
  ),
  listGenerator('science.planet', 'A planet', 'Mercury|Venus|Earth|Mars|Jupiter|Saturn|Uranus|Neptune'),
  listGenerator(
    'science.scale',
    'A scale of measurement',
    'Beaufort|Celsius|Decibel|Fahrenheit|Fujita|Kelvin|Mercalli|Mohs|pH|Rankine|Richter|Saffir-Simpson|Scoville',
  ),
  listGenerator(
    'science.tree',
    'A kind of tree',
    `Acacia|Alder|Ash|Aspen|Baobab|Beech|Birch|Cedar|Cherry|Chestnut|Cypress|Elm|Eucalyptus|Fir|Ginkgo|Hazel|Larch
Linden|Maple|Oak|Olive|Pine|Poplar|Redwood|Rowan|Spruce|Teak|Walnut|Willow|Yew`,
  ),
  listGenerator(
    'science.animal',
    'An animal',
    `Badger|Bear|Beaver|Camel|Crane|Deer|Dolphin|Eagle|Elephant|Falcon|Fox|Frog|Giraffe|Hare|Heron|Koala|Lion|Lynx
Octopus|Otter|Owl|Panda|Penguin|Salmon|Seal|Tiger|Turtle|Whale|Wolf|Zebra`,
  ),
  unitField('science.unit', 'A unit of measurement, or its symbol in a short column', [0, 1]),
  unitField('science.unitSymbol', "The unit's symbol", 1),
  decimalGenerator('science.temperature', 'The air in degrees Celsius', {
    min: -25,
    max: 45,
    scale: 1,
    curve: ['normal', 14, 9],
  }),
  decimalGenerator('science.humidity', 'Relative humidity in percent', {
    min: 5,
    max: 100,
    scale: 1,
    curve: ['normal', 65, 17],
  }),
  decimalGenerator('science.airPressure', 'Hectopascals at sea level', {
    min: 950,
    max: 1060,
    scale: 1,
    curve: ['normal', 1013, 9],
  }),
];
