import { expect } from 'vitest';
import { parseFormat } from '../../src/format/parse.ts';
import { printFormat } from '../../src/format/print.ts';
import { SeederError } from '../../src/schema/errors.ts';

/** What a format means, without how it was spelt or where its parts stood. */
export function meaningOf(text: string): unknown {
  const { text: _, ...definition } = parseFormat(text);
  return JSON.parse(JSON.stringify(definition, (key, value) => (key === 'span' ? undefined : value)));
}

/** The format as the printer spells it, which must mean the same and print the same again. */
export function reprinted(text: string): string {
  const printed = printFormat(parseFormat(text));
  expect(meaningOf(printed)).toEqual(meaningOf(text));
  expect(printFormat(parseFormat(printed))).toBe(printed);
  return printed.trimEnd();
}

export function failureOf(read: () => unknown): SeederError {
  try {
    read();
  } catch (error) {
    if (error instanceof SeederError) return error;
    throw error;
  }
  throw new Error('It was accepted.');
}

/** The text that an error's carets stand under. */
export function markedBy({ excerpt = '' }: SeederError): string {
  const [line, carets] = excerpt.split('\n');
  return line.slice(carets.indexOf('^'), carets.length);
}

export const saying = ({ message, hint = '' }: SeederError): string => `${message} ${hint}`;
