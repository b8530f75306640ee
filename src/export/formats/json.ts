import { jsonMembersOf } from '../../../dialects/writing/json.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Column } from '../../schema/table.ts';
import { encodedRows } from '../encoding.ts';
import type { RawExporter, RowEncoder } from '../exporter.ts';
import { nestedObjects, nestsOf } from '../nesting.ts';

const INPUTS = {
  nest: { type: 'boolean', default: false, description: 'Put children inside their parents' },
  quoteNumbers: { type: 'boolean', default: false, description: 'Write decimals, and integers past 2^53, as strings' },
} as const;

function linesOf(columns: Column[], quoteNumbers: boolean): RowEncoder {
  const members = jsonMembersOf(columns, quoteNumbers);
  return (rows) => {
    let text = '';
    for (const row of rows) text += `{${members(row)}}\n`;
    return text;
  };
}

export const json: RawExporter<typeof INPUTS> = {
  kind: 'exporter',
  name: 'json',
  description: 'An array of objects; for several tables, an object of such arrays',
  mediaType: 'application/json; charset=utf-8',
  severalTables: true,
  inputs: INPUTS,
  oneFile: ({ nest }) => nest,
  async *write({ tables, onNote }, { nest, quoteNumbers }) {
    const nests = nestsOf(tables, nest);
    const keyed = nests.length !== 1;
    if (keyed) yield '{\n';
    for (const [at, outermost] of nests.entries()) {
      yield keyed ? `${JSON.stringify(outermost.table.table.id)}: [` : '[';
      let separator = '\n';
      for await (const objects of nestedObjects(outermost, quoteNumbers, onNote)) {
        yield separator + objects.join(',\n');
        separator = ',\n';
      }
      yield at < nests.length - 1 ? '\n],\n' : '\n]\n';
    }
    if (keyed) yield '}\n';
  },
};

export const ndjson: RawExporter<typeof INPUTS> = {
  kind: 'exporter',
  name: 'ndjson',
  aliases: ['jsonl'],
  extensions: ['ndjson', 'jsonl'],
  description: 'A JSON object on each line',
  mediaType: 'application/x-ndjson; charset=utf-8',
  inputs: INPUTS,
  oneFile: ({ nest }) => nest,
  check({ tables }, { nest }) {
    const names = nestsOf(tables, nest).map(({ table }) => table.table.id);
    if (names.length <= 1) return;
    throw new SeederError('usage', `One ndjson file holds one table, and ${names.join(', ')} do not nest into one.`, {
      hint: 'Name fewer tables, or export as json.',
    });
  },
  encoder: (_table, columns, { quoteNumbers }) => linesOf(columns, quoteNumbers),
  async *write({ tables, onNote }, { nest, quoteNumbers }) {
    for (const outermost of nestsOf(tables, nest)) {
      const { table, children } = outermost;
      if (children.length === 0) yield* encodedRows(table, linesOf(table.columns, quoteNumbers));
      else for await (const objects of nestedObjects(outermost, quoteNumbers, onNote)) yield `${objects.join('\n')}\n`;
    }
  },
};
