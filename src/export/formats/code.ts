import { arrayEncoder, TEXT } from '../../../dialects/writing/json.ts';
import type { Encoder } from '../../../dialects/writing/syntax.ts';
import { toIsoInstant } from '../../schema/calendar.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import type { Column } from '../../schema/table.ts';
import { isJson } from '../../schema/value.ts';
import { encodedRows, orNull, rowEncoder } from '../encoding.ts';
import type { RawExporter, RowEncoder } from '../exporter.ts';
import { distinctNames } from '../names.ts';
import { LANGUAGES, type Language } from './languages.ts';

const JSON_TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[\w.+-]+|\s+|./gs;

function integer(language: Language, digits: string): string {
  if (!/^-?\d+$/.test(digits)) return language.string(digits);
  return Number.isSafeInteger(Number(digits)) ? digits : language.bigInteger(digits);
}

/** Token by token, since JSON.parse would round the long integers. */
function fromJson(language: Language, json: string): string {
  const { map, words } = language;
  const spellings: Record<string, string> = { ...words, '{': map[0], '}': map[1], ',': ', ' };
  return json.replace(JSON_TOKEN, (token, string?: string, colon?: string) => {
    if (string) return (colon ? language.key : language.string)(JSON.parse(string));
    return /^-?\d+$/.test(token) ? integer(language, token) : (spellings[token] ?? token.trim());
  });
}

function encoderFor(language: Language, type: ColumnType): Encoder {
  const string: Encoder = (value) => language.string(String(value));
  switch (type.kind) {
    case 'integer':
      return (value) => integer(language, String(value));
    case 'float':
      return (value) => (typeof value === 'number' ? String(value).replace(/^-?\d+$/, '$&.0') : string(value));
    case 'boolean':
      return (value) => language.words[value ? 'true' : 'false'];
    case 'timestamp':
      return (value) => string(toIsoInstant(String(value)));
    case 'bytes':
      return (value) => language.bytes(String(value));
    case 'json':
      // A value from a loosely typed column need not be what its type says, and must not become code.
      return (value) => (isJson(String(value)) ? fromJson(language, String(value)) : string(value));
    case 'array':
      return arrayEncoder(type, literalOf(language, type.element ?? TEXT), (items) => `[${items.join(', ')}]`);
    case 'composite': {
      const record = rowEncoder(membersOf(language, type.fields ?? []), language.map[0], ', ', language.map[1]);
      return (value) => (Array.isArray(value) ? record([value]) : string(value));
    }
    default:
      return string;
  }
}

function literalOf(language: Language, type: ColumnType): Encoder {
  return orNull(language.words.null, encoderFor(language, type));
}

function membersOf(language: Language, fields: { name: string; type: ColumnType }[]): Encoder[] {
  return fields.map(({ name, type }) => {
    const [key, literal] = [language.key(name), literalOf(language, type)];
    return (value) => key + literal(value);
  });
}

function wordOf(name: string): string {
  const word = name.normalize('NFKD').replace(/\p{M}/gu, '').replace(/\W+/g, '_');
  return /^[a-z]/i.test(word) ? word : `table_${word.replace(/^_+/, '')}`;
}

function exporterOf(language: Language): RawExporter {
  const records = (columns: Column[]): RowEncoder =>
    rowEncoder(membersOf(language, columns), `  ${language.map[0]}`, ', ', `${language.map[1]},\n`);
  return {
    kind: 'exporter',
    name: language.name,
    extensions: language.extensions,
    description: `${language.title} source, with a list for each table`,
    mediaType: 'text/plain; charset=utf-8',
    severalTables: true,
    encoder: (_table, columns) => records(columns),
    async *write({ tables }) {
      const names = tables.map(({ table }) => table.id);
      const variables = distinctNames(names, (name, suffix) => language.variable(wordOf(name)) + suffix);
      yield language.start;
      for (const [at, table] of tables.entries()) {
        yield (at === 0 ? '' : '\n') + language.open(variables[at], table.columns);
        yield* encodedRows(table, records(table.columns));
        yield language.close;
      }
      yield language.end;
    },
  };
}

export const codeExporters: RawExporter[] = LANGUAGES.map(exporterOf);
