import { coreGenerators } from './catalogue/core.ts';
import { languageGenerators } from './catalogue/language.ts';
import { locationGenerators } from './catalogue/location.ts';
import { personGenerators } from './catalogue/person.ts';
import { phoneGenerators } from './catalogue/phone.ts';
import { sourceGenerators } from './catalogue/sources.ts';
import { textGenerators } from './catalogue/text.ts';
import { timeGenerators } from './catalogue/time.ts';
import { webGenerators } from './catalogue/web.ts';
import type { GeneratorPlugin } from './contract.ts';

export const builtInGenerators: GeneratorPlugin[] = [
  ...sourceGenerators,
  ...coreGenerators,
  ...languageGenerators,
  ...locationGenerators,
  ...personGenerators,
  ...phoneGenerators,
  ...textGenerators,
  ...timeGenerators,
  ...webGenerators,
];
