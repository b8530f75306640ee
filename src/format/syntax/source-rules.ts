// What can be told of a source's arguments from the text alone. Generators check their own inputs later.

import { suggest } from '../../schema/suggest.ts';
import type { Argument } from '../definition.ts';
import { type Placed, textArgument } from './arguments.ts';
import type { WrittenCall } from './ninja.ts';
import type { Scanner } from './scanner.ts';
import { quoteHint } from './spelling.ts';

const COMMON_OPTIONS = ['nulls', 'unique', 'group'];

interface Shape {
  /** The most positional arguments. */
  most: number;
  options: string[];
  example: string;
}

/** The sources that are no generators. `~` and `=` stand for a fixed value and an expression. */
const SHAPES = new Map<string, Shape>([
  ['ref', { most: 1, options: ['per', 'distribution'], example: 'ref#customers.id, per => 1..7' }],
  [
    'from',
    { most: 2, options: ['query', 'column', 'order', 'weight', 'delimiter'], example: "from#'cities.csv', name" },
  ],
  ['template', { most: 1, options: [], example: `template#'{"n": "{{integer(1, 9)}}"}'` }],
  ['default', { most: 0, options: [], example: 'default' }],
  ['null', { most: 0, options: [], example: 'null' }],
  ['~', { most: 0, options: [], example: "~'text', nulls => 0.1" }],
  ['=', { most: 0, options: [], example: '=price * 2, nulls => 0.1' }],
]);
const LOWER_CASE_SOURCES = new Set([...SHAPES.keys(), 'sequence', 'choice', 'mask', 'regex']);

const isCount = (argument: Argument): boolean =>
  argument.kind === 'param' || (argument.kind === 'number' && /^\d{1,9}$/.test(argument.text));

function isChildCount(argument: Argument): boolean {
  if (argument.kind === 'weighted') return isChildCount(argument.value);
  if (argument.kind !== 'range') return isCount(argument);
  const { min, max } = argument;
  const reversed = min.kind === 'number' && max.kind === 'number' && Number(min.text) > Number(max.text);
  return isCount(min) && isCount(max) && !reversed;
}

const TRUTH = {
  expects: 'true or false',
  accepts: (argument: Argument): boolean => argument.kind === 'string' && /^(true|false)$/.test(argument.value),
};

const OPTION_VALUES = new Map<string, { expects: string; accepts(argument: Argument): boolean }>([
  [
    'nulls',
    {
      expects: 'a share from 0 to 1, such as 0.1',
      accepts: (share) => share.kind === 'number' && Number(share.text) >= 0 && Number(share.text) <= 1,
    },
  ],
  ['unique', TRUTH],
  ['order', TRUTH],
  ['group', { expects: 'a name, such as shipping', accepts: ({ kind }) => kind === 'string' || kind === 'number' }],
  [
    'per',
    {
      expects: 'a number of children, a rising range such as 1..7, or a list such as [2:0.1, 3:0.9]',
      accepts: (per) =>
        per.kind === 'list' ? per.items.length > 0 && per.items.every(isChildCount) : isChildCount(per),
    },
  ],
]);

function checkedOptions(scanner: Scanner, call: WrittenCall, shape: Shape | undefined): Map<string, Placed> {
  const known = [...(shape?.options ?? []), ...COMMON_OPTIONS];
  const options = new Map<string, Placed>();
  for (const [spelt, placed] of call.named) {
    const isKnown = known.includes(spelt.toLowerCase());
    const key = isKnown ? spelt.toLowerCase() : spelt;
    if (shape && !isKnown) {
      const hint = suggest(spelt, known) ?? `It takes ${known.join(', ')}.`;
      throw scanner.error(placed.span, `This source has no option called ${spelt}.`, hint);
    }
    if (options.has(key)) throw scanner.error(placed.span, `The argument ${key} is given twice.`);
    const rule = isKnown ? OPTION_VALUES.get(key) : undefined;
    if (rule && placed.value.kind !== 'param' && !rule.accepts(placed.value)) {
      throw scanner.error(placed.span, `${key} must be ${rule.expects}.`);
    }
    options.set(key, placed);
  }
  return options;
}

/** A mask or a pattern without quotes may have been taken for a number, a list or several arguments. */
function patternArguments(scanner: Scanner, { name, positional }: WrittenCall): Placed[] {
  const [first] = positional;
  const last = positional.at(-1);
  if (!last) return positional;
  const span = { offset: first.span.offset, length: last.span.offset + last.span.length - first.span.offset };
  const written = scanner.text.slice(span.offset, span.offset + span.length);
  if (/^(?:e?'|")/i.test(written)) return positional;
  if (positional.length === 1 && first.value.kind === 'number') return [{ value: textArgument(written), span }];
  if (positional.length === 1 && ['string', 'param', 'column'].includes(first.value.kind)) return positional;
  throw scanner.error(span, `This ${name} needs quotes.`, quoteHint(written, `${name}#`));
}

function missingPart({ name, positional: [first], named }: WrittenCall): string | undefined {
  const isText = first?.value.kind === 'string' || first?.value.kind === 'param';
  if (name === 'ref' && !isText) return 'ref needs the table and column that it refers to.';
  if (name === 'template' && first?.value.kind !== 'string') return 'template needs a JSON template in single quotes.';
  if (name === 'from' && !isText && !named.has('query')) return "from needs a file, or query => 'select …'.";
  return undefined;
}

/** The call with the language's own words in lower case. */
export function checkedCall(scanner: Scanner, written: WrittenCall): WrittenCall {
  const lower = written.name.toLowerCase();
  const name = LOWER_CASE_SOURCES.has(lower) ? lower : written.name;
  const shape = SHAPES.get(name);
  const call = { ...written, name, named: checkedOptions(scanner, written, shape) };
  if (name === 'mask' || name === 'regex') return { ...call, positional: patternArguments(scanner, call) };
  if (!shape) return call;
  const hint = `Write it like ${shape.example}.`;
  const extra = call.positional[shape.most];
  if (extra) throw scanner.error(extra.span, 'This argument is one too many.', hint);
  const missing = missingPart(call);
  if (missing) throw scanner.error(call.positional[0]?.span ?? call.span, missing, hint);
  return call;
}
