import type { ExpressionRules } from '../rules.ts';
import { Fault } from '../values/fault.ts';
import { changeCase, compareText, stripAccents, trimSpaces } from '../values/text.ts';
import type { Operand } from './operation.ts';
import { isUntyped } from './types.ts';

/** Whether these texts are compared without regard to case. */
export function ignoresCase(args: Operand[], rules: ExpressionRules): boolean {
  const explicit = args.find((arg) => arg.collation === 'explicit');
  if (explicit) return explicit.type.caseInsensitive === true;
  const columns = args.filter((arg) => arg.collation);
  if (rules.storageClasses) return columns[0]?.type.caseInsensitive === true;
  if (rules.literalsIgnoreCase) return columns.every((arg) => arg.type.caseInsensitive);
  const typed = args.filter((arg) => !isUntyped(arg.type));
  return typed.length > 0 && typed.every((arg) => arg.type.caseInsensitive);
}

export function caseFolder(rules: ExpressionRules): (text: string) => string {
  if (rules.foldsAccents) return (text) => changeCase(stripAccents(text), 'toUpperCase', false);
  return (text) => changeCase(text, 'toLowerCase', rules.asciiCase);
}

/** Two texts are equal when their keys are. */
export function collationKey(args: Operand[], rules: ExpressionRules): (text: string) => string {
  const pads = rules.padSpace || (rules.keepsPadding && args.some(({ type }) => type.fixedLength));
  const fold = ignoresCase(args, rules) ? caseFolder(rules) : (text: string): string => text;
  return pads ? (text) => fold(trimSpaces(text)) : fold;
}

let languageOrder: Intl.Collator | undefined;

export function textOrder(args: Operand[], rules: ExpressionRules, ordered: boolean): (a: string, b: string) => number {
  const key = collationKey(args, rules);
  if (!ordered) return (a, b) => (a === b || key(a) === key(b) ? 0 : 1);
  if (!rules.localeOrder || args.some((arg) => arg.collation === 'explicit'))
    return (a, b) => compareText(key(a), key(b));
  // The database's collation is not known, so only an answer that both kinds give can be trusted.
  return (a, b) => {
    const order = compareText(key(a), key(b));
    languageOrder ??= new Intl.Collator('en');
    if (order * languageOrder.compare(a, b) < 0) throw new Fault("their order depends on the database's collation");
    return order;
  };
}
