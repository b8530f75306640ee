import type { Builder } from '../evaluate/operation.ts';
import { arrayFunctions } from './arrays.ts';
import { jsonFunctions } from './json.ts';
import { mathFunctions } from './math.ts';
import { networkFunctions } from './network.ts';
import { nullFunctions } from './nulls.ts';
import { rangeFunctions } from './ranges.ts';
import { substring, textFunctions } from './text.ts';

/** By the names that the tree uses; the parser maps each dialect's other spellings to them. */
export const FUNCTIONS: Record<string, Builder> = {
  ...arrayFunctions,
  ...jsonFunctions,
  ...mathFunctions,
  ...networkFunctions,
  ...nullFunctions,
  ...rangeFunctions,
  ...textFunctions,
  substr: substring,
};
