import type { Expression } from '../../expression/ast.ts';
import { errorAt } from '../../schema/errors.ts';
import { type JsonNode, readJsonValues } from '../json-tree.ts';
import { checkName, LIMITS, spellLimit } from '../limits.ts';
import { type Cell, columnBlock, formatText } from './columns.ts';
import { nodeExpression, repeatOf } from './json-expression.ts';
import type { JsonTemplate } from './placeholders.ts';

function typeOf(node: JsonNode, value: Expression): string | undefined {
  if (node.kind === 'object' || node.kind === 'array') return 'json';
  if (value.kind === 'string' || (value.kind === 'call' && value.name === 'concat')) return 'text';
  if (value.kind === 'boolean') return 'boolean';
  if (value.kind !== 'number') return undefined;
  if (!/^-?\d+$/.test(value.text)) return 'double precision';
  return BigInt.asIntN(64, BigInt(value.text)) === BigInt(value.text) ? 'bigint' : `numeric(${value.text.length})`;
}

function cellsOf(name: string, rows: Map<string, JsonNode>[], template: JsonTemplate): Cell[] {
  const cells = rows.map((row): Cell => {
    const node = row.get(name);
    if (!node) return { value: { kind: 'null' } };
    checkName(name, template.text, { offset: node.offset, length: 1 });
    const value = nodeExpression(node, template);
    return { value, type: typeOf(node, value) };
  });
  // Whole numbers beside fractions are still numbers.
  const fractions = cells.some(({ type }) => type === 'double precision');
  return cells.map((cell) => (fractions && cell.type === 'bigint' ? { ...cell, type: 'double precision' } : cell));
}

/** An object is a row, and each of its keys a column. Several objects take turns. */
export function jsonTemplateFormat(text: string, copies: number | undefined): string {
  const roots = [...readJsonValues(text)];
  const items = roots.length === 1 && roots[0].kind === 'array' ? roots[0].items : roots;
  const repeat = repeatOf(items, { text });
  const rows = items.slice(repeat ? 1 : 0).map((item) => {
    if (item.kind === 'object') return item.entries;
    throw errorAt(text, item.offset, 1, 'A row must be an object.', 'Write { "column": "{{generator()}}" }.');
  });
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  if (columns.length === 0 || columns.length > LIMITS.columns) {
    throw errorAt(text, roots[0].offset, 1, `A template has 1 to ${spellLimit(LIMITS.columns)} keys in its rows.`);
  }
  if (columns.length * rows.length > LIMITS.characters) {
    const hint = "Read the records with from#'file', column instead.";
    throw errorAt(text, roots[0].offset, 1, 'This template has too many rows.', hint);
  }
  const blocks = columns.map((name) => columnBlock(name, cellsOf(name, rows, { text, columns })));
  const times = copies ?? repeat?.max ?? (rows.length > 1 && !text.includes('{{') ? 1 : undefined);
  return formatText(blocks, times === undefined ? undefined : times * rows.length);
}
