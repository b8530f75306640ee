import { commerceGenerators } from './catalogue/commerce.ts';
import { companyGenerators } from './catalogue/company.ts';
import { computerGenerators } from './catalogue/computer.ts';
import { coreGenerators } from './catalogue/core.ts';
import { financeGenerators } from './catalogue/finance.ts';
import { investmentGenerators } from './catalogue/investment.ts';
import { languageGenerators } from './catalogue/language.ts';
import { locationGenerators } from './catalogue/location.ts';
import { logisticsGenerators } from './catalogue/logistics.ts';
import { mediaGenerators } from './catalogue/media.ts';
import { personGenerators } from './catalogue/person.ts';
import { phoneGenerators } from './catalogue/phone.ts';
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
  ...coreGenerators,
  ...financeGenerators,
  ...investmentGenerators,
  ...languageGenerators,
  ...locationGenerators,
  ...logisticsGenerators,
  ...mediaGenerators,
  ...personGenerators,
  ...phoneGenerators,
  ...textGenerators,
  ...timeGenerators,
  ...transportGenerators,
  ...webGenerators,
];
