import type { Builder } from '../evaluate/operation.ts';
import { arrayFunctions } from './arrays.ts';
import { datePartFunctions } from './date-parts.ts';
import { dateFunctions } from './dates.ts';
import { encodingFunctions } from './encodings.ts';
import { formattingFunctions } from './formatting.ts';
import { jsonFunctions } from './json.ts';
import { mathFunctions } from './math.ts';
import { networkFunctions } from './network.ts';
import { nullFunctions } from './nulls.ts';
import { rangeFunctions } from './ranges.ts';
import { regexFunctions, substringByPattern } from './regex.ts';
import { substring, textFunctions } from './text.ts';
import { textDateFunctions } from './text-dates.ts';

/** By the names that the tree uses; the parser maps each dialect's other spellings to them. */
export const FUNCTIONS: Record<string, Builder> = {
  ...arrayFunctions,
  ...datePartFunctions,
  ...dateFunctions,
  ...encodingFunctions,
  ...formattingFunctions,
  ...jsonFunctions,
  ...mathFunctions,
  ...networkFunctions,
  ...nullFunctions,
  ...rangeFunctions,
  ...regexFunctions,
  ...textDateFunctions,
  ...textFunctions,
  substr: (args, site) => {
    const byPattern = args.length === 2 && args[1].type.kind === 'text' && !site.rules.looseTypes;
    return (byPattern ? substringByPattern : substring)(args, site);
  },
};
