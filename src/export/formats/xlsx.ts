// The workbook is written here because exceljs's streaming writer ignores backpressure and drops control characters.
import { SeederError } from '../../schema/errors.ts';
import type { RawExporter } from '../exporter.ts';
import { distinctNames } from '../names.ts';
import { escapeMarkup, XML_DECLARATION } from '../xml-text.ts';
import { type ZipEntry, zipped } from '../zip.ts';
import { SPREADSHEET, STYLES, sheetOf } from './xlsx-sheet.ts';

const INPUTS = { header: { type: 'boolean', default: true, description: "Start with the columns' names" } } as const;

const MAX_ROWS = 1_048_576;
const MAX_COLUMNS = 16_384;
const MAX_SHEET_NAME = 31;
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Excel keeps the name History for itself. */
function sheetName(name: string, suffix: string): string {
  const cut = name.slice(0, MAX_SHEET_NAME - suffix.length);
  return cut.replace(/[\p{Cc}\p{Cs}[\]:*?/\\]|^'|'$|(?<=^history)$/giu, '_') + suffix;
}

function part(path: string, xml: string): ZipEntry {
  return { path, content: [XML_DECLARATION + xml] };
}

function relationships(path: string, targets: [kind: string, path: string][]): ZipEntry {
  const items = targets.map(
    ([kind, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`,
  );
  return part(path, `<Relationships xmlns="${PACKAGE}/relationships">${items.join('')}</Relationships>`);
}

const sheetPath = (at: number): string => `worksheets/sheet${at + 1}.xml`;

/** Everything but the sheets themselves. */
function frameOf(names: string[]): ZipEntry[] {
  const parts = [
    ...names.map((_, at): [string, string] => ['worksheet', sheetPath(at)]),
    ['styles', 'styles.xml'],
  ] satisfies [string, string][];
  const types = [['sheet.main', 'workbook.xml'], ...parts].map(
    ([kind, path]) => `<Override PartName="/xl/${path}" ContentType="${MEDIA_TYPE}.${kind}+xml"/>`,
  );
  const rels = '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>';
  const sheets = names.map(
    (name, at) => `<sheet name="${escapeMarkup(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const book = `<bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets>`;
  return [
    part('[Content_Types].xml', `<Types xmlns="${PACKAGE}/content-types">${rels}${types.join('')}</Types>`),
    relationships('_rels/.rels', [['officeDocument', 'xl/workbook.xml']]),
    part('xl/workbook.xml', `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}">${book}</workbook>`),
    relationships('xl/_rels/workbook.xml.rels', parts),
    { path: 'xl/styles.xml', content: [STYLES] },
  ];
}

export const xlsx: RawExporter<typeof INPUTS> = {
  kind: 'exporter',
  name: 'xlsx',
  aliases: ['excel'],
  description: 'An Excel workbook with a sheet for each table',
  mediaType: `${MEDIA_TYPE}.sheet`,
  severalTables: true,
  binary: true,
  inputs: INPUTS,
  check({ tables }, { header }) {
    if (tables.length === 0) throw new SeederError('usage', 'A workbook needs a sheet, and there is no table.');
    for (const { table, columns, count } of tables) {
      const room = MAX_ROWS - Number(header);
      if (count <= room && columns.length <= MAX_COLUMNS) continue;
      const problem = count > room ? `${count} rows, and a sheet holds ${room}` : `more than ${MAX_COLUMNS} columns`;
      throw new SeederError('usage', `${table.id} has ${problem}.`, {
        hint: 'Ask for fewer, or export as csv or parquet.',
      });
    }
  },
  write({ tables }, { header }) {
    const names = distinctNames(
      tables.map(({ table }) => table.id),
      sheetName,
    );
    const sheets = tables.map((table, at) => ({ path: `xl/${sheetPath(at)}`, content: sheetOf(table, header) }));
    return zipped([...frameOf(names), ...sheets]);
  },
};
