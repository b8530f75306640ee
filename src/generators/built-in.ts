import { commerceGenerators } from './catalogue/commerce.ts';
import { companyGenerators } from './catalogue/company.ts';
import { computerGenerators } from './catalogue/computer.ts';
import { consumerGenerators } from './catalogue/consumer.ts';
import { coreGenerators } from './catalogue/core.ts';
import { educationGenerators } from './catalogue/education.ts';
import { financeGenerators } from './catalogue/finance.ts';
import { gamesGenerators } from './catalogue/games.ts';
import { investmentGenerators } from './catalogue/investment.ts';
import { languageGenerators } from './catalogue/language.ts';
import { locationGenerators } from './catalogue/location.ts';
import { logisticsGenerators } from './catalogue/logistics.ts';
import { mediaGenerators } from './catalogue/media.ts';
import { medicalGenerators } from './catalogue/medical.ts';
import { personGenerators } from './catalogue/person.ts';
import { phoneGenerators } from './catalogue/phone.ts';
import { scienceGenerators } from './catalogue/science.ts';
import { sourceGenerators } from './catalogue/sources.ts';
import { textGenerators } from './catalogue/text.ts';
import { timeGenerators } from './catalogue/time.ts';
import { transportGenerators } from './catalogue/transport.ts';
import { webGenerators } from './catalogue/web.ts';
import type { GeneratorPlugin } from './contract.ts';

export const builtInGenerators: GeneratorPlugin[] = [
  ...sourceGenerators,
  ...commerceGenerators,
  ...companyGenerators,
  ...computerGenerators,
  ...consumerGenerators,
  ...coreGenerators,
  ...educationGenerators,
  ...financeGenerators,
  ...gamesGenerators,
  ...investmentGenerators,
  ...languageGenerators,
  ...locationGenerators,
  ...logisticsGenerators,
  ...mediaGenerators,
  ...medicalGenerators,
  ...personGenerators,
  ...phoneGenerators,
  ...scienceGenerators,
  ...textGenerators,
  ...timeGenerators,
  ...transportGenerators,
  ...webGenerators,
];
