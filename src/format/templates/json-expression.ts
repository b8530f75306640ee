import type { Expression } from '../../expression/ast.ts';
import { string } from '../../expression/syntax/nodes.ts';
import { errorAt } from '../../schema/errors.ts';
import { type JsonNode, readJsonValues } from '../json-tree.ts';
import { LIMITS, spellLimit } from '../limits.ts';
import { number, printFormula } from './columns.ts';
import { type JsonTemplate, stringParts } from './placeholders.ts';

const REPEAT_HINT = 'Write ["{{repeat(1, 3)}}", item].';

/** With a string as its third argument, `repeat` is SQL's function of that name or ours, and no marker. */
function isMarker(part: Expression): boolean {
  return part.kind === 'call' && part.name === 'repeat' && part.args.every(({ kind }) => kind === 'number');
}

/** The counts of the `{{repeat(min, max)}}` that starts this array, if one does. */
export function repeatOf(items: JsonNode[], template: JsonTemplate): { min: number; max: number } | undefined {
  const [first] = items;
  if (first?.kind !== 'string') return undefined;
  const [marker, ...others] = stringParts({ ...first, value: first.value.trim() }, template);
  if (others.length > 0 || marker.kind !== 'call' || !isMarker(marker)) return undefined;
  const counts = marker.args.map((count) => (count.kind === 'number' ? Number(count.text) : -1));
  const [min, max = min] = counts;
  const refuse = (message: string): Error =>
    errorAt(template.text, first.offset + 1, first.value.length, message, REPEAT_HINT);
  if (counts.length > 2 || !Number.isSafeInteger(min) || !Number.isSafeInteger(max) || min < 0 || min > max) {
    throw refuse('repeat takes a count, or the smallest and the largest count.');
  }
  if (items.length === 1) throw refuse('Nothing follows this repeat.');
  return { min, max };
}

function arrayExpression({ items, offset }: JsonNode & { kind: 'array' }, template: JsonTemplate): Expression {
  const repeat = repeatOf(items, template);
  const values = items.slice(repeat ? 1 : 0).map((item) => nodeExpression(item, template));
  if (!repeat) return { kind: 'call', name: 'json_array', args: values };
  const expression: Expression = {
    kind: 'call',
    name: 'repeat',
    args: [number(repeat.min), number(repeat.max), ...values],
  };
  if (mostValues(expression) > LIMITS.repetitions) {
    const message = `This array repeats more than ${spellLimit(LIMITS.repetitions)} values, with those inside it.`;
    throw errorAt(template.text, offset, 1, message, 'Lower the counts, or make its items the rows of a table.');
  }
  return expression;
}

function mostValues(expression: Expression): number {
  if (expression.kind !== 'call') return 1;
  const { name, args } = expression;
  const sum = (items: Expression[]): number => items.reduce((total, item) => total + mostValues(item), 0);
  if (name === 'repeat' && args[1]?.kind === 'number') return Number(args[1].text) * sum(args.slice(2));
  if (name === 'json_object') return sum(args) - args.length / 2;
  return name === 'json_array' ? sum(args) : 1;
}

export function nodeExpression(node: JsonNode, template: JsonTemplate): Expression {
  switch (node.kind) {
    case 'literal':
      if (node.text === 'null') return { kind: 'null' };
      return /^[tf]/.test(node.text) ? { kind: 'boolean', value: node.text === 'true' } : number(node.text);
    case 'array':
      return arrayExpression(node, template);
    case 'object': {
      const args = [...node.entries].flatMap(([key, value]) => [string(key), nodeExpression(value, template)]);
      return { kind: 'call', name: 'json_object', args };
    }
    case 'string': {
      const parts = stringParts(node, template);
      if (parts.some(isMarker)) {
        const message = 'repeat must stand alone, as the first item of an array.';
        throw errorAt(template.text, node.offset + 1, node.value.length, message, REPEAT_HINT);
      }
      return parts.length === 1 ? parts[0] : { kind: 'call', name: 'concat', args: parts };
    }
  }
}

/** The expression that builds one JSON value from a template. Errors point into `text`. */
export function jsonTemplateExpression(text: string): string {
  const [root, extra] = readJsonValues(text);
  if (extra) throw errorAt(text, extra.offset, 1, 'The template must be one JSON value.', 'Put them in an array.');
  return printFormula(nodeExpression(root, { text }));
}
