import { formatDate } from '../../schema/calendar.ts';
import type { Draw, GeneratorContext, GeneratorPlugin } from '../contract.ts';
import { defineGenerator } from '../contract.ts';
import { like } from '../makers.ts';
import { fitNumber, rangeGenerator } from '../measures.ts';
import { AGE_GROUPS, ageOn, birthdaysOf } from '../people/ages.ts';
import { bySex } from '../people/name-lists.ts';
import { familyFirstJoint, personReader } from '../people/person.ts';
import { population } from '../people/population.ts';
import { fitText, oneOf, roomIn, type TextForm, textGenerator } from '../text-forms.ts';
import { daysIn } from '../times/moments.ts';
import { allowedSteps, type Span, sizeOf, stepAt, within } from '../times/spans.ts';

const JOB_TITLES =
  'Account Manager|Accountant|Administrative Assistant|Architect|Art Director|Business Analyst|Buyer|Chef|' +
  'Civil Engineer|Consultant|Content Writer|Customer Support Agent|Data Analyst|Data Scientist|Dentist|Designer|' +
  'Driver|Editor|Electrician|Engineering Manager|Financial Analyst|Financial Controller|General Manager|HR Manager|' +
  'IT Administrator|Lawyer|Logistics Coordinator|Managing Director|Marketing Assistant|Marketing Manager|Mechanic|' +
  'Nurse|Office Manager|Operations Manager|Owner|Pharmacist|Product Manager|Project Manager|Purchasing Manager|' +
  'QA Engineer|Receptionist|Recruiter|Research Scientist|Sales Director|Sales Manager|Sales Representative|' +
  'Senior Accountant|Senior Software Engineer|Software Engineer|Store Manager|Teacher|Technician|Warehouse Supervisor';
const JOB_SECTORS =
  'Agriculture|Arts|Banking|Construction|Education|Energy|Engineering|Government|Healthcare|Hospitality|Insurance|' +
  'IT|Law|Logistics|Manufacturing|Marketing|Media|Real estate|Retail|Science|Telecoms|Tourism';
const OTHER_GENDERS_SHARE = 0.05;
const GROUP = {
  type: 'string',
  default: 'adult',
  choices: Object.keys(AGE_GROUPS),
  description: 'child 0-12, teen 13-19, adult 18-65, senior 65-100, all 0-100',
} as const;

function agesOf(ageGroup: string): Span {
  return [...AGE_GROUPS[ageGroup as keyof typeof AGE_GROUPS]];
}

/** The day of birth of the row's person, so that `person.age` and `person.birthday` agree. */
function birthdayReader(context: GeneratorContext, days: Span[]): (draw: Draw) => number {
  const [stream, size] = [context.entity('birthday'), sizeOf(days)];
  return (draw) => stepAt(days, stream.seek(draw.index, draw.attempt).int(0, size - 1));
}

function fullName(context: GeneratorContext): TextForm[] {
  const [person, joint] = [personReader(context), familyFirstJoint(context.locale)];
  const whole: TextForm = (draw) => {
    const { first, last } = person(draw);
    return joint === undefined ? `${first.text} ${last.text}` : last.text + joint + first.text;
  };
  const withInitial: TextForm = (draw) => `${person(draw).first.text[0]}. ${person(draw).last.text}`;
  return [whole, withInitial];
}

/** A word from the list for the person's sex. */
function gendered(context: GeneratorContext, lists: readonly (readonly string[])[]): TextForm {
  const person = personReader(context);
  return (draw) => draw.random.pick(lists[person(draw).female ? 1 : 0]);
}

function orElse(lists: readonly (readonly string[])[], fallback: readonly (readonly string[])[]): typeof lists {
  return lists[0].length > 0 ? lists : fallback;
}

function middleName(context: GeneratorContext): TextForm[] {
  const { code, data } = context.locale;
  const [person, middle] = [personReader(context), bySex(data.person?.middle_name)];
  const secondFirstName: TextForm = (draw) => {
    const { names, female } = person(draw);
    return draw.random.pick(names.first[female ? 1 : 0]).text;
  };
  // A locale with no middle names of its own inherits the English ones.
  const hasOwn = !code.startsWith('en') && middle[0].length > 0 && !middle[1].includes('Abigail');
  const name = hasOwn ? gendered(context, middle) : secondFirstName;
  return [name, (draw) => name(draw)[0]];
}

const gender = defineGenerator({
  name: 'person.gender',
  description: "The person's gender: female or male, and F or M in a short column",
  aliases: ['person.sex'],
  examples: ['person.gender', "person.gender#'F', 'M'"],
  inputs: {
    female: { type: 'string', optional: true, description: 'What to write for a woman' },
    male: { type: 'string', optional: true, description: 'What to write for a man' },
    others: { type: 'list', optional: true, description: 'Further values, each for one row in twenty' },
  },
  outputs: { value: 'string' },
  create({ female, male, others = [] }, context) {
    const person = personReader(context);
    const spelt = (woman: string, man: string): TextForm => {
      const [forHer, forHim] = [female ?? woman, male ?? man];
      const share = Math.min(0.5, others.length * OTHER_GENDERS_SHARE);
      return (draw) => {
        if (share > 0 && draw.random.bool(share)) return String(draw.random.pick(others));
        return person(draw).female ? forHer : forHim;
      };
    };
    if (roomIn(context.column) < 'female'.length) return fitText(context, spelt('F', 'M'), spelt('f', 'm'));
    return fitText(context, spelt('female', 'male'), spelt('Female', 'Male'), spelt('F', 'M'), spelt('f', 'm'));
  },
});

const birthday = defineGenerator({
  name: 'person.birthday',
  description: "The person's date of birth, for an age group at the reference time",
  aliases: ['person.birthDate'],
  examples: ['person.birthday', "person.birthday#'senior'"],
  inputs: { ageGroup: GROUP },
  outputs: { value: 'date' },
  create({ ageGroup }, context) {
    const days = daysIn(context, birthdaysOf(context.now, ...agesOf(ageGroup)));
    const born = birthdayReader(context, days);
    const space = { size: sizeOf(days), at: (position: number) => formatDate(stepAt(days, position)) };
    return Object.assign((draw: Draw) => formatDate(born(draw)), { space });
  },
});

const age = defineGenerator({
  name: 'person.age',
  description: "The person's age in years, in agreement with person.birthday for the same age group",
  examples: ['person.age', "person.age#'teen'"],
  inputs: { ageGroup: GROUP },
  outputs: { value: 'integer' },
  create({ ageGroup }, context) {
    const { column, now } = context;
    const ages = within(agesOf(ageGroup), column.type.kind === 'integer' ? allowedSteps(column) : []);
    const plausible = ages.every(([low, high]) => low >= 0 && high < 1000) ? ages : [agesOf(ageGroup)];
    const born = birthdayReader(
      context,
      plausible.map((span) => birthdaysOf(now, ...span)),
    );
    return fitNumber(context, (draw) => ageOn(now, born(draw)));
  },
});

export const personGenerators: GeneratorPlugin[] = [
  textGenerator('person.name', "The person's first and last name", fullName, ['person.fullName']),
  textGenerator('person.firstName', "The person's first name", (context) => {
    const person = personReader(context);
    return (draw) => person(draw).first.text;
  }),
  textGenerator('person.middleName', "The person's middle name, or its initial in a short column", middleName),
  textGenerator('person.lastName', "The person's last name", (context) => {
    const person = personReader(context);
    return (draw) => person(draw).last.text;
  }),
  gender,
  textGenerator('person.prefix', "A title of courtesy that fits the person's gender", (context) =>
    gendered(context, orElse(bySex(context.locale.data.person?.prefix), [['Mr.'], ['Ms.', 'Mrs.']])),
  ),
  textGenerator('person.suffix', "What may follow the person's name", (context) =>
    gendered(context, [
      ['Jr.', 'Jr.', 'Sr.', 'II', 'III', 'PhD', 'MD'],
      ['PhD', 'MD', 'MBA', 'CPA'],
    ]),
  ),
  birthday,
  age,
  textGenerator('person.jobTitle', 'A job title', () => oneOf(JOB_TITLES)),
  textGenerator('person.jobSector', 'A line of work', () => oneOf(JOB_SECTORS)),
  rangeGenerator('person.salary', 'A yearly salary, most often a modest one', [18_000, 400_000], 58_000),
  textGenerator('person.identification', 'A number shaped like a US Social Security number, but never issued', () =>
    ['9##-[1,2,3,4]#-####', '9##[1,2,3,4]#####'].map(like),
  ),
  population,
];
