import type { Expression } from '../../expression/ast.ts';
import { string } from '../../expression/syntax/nodes.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { converterFor, ValueMismatch } from '../../schema/convert.ts';
import { errorAt, type SeederError } from '../../schema/errors.ts';
import { suggest } from '../../schema/suggest.ts';
import { parseType, TYPE_NAMES } from '../../schema/type-spelling.ts';
import { type CsvTable, readCsv } from '../csv.ts';
import { checkName } from '../limits.ts';
import { relocated } from '../syntax/scanner.ts';
import { type Cell, columnBlock, formatText, withNulls } from './columns.ts';
import { Variable } from './variables.ts';

/** Data360's names for types, where SQL has another. */
const HEADER_TYPES = new Map([
  ['string', 'text'],
  ['unicode', 'text'],
  ['long', 'bigint'],
  ['double', 'double precision'],
  ['datetime', 'timestamp'],
]);
const MASK = '\uE000';
const MASKED = /\uE000(\d+)_*\uE000/;
/** A word processor's quotes around a whole field. */
const CURLY_FIELD = /(?<=^|[,;\t|] ?)[“„]([^“”„"\n]*)[”“](?=[,;\t|]|$)/gm;

/** Hides each variable, with its commas and bars, from the CSV reader. The text keeps its length. */
function maskVariables(text: string): { masked: string; variables: Variable[] } {
  const reserved = text.indexOf(MASK);
  if (reserved >= 0) throw errorAt(text, reserved, 1, 'A template cannot hold the private character U+E000.');
  const variables: Variable[] = [];
  const masked = text.replace(/<<<(?!<)((?:(?!>>>|<<<).)*)(>>>)?/g, (whole, _, close, offset: number) => {
    if (!close) throw errorAt(text, offset, 3, 'This variable is never closed.', 'End it with >>> on the same line.');
    variables.push(new Variable(text, { offset, length: whole.length }));
    return `${`${MASK}${variables.length - 1}`.padEnd(whole.length - 1, '_')}${MASK}`;
  });
  return { masked: masked.replace(CURLY_FIELD, '"$1"'), variables };
}

class CsvTemplate {
  private readonly text: string;
  private readonly variables: Variable[];
  private readonly table: CsvTable;
  /** The row has an American address, so its country must agree. */
  private readonly inAmerica: boolean;

  constructor(text: string, delimiter: string | undefined) {
    const { masked, variables } = maskVariables(text);
    this.text = text;
    this.variables = variables;
    this.inAmerica = variables.some(({ isAmerican }) => isAmerican);
    this.table = relocated(
      text,
      (at) => at,
      () => readCsv(masked, delimiter),
    );
  }

  private refuse(row: number, field: string, message: string, hint?: string): SeederError {
    const { offset, length } = this.table.spanOf(row);
    const at = field ? this.text.slice(offset, offset + length).indexOf(field) : -1;
    return errorAt(this.text, offset + Math.max(at, 0), at < 0 ? length : field.length, message, hint);
  }

  private heading(heading: string): { name: string; type?: ColumnType } {
    const [, name, written] = /^([^:]*[^:\s])\s*:\s*(\S.*)$/.exec(heading) ?? [];
    if (!written) return { name: heading };
    const type = parseType(HEADER_TYPES.get(written.toLowerCase()) ?? written);
    if (type.kind !== 'unknown') return { name, type };
    // `Note: internal` is a name, not a misspelt type.
    if (heading.includes(': ')) return { name: heading };
    const hint = suggest(written.slice(0, 60), [...HEADER_TYPES.keys(), ...TYPE_NAMES]);
    throw this.refuse(-1, written, `There is no type called ${written}.`, hint ?? 'Write name or name:type.');
  }

  private fixedCell(field: string, row: number, name: string, type: ColumnType | undefined): Cell {
    if (field === '') return { value: { kind: 'null' } };
    try {
      if (type) converterFor(type)(field);
    } catch (error) {
      if (!(error instanceof ValueMismatch)) throw error;
      const message = `${field} does not fit the column ${name}, of type ${type?.declared}.`;
      throw this.refuse(row, field, message, 'Write numbers as 1234.5 and dates as 2020-01-31, or change the type.');
    }
    return { value: string(field), type: 'text' };
  }

  private cell(field: string, row: number, name: string, type: ColumnType | undefined): Cell {
    const pieces = field.split(MASKED);
    if (pieces.length === 1) return this.fixedCell(field, row, name, type);
    if (pieces.length === 3 && pieces[0] === '' && pieces[2] === '')
      return this.variables[Number(pieces[1])].cell(type, this.inAmerica);
    const args = pieces.flatMap((piece, at): Expression[] => {
      if (at % 2 === 1) return [withNulls(this.variables[Number(piece)].cell(undefined, this.inAmerica))];
      return piece === '' ? [] : [string(piece)];
    });
    return { value: { kind: 'call', name: 'concat', args }, type: 'text' };
  }

  format(copies: number | undefined): string {
    const { header, rows } = this.table;
    if (header.some((heading) => heading.includes(MASK))) {
      throw this.refuse(-1, '', 'The template has no header.', "Put the columns' names in a row above this one.");
    }
    if (rows.length === 0) {
      throw this.refuse(-1, '', 'No row follows the header.', 'Add a row of values, or of fields such as <<<EMAIL>>>.');
    }
    const headings = header.map((heading) => this.heading(heading));
    const headerSpan = this.table.spanOf(-1);
    const blocks = headings.map(({ name, type }, column) => {
      checkName(name, this.text, headerSpan);
      if (headings.findIndex((other) => other.name === name) < column) {
        throw this.refuse(-1, header[column], `The header names ${name} twice.`, 'Rename or remove one.');
      }
      return columnBlock(
        name,
        rows.map((fields, row) => this.cell(fields[column], row, name, type)),
        type?.declared,
      );
    });
    const times = copies ?? (this.variables.length === 0 ? 1 : undefined);
    return formatText(blocks, times === undefined ? undefined : times * rows.length);
  }
}

/** A header, then rows of text and `<<<variables>>>` that take turns. */
export function csvTemplateFormat(text: string, copies: number | undefined, delimiter: string | undefined): string {
  return new CsvTemplate(text, delimiter).format(copies);
}
