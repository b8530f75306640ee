import { plainTextOf } from '../../../dialects/writing/json.ts';
import type { Encoder } from '../../../dialects/writing/syntax.ts';
import { SECONDS_PER_DAY, secondsOf } from '../../schema/calendar.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import type { Column, Table } from '../../schema/table.ts';
import type { Row } from '../../schema/value.ts';
import { unwritable } from '../encoding.ts';
import type { ExportTable } from '../exporter.ts';
import { codeEscape, escapeMarkup, NOT_XML, XML_DECLARATION } from '../xml-text.ts';

export const SPREADSHEET = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const MAX_CELL_CHARACTERS = 32_767;
/** Excel keeps no more digits of a number. */
const MAX_DIGITS = 15;
const DAYS_BEFORE_1970 = 25_569;
/** Excel counts a 29 February 1900, so programs disagree on the days before this one. */
const FIRST_DATE = '1900-03-01';
const MILLISECOND_LENGTH = '2000-01-01 00:00:00.000'.length;

/** A cell's style is its number format's place here, after the plain style and the header's. */
const NUMBER_FORMATS = [
  '@',
  'yyyy\\-mm\\-dd',
  'yyyy\\-mm\\-dd\\ hh:mm:ss',
  '0',
  ...Array.from({ length: MAX_DIGITS }, (_, at) => `0.${'0'.repeat(at + 1)}`),
];
const STYLE = { plain: 0, header: 1, text: 2, date: 3, timestamp: 4, whole: 5 };
const FIRST_OWN_FORMAT = 164;

export const STYLES = [
  `${XML_DECLARATION}<styleSheet xmlns="${SPREADSHEET}"><numFmts count="${NUMBER_FORMATS.length}">`,
  ...NUMBER_FORMATS.map((code, at) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + at}" formatCode="${code}"/>`),
  '</numFmts><fonts count="2">',
  ...['', '<b/>'].map((weight) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`),
  '</fonts><fills count="2">',
  ...['none', 'gray125'].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
  '</fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>',
  `<cellXfs count="${NUMBER_FORMATS.length + 2}"><xf numFmtId="0"/><xf numFmtId="0" fontId="1" applyFont="1"/>`,
  ...NUMBER_FORMATS.map((_, at) => `<xf numFmtId="${FIRST_OWN_FORMAT + at}" applyNumberFormat="1"/>`),
  '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
].join('');

/** An inline string is never read as a formula. */
function textCell(text: string, style: number): string {
  const content = escapeMarkup(text.replace(/_(?=x[\da-f]{4}_)/gi, codeEscape).replace(NOT_XML, codeEscape));
  return ` s="${style}" t="inlineStr"><is><t xml:space="preserve">${content}</t></is>`;
}

const numberCell = (number: unknown, style: number): string => ` s="${style}"><v>${number}</v>`;

function isExactInExcel(number: string): boolean {
  return /^-?[\d.]+$/.test(number) && number.replace(/^[-0.]+|\./g, '').length <= MAX_DIGITS;
}

function serialOf(value: string): number {
  return (secondsOf(value) + Number(`0${value.slice(19)}`)) / SECONDS_PER_DAY + DAYS_BEFORE_1970;
}

/** What follows a cell's reference. A value that Excel would round is written as text. */
function cellEncoder(table: Table, column: Column): Encoder {
  const { kind, scale } = column.type;
  const textOf = plainTextOf(column.type);
  const text: Encoder = (value) => {
    const content = textOf(value);
    if (content.length <= MAX_CELL_CHARACTERS) return textCell(content, STYLE.text);
    throw unwritable(
      table,
      column,
      `a value has ${content.length} characters, and a cell holds ${MAX_CELL_CHARACTERS}`,
    );
  };
  switch (kind) {
    case 'integer':
    case 'decimal': {
      const decimals = kind === 'integer' ? 0 : scale;
      const style = decimals === undefined || decimals > MAX_DIGITS ? STYLE.plain : STYLE.whole + decimals;
      return (value) => (isExactInExcel(String(value)) ? numberCell(value, style) : text(value));
    }
    case 'float':
      return (value) => (typeof value === 'number' ? numberCell(value, STYLE.plain) : text(value));
    case 'boolean':
      return (value) => ` t="b"><v>${value ? 1 : 0}</v>`;
    case 'date':
    case 'timestamp':
      return (value) => {
        const moment = String(value);
        const fits = /^\d{4}-/.test(moment) && moment >= FIRST_DATE && moment.length <= MILLISECOND_LENGTH;
        return fits ? numberCell(serialOf(moment), STYLE[kind]) : text(value);
      };
    default:
      return text;
  }
}

function columnLetters(at: number): string {
  return (at < 26 ? '' : columnLetters(Math.floor(at / 26) - 1)) + String.fromCharCode(65 + (at % 26));
}

/** Excel shows ### for a date or a number that its column is too narrow for. */
function widthOf(name: string, { kind }: ColumnType): number {
  return Math.min(50, Math.max(name.length + 2, kind === 'date' || kind === 'boolean' ? 12 : 20));
}

export async function* sheetOf(source: ExportTable, header: boolean): AsyncGenerator<string> {
  const { table, columns } = source;
  const letters = columns.map((_, at) => columnLetters(at));
  let line = 0;
  const rowOf = (row: Row, cells: Encoder[]): string => {
    let xml = `<row r="${++line}">`;
    for (let at = 0; at < cells.length; at++) {
      if (row[at] !== null) xml += `<c r="${letters[at]}${line}"${cells[at](row[at])}</c>`;
    }
    return `${xml}</row>`;
  };
  const pane = header ? '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' : '';
  const widths = columns.map(
    ({ name, type }, at) => `<col min="${at + 1}" max="${at + 1}" width="${widthOf(name, type)}" customWidth="1"/>`,
  );
  yield `${XML_DECLARATION}<worksheet xmlns="${SPREADSHEET}">`;
  yield `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`;
  yield `${widths.length > 0 ? `<cols>${widths.join('')}</cols>` : ''}<sheetData>`;
  const title: Encoder = (name) => textCell(String(name), STYLE.header);
  if (header)
    yield rowOf(
      columns.map(({ name }) => name),
      columns.map(() => title),
    );
  const cells = columns.map((column) => cellEncoder(table, column));
  for await (const rows of source.batches()) yield rows.map((row) => rowOf(row, cells)).join('');
  yield '</sheetData></worksheet>';
}
