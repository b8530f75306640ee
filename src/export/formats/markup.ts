import { plainTextOf } from '../../../dialects/writing/json.ts';
import type { Encoder } from '../../../dialects/writing/syntax.ts';
import { toIsoInstant } from '../../schema/calendar.ts';
import { isNumeric } from '../../schema/column-type.ts';
import type { Column, Table } from '../../schema/table.ts';
import { encodedRows, orNull, rowEncoder, unwritable } from '../encoding.ts';
import type { ExportTable, RawExporter, RowEncoder } from '../exporter.ts';
import { characterReference, codeEscape, escapeMarkup, NOT_XML, XML_DECLARATION } from '../xml-text.ts';

/** A document with a section for each table. */
interface Layout {
  start(tables: ExportTable[]): string;
  open(table: ExportTable, tables: ExportTable[]): string;
  rows(table: Table, columns: Column[]): RowEncoder;
  close: string;
  end: string;
}

function documentOf(layout: Layout): Pick<RawExporter, 'kind' | 'severalTables' | 'encoder' | 'write'> {
  return {
    kind: 'exporter',
    severalTables: true,
    encoder: layout.rows,
    async *write({ tables }) {
      yield layout.start(tables);
      for (const table of tables) {
        yield layout.open(table, tables);
        yield* encodedRows(table, layout.rows(table.table, table.columns));
        yield layout.close;
      }
      yield layout.end;
    },
  };
}

// Parsers disagree on which letters a name may hold. These are the ones that they all take.
const NOT_IN_NAMES = /^[\d.-]|_(?=x[\dA-F]{4})|[^\w.À-ÖØ-öø-ÿΑ-ΡΣ-Ωα-ωЁА-яёぁ-ゔァ-ヺ一-龥가-힣-]/gu;

function xmlElement(table: Table, column: Column): Encoder {
  const name = column.name.replace(NOT_IN_NAMES, codeEscape);
  const textOf: Encoder =
    column.type.kind === 'timestamp' ? (value) => toIsoInstant(`${value}`) : plainTextOf(column.type);
  return orNull('', (value) => {
    const text = textOf(value);
    if (text.search(NOT_XML) >= 0)
      throw unwritable(table, column, 'a value has a control character that XML cannot hold');
    return `<${name}>${escapeMarkup(text)}</${name}>`;
  });
}

export const xml: RawExporter = {
  name: 'xml',
  description: 'An element for each row, and in it one for each value',
  mediaType: 'application/xml; charset=utf-8',
  ...documentOf({
    start: () => `${XML_DECLARATION}<data>\n`,
    open: ({ table }) => `  <table name="${escapeMarkup(table.id)}">\n`,
    rows: (table, columns) =>
      rowEncoder(
        columns.map((column) => xmlElement(table, column)),
        '    <row>',
        '',
        '</row>\n',
      ),
    close: '  </table>\n',
    end: '</data>\n',
  }),
};

const STYLE =
  'body{font-family:system-ui,sans-serif}table{border-collapse:collapse;margin-bottom:2em}' +
  'caption{font-weight:bold;text-align:left}th,td{border:1px solid #ccc;padding:.2em .5em;white-space:pre-wrap}' +
  '.number{text-align:right}.null{background:#eee}';

function htmlCell({ type }: Column): Encoder {
  const textOf = plainTextOf(type);
  const open = isNumeric(type) ? '<td class="number">' : '<td>';
  return orNull('<td class="null"></td>', (value) => `${open}${escapeMarkup(textOf(value))}</td>`);
}

export const html: RawExporter = {
  name: 'html',
  extensions: ['html', 'htm'],
  description: 'A web page with a table for each table',
  mediaType: 'text/html; charset=utf-8',
  ...documentOf({
    start(tables) {
      const title = escapeMarkup(tables.map(({ table }) => table.id).join(', '));
      const head = `<meta charset="utf-8">\n<title>${title}</title>\n<style>${STYLE}</style>`;
      return `<!doctype html>\n<html>\n<head>\n${head}\n</head>\n<body>\n`;
    },
    open({ table, columns }) {
      const names = columns.map(({ name }) => `<th>${escapeMarkup(name)}</th>`).join('');
      return `<table>\n<caption>${escapeMarkup(table.id)}</caption>\n<thead><tr>${names}</tr></thead>\n<tbody>\n`;
    },
    rows: (_table, columns) => rowEncoder(columns.map(htmlCell), '<tr>', '', '</tr>\n'),
    close: '</tbody>\n</table>\n',
    end: '</body>\n</html>\n',
  }),
};

/** An underscore inside a word starts no emphasis, so it is left readable. */
function escapeMarkdown(text: string): string {
  return text
    .replace(/[&<>]/g, characterReference)
    .replace(/[\\`*[\]|~$]|#$|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, '\\$&')
    .replaceAll('\n', '<br>')
    .replace(/\r|^\s|\s$/g, characterReference);
}

function markdownCell({ type }: Column): Encoder {
  const textOf = plainTextOf(type);
  return orNull('', (value) => escapeMarkdown(textOf(value)));
}

export const markdown: RawExporter = {
  name: 'markdown',
  extensions: ['md', 'markdown'],
  description: 'Tables in GitHub Flavored Markdown',
  mediaType: 'text/markdown; charset=utf-8',
  ...documentOf({
    start: () => '',
    open(source, tables) {
      const { table, columns } = source;
      const heading = tables.length > 1 ? `${source === tables[0] ? '' : '\n'}## ${escapeMarkdown(table.id)}\n\n` : '';
      const names = columns.map(({ name }) => escapeMarkdown(name));
      const rule = columns.map(({ type }) => (isNumeric(type) ? '--:' : '---'));
      return `${heading}| ${names.join(' | ')} |\n| ${rule.join(' | ')} |\n`;
    },
    rows: (_table, columns) => rowEncoder(columns.map(markdownCell), '| ', ' | ', ' |\n'),
    close: '',
    end: '',
  }),
};
