import type { GeneratorPlugin } from '../contract.ts';
import { fieldsOf, like, listGenerator, recordReader, templateGenerator } from '../makers.ts';
import { decimalGenerator } from '../measures.ts';
import { textGenerator } from '../text-forms.ts';

const SUBJECTS = `Accounting;ACC|Architecture;ARC|Art;ART|Biology;BIO|Chemistry;CHM|Computer Science;CS|Economics;ECO
Engineering;ENG|Geography;GEO|History;HIS|Law;LAW|Linguistics;LIN|Literature;LIT|Mathematics;MAT|Music;MUS|Nursing;NUR
Philosophy;PHI|Physics;PHY|Politics;POL|Psychology;PSY|Sociology;SOC|Statistics;STA`;
const TOWNS = '[Alder,Birch,Clear,Elm,Fern,Lake,Maple,North,Oak,Stone][brook,crest,gate,haven,mont,ridge]';

/** The subject's name or code, beside a filled template. */
function courseGenerator(
  name: string,
  description: string,
  template: string,
  write: (subject: string[], filled: string) => string,
): GeneratorPlugin {
  return textGenerator(name, description, (context) => {
    const [subject, fill] = [recordReader(context, 'subject', SUBJECTS), like(template)];
    return [(draw) => write(subject(draw, 0), fill(draw)), (draw) => subject(draw)[0]];
  });
}

export const educationGenerators: GeneratorPlugin[] = [
  templateGenerator('education.school', 'An invented school', [
    `${TOWNS} [Academy,High School,Middle School,Primary School]`,
    TOWNS,
  ]),
  templateGenerator('education.university', 'An invented university', [
    `University of ${TOWNS}|${TOWNS} [University,College,Polytechnic]`,
    TOWNS,
  ]),
  fieldsOf('subject', SUBJECTS)('education.subject', 'A subject of study', [0, 1]),
  courseGenerator(
    'education.courseName',
    'A course in the subject',
    'Introduction to*2|Foundations of|Topics in|Advanced|Applied|Methods in',
    ([subject], lead) => `${lead} ${subject}`,
  ),
  courseGenerator('education.courseCode', "The course's code", '[1,2,3,4]#!', ([, code], number) => code + number),
  listGenerator('education.degree', 'An academic degree', 'BA*5|BSc*6|BEng*2|LLB|MA*2|MSc*3|MBA*2|PhD'),
  listGenerator('education.grade', 'A letter grade', 'A*4|A-*3|B+*3|B*4|B-*2|C+*2|C*2|D|F'),
  decimalGenerator('education.gpa', 'A grade point average', { min: 0, max: 4, scale: 2, curve: ['normal', 3.1, 0.5] }),
];
