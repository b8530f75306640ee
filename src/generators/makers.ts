// Short ways to declare the catalogue's usual kinds of generator. None reads its words before `create`.
import type { Random } from '../random/random.ts';
import type { Draw, GeneratorContext, GeneratorPlugin } from './contract.ts';
import { digitsLike } from './digits.ts';
import { oneOf, type TextForm, textGenerator } from './text-forms.ts';

/** Entries are split by `|` or a line break. `word*3` is three times as likely. */
export function entriesOf(words: string): string[] {
  return words.split(/[|\n]/).flatMap((entry) => {
    const [text, times = 1] = entry.split('*');
    return new Array<string>(Number(times)).fill(text);
  });
}

/** Fills one of the templates, which are entries that `digitsLike` reads. */
export function like(templates: string): TextForm {
  const compiled = entriesOf(templates).map(digitsLike);
  const [only] = compiled;
  return compiled.length === 1 ? ({ random }) => only(random) : ({ random }) => random.pick(compiled)(random);
}

export function listGenerator(name: string, description: string, words: string, aliases?: string[]): GeneratorPlugin {
  return textGenerator(name, description, () => oneOf(entriesOf(words)), aliases);
}

/** Each later set of templates is for a column that the earlier ones do not fit. */
export function templateGenerator(
  name: string,
  description: string,
  templates: string | string[],
  aliases?: string[],
): GeneratorPlugin {
  return textGenerator(name, description, () => [templates].flat().map(like), aliases);
}

/** An identifier: a filled template that `complete` gives its check digit. */
export function checkedGenerator(
  name: string,
  description: string,
  templates: string,
  complete: (body: string) => string,
  aliases?: string[],
): GeneratorPlugin {
  const forms = (): TextForm => {
    const body = like(templates);
    return (draw) => complete(body(draw));
  };
  return textGenerator(name, description, forms, aliases);
}

/** The row's record, alike for every column of a group. */
export type RecordReader = (draw: Draw, attempt?: number) => string[];

/** `table` is a list of entries whose fields are split by `;`. */
export function recordReader({ entity }: GeneratorContext, name: string, table: string): RecordReader {
  const [stream, records] = [entity(name), entriesOf(table).map((entry) => entry.split(';'))];
  return (draw, attempt = draw.attempt) => stream.seek(draw.index, attempt).pick(records);
}

/** Makes generators for the fields of one table, so that the columns of a row speak of one record. */
export function fieldsOf(
  record: string,
  table: string,
): (name: string, description: string, fields: number | number[], aliases?: string[]) => GeneratorPlugin {
  return (name, description, fields, aliases) => {
    const forms = (context: GeneratorContext): TextForm[] => {
      const read = recordReader(context, record, table);
      return [fields].flat().map((field) => (draw) => read(draw)[field]);
    };
    return textGenerator(name, description, forms, aliases);
  };
}

const pairTables = new Map<string, string[]>();

/** Random text, two characters at a draw. */
export function noise(alphabet: string, length: number): (random: Random) => string {
  const pairs = pairTables.get(alphabet) ?? [...alphabet].flatMap((first) => [...alphabet].map((next) => first + next));
  pairTables.set(alphabet, pairs);
  return (random) => {
    let text = length % 2 === 1 ? random.pick(pairs)[0] : '';
    while (text.length < length) text += random.pick(pairs);
    return text;
  };
}
