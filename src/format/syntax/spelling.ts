import { printExpression } from '../../expression/print.ts';
import { FORMAT_RULES } from '../../expression/rules.ts';

/** In single quotes, on one line. Arguments and expressions spell a string alike. */
export function printString(value: string): string {
  return printExpression({ kind: 'string', value }, FORMAT_RULES);
}

/** A text that is short enough for a message. */
export function shortened(text: string): string {
  return text.length > 120 ? `${text.slice(0, 120)}…` : text;
}

export function quoteHint(text: string, prefix = ''): string {
  return `If it is one value, write ${prefix}${printString(shortened(text.trim()))}.`;
}
