import type { GeneratorContext, GeneratorPlugin } from '../contract.ts';
import { entriesOf, like, listGenerator, templateGenerator } from '../makers.ts';
import { rangeGenerator } from '../measures.ts';
import { namesByCountry } from '../people/name-lists.ts';
import { type TextForm, textGenerator } from '../text-forms.ts';

const COINED =
  '[Alder,Amber,Ash,Birch,Blue,Bright,Cedar,Clear,Copper,Elm,Fair,Fern,Glen,Green,High,Iron,Lake,Maple,North,Oak,' +
  'Pine,Red,River,Silver,Stone,Sun,West,Willow][bank,bridge,brook,crest,dale,field,ford,gate,haven,hill,line,mark,' +
  'mont,path,peak,point,ridge,side,view,wood]';
const TRADES = `Analytics|Brands|Capital|Consulting|Design|Energy|Engineering|Foods|Freight|Group*2|Health|Holdings
Industries|Labs|Logistics|Media|Partners|Software|Studio|Supply|Systems|Trading|Works`;

function companyName({ locale }: GeneratorContext): TextForm[] {
  const { code, data } = locale;
  const [families] = namesByCountry(locale)[0].last;
  const family: TextForm = ({ random }) => random.pick(families).text;
  if (!code.startsWith('en')) {
    // Faker's types leave this list out.
    const legalForms = (data.company?.legal_entity_type as string[] | undefined) ?? ['Ltd'];
    const joint = /^(?:ja|zh)/.test(code) ? '' : ' ';
    return [(draw) => family(draw) + joint + draw.random.pick(legalForms), family];
  }
  const [coined, trades] = [like(COINED), entriesOf(TRADES)];
  const usual: TextForm = (draw) => {
    const style = draw.random.int(0, 9);
    if (style === 0) return `${family(draw)} & ${family(draw)}`;
    return `${style < 4 ? family(draw) : coined(draw)} ${draw.random.pick(trades)}`;
  };
  return [usual, coined, family];
}

export const companyGenerators: GeneratorPlugin[] = [
  textGenerator('company.name', 'An invented company', companyName, ['company.companyName']),
  templateGenerator('company.id', "A company's registration number", '!#######', ['company.companyId']),
  listGenerator(
    'company.industry',
    'An industry',
    `Advertising|Aerospace|Agriculture|Automotive|Banking|Biotechnology|Chemicals|Construction|Consulting|Education
Electronics|Energy|Entertainment|Fashion|Food and drink|Healthcare|Hospitality|Insurance|Law|Logistics|Manufacturing
Media|Mining|Pharmaceuticals|Publishing|Real estate|Retail|Software|Telecoms|Tourism|Transport|Utilities`,
  ),
  listGenerator(
    'company.department',
    'A department',
    `Accounting|Administration|Compliance|Customer Success|Data|Design|Engineering|Facilities|Finance|HR|IT|Legal
Logistics|Maintenance|Marketing|Operations|Partnerships|Payroll|Product|Production|Public Relations|Purchasing|Quality
Recruiting|Research|Sales|Security|Strategy|Support|Training`,
  ),
  templateGenerator('company.catchPhrase', 'A slogan', [
    '[Better,Dependable,Flexible,Honest,Modern,Practical,Reliable,Simple,Smarter] [advice,design,products,service,' +
      'software,support,tools] for [busy people,every budget,everyday life,growing teams,small businesses,the long run]',
    '[Built,Made,Here] [to last,for you,to help]',
  ]),
  listGenerator('company.legalForm', "A company's legal form", 'LLC*4|Inc.*3|Ltd*3|GmbH*2|PLC|LLP|S.A.|B.V.|AG'),
  listGenerator('company.size', 'A band of head counts', '1-10*6|11-50*5|51-200*3|201-500*2|501-1000|1001+'),
  templateGenerator('company.taxId', 'A number shaped like a US employer number, with a prefix that is never issued', [
    '00-#######',
    '00#######',
  ]),
  rangeGenerator('company.employees', "A company's head count", [1, 50_000], 40),
  rangeGenerator('company.revenue', "A company's yearly revenue", [50_000, 2_000_000_000], 4_000_000),
  rangeGenerator('company.foundedYear', 'The year in which a company was founded', [1950, 2025]),
];
