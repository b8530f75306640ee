import { plainTextOf, TEXT } from '../../../dialects/writing/json.ts';
import type { Encoder } from '../../../dialects/writing/syntax.ts';
import { formatDatePattern } from '../../expression/date-pattern.ts';
import type { Inputs } from '../../generators/contract.ts';
import { type ColumnType, isNumeric, isTemporal } from '../../schema/column-type.ts';
import { messageOf } from '../../schema/errors.ts';
import { encodedRows, rowEncoder } from '../encoding.ts';
import type { RawExporter, RowEncoder } from '../exporter.ts';

const INPUTS = {
  delimiter: { type: 'string', default: ',' as string, description: 'What separates the fields; tab or \\t for a tab' },
  quote: { type: 'string', default: 'needed', choices: ['needed', 'text', 'all'], description: 'The fields to quote' },
  lineEnd: { type: 'string', default: 'lf', choices: ['lf', 'crlf'] },
  header: { type: 'boolean', default: true, description: "Start with the columns' names" },
  dateFormat: { type: 'string', optional: true, description: 'For dates and timestamps, such as dd/MM/yyyy' },
  nullText: { type: 'string', default: '', description: 'What stands for NULL' },
  escapeFormulas: { type: 'boolean', default: false, description: "Put ' before text that a spreadsheet would run" },
  bom: { type: 'boolean', default: false, description: 'Start with a byte-order mark, by which Excel knows UTF-8' },
} as const;

type Options = Inputs<typeof INPUTS>;

const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** What numbers, booleans, dates, times, UUIDs and bytes are written with. */
const PLAIN_CHARACTERS = /[\w .:+-]/;

function delimiterOf({ delimiter }: Options): string {
  return /^(tab|\\t)$/i.test(delimiter) ? '\t' : delimiter;
}

function quoted(text: string): string {
  return `"${text.includes('"') ? text.replaceAll('"', '""') : text}"`;
}

/** Besides the usual: an empty text, which is not NULL; a byte-order mark; and the line that ends a COPY. */
function quoteWhereNeeded(options: Options): (text: string) => string {
  const delimiter = delimiterOf(options).replace(/[\\\]^-]/g, '\\$&');
  const special = new RegExp(`["\\n\\r\\ufeff${delimiter}]`);
  const { nullText } = options;
  return (text) => (special.test(text) || text === '' || text === nullText || text === '\\.' ? quoted(text) : text);
}

function datedBy(pattern: string | undefined, { kind }: ColumnType): Encoder | undefined {
  if (pattern === undefined || (kind !== 'date' && kind !== 'timestamp')) return undefined;
  return (value) => formatDatePattern(pattern, kind === 'date' ? `${value} 00:00:00` : String(value));
}

function cellEncoder(type: ColumnType, options: Options): Encoder {
  const { nullText, escapeFormulas } = options;
  const dated = datedBy(options.dateFormat, type);
  const numeric = isNumeric(type) || type.kind === 'boolean';
  const plain = !dated && (numeric || isTemporal(type) || type.kind === 'uuid');
  const always = options.quote === 'all' || (options.quote === 'text' && !numeric);
  if (plain && !always && !PLAIN_CHARACTERS.test(delimiterOf(options))) {
    return (value) => (value === null ? nullText : `${value}`);
  }
  const quote = always ? quoted : quoteWhereNeeded(options);
  if (type.kind === 'text' && !escapeFormulas) return (value) => (value === null ? nullText : quote(`${value}`));
  const textOf = dated ?? plainTextOf(type);
  return (value) => {
    if (value === null) return nullText;
    const text = textOf(value);
    return quote(escapeFormulas && !plain && FORMULA.test(text) ? `'${text}` : text);
  };
}

function linesOf(types: ColumnType[], options: Options): RowEncoder {
  const cells = types.map((type) => cellEncoder(type, options));
  return rowEncoder(cells, '', delimiterOf(options), options.lineEnd === 'crlf' ? '\r\n' : '\n');
}

function validate(options: Options): string[] {
  const delimiter = delimiterOf(options);
  if (!/^[^"\r\n]+$/.test(delimiter)) return ['the delimiter must not be empty, or hold a quote or a line break'];
  if (/["\r\n]/.test(options.nullText) || options.nullText.includes(delimiter)) {
    return ['nullText must not hold a quote, a line break or the delimiter'];
  }
  try {
    if (options.dateFormat !== undefined) formatDatePattern(options.dateFormat, '2000-01-01 00:00:00');
    return [];
  } catch (error) {
    return [messageOf(error)];
  }
}

export const csv: RawExporter<typeof INPUTS> = {
  kind: 'exporter',
  name: 'csv',
  description: 'Comma-separated values',
  mediaType: 'text/csv; charset=utf-8',
  inputs: INPUTS,
  validate,
  encoder: (_table, columns, options) =>
    linesOf(
      columns.map(({ type }) => type),
      options,
    ),
  async *write({ tables }, options) {
    for (const table of tables) {
      const names = table.columns.map(({ name }) => name);
      if (options.bom) yield '\ufeff';
      if (options.header)
        yield linesOf(
          names.map(() => TEXT),
          options,
        )([names]);
      yield* encodedRows(
        table,
        linesOf(
          table.columns.map(({ type }) => type),
          options,
        ),
      );
    }
  },
};

export const tsv: RawExporter<typeof INPUTS> = {
  ...csv,
  name: 'tsv',
  description: 'Tab-separated values, quoted as in CSV',
  mediaType: 'text/tab-separated-values; charset=utf-8',
  inputs: { ...INPUTS, delimiter: { ...INPUTS.delimiter, default: 'tab' } },
};
