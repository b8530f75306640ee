// The spellings of Oracle's TESTDATA_NINJA, translated to ours.

import { parseTimestamp } from '../../schema/calendar.ts';
import { suggest } from '../../schema/suggest.ts';
import type { Argument, Span } from '../definition.ts';
import { LIMITS, spellLimit } from '../limits.ts';
import { type ArgumentList, numberArgument, textArgument } from './arguments.ts';
import type { Scanner } from './scanner.ts';

/** A source's name and arguments, while they are checked and translated. */
export interface WrittenCall extends ArgumentList {
  name: string;
  span: Span;
}

interface Part {
  text: string;
  span: Span;
}

const UNITS = ['seconds', 'minutes', 'hours', 'days', 'weeks', 'months', 'years'];
const ALPHABETS: Record<string, string> = { u: '[A-Z]', l: '[a-z]', a: '[A-Za-z]', x: '[A-Z0-9]', p: '[ -~]' };
const NUMBERS_HINT = 'Write ^numiterate~START~MIN¤MAX, such as ^numiterate~700~12¤56.';
const DATES_HINT =
  'Write ^datiterate~DDMMYYYY-HH:MI:SS~UNIT¤MIN¤MAX, such as ^datiterate~24062017-13:32:00~seconds¤1¤4.';
const REFERENCE_HINT = 'Write £TABLE¤COLUMN, and then ¤simple¤1, ¤range¤2,7 or ¤weighted¤2~0.1^3~0.9.';

/** Splits a source into its parts, and reads them in turn. */
class Parts {
  private readonly scanner: Scanner;
  private readonly hint: string;
  private readonly parts: Part[] = [];
  private readonly end: Span;
  private at = 0;

  constructor(scanner: Scanner, { offset, length }: Span, hint: string) {
    this.scanner = scanner;
    this.hint = hint;
    this.end = { offset: offset + length, length: 1 };
    let start = offset + 1;
    for (const text of scanner.text.slice(start, offset + length).split(/[~¤^,]/)) {
      this.parts.push({ text: text.trim(), span: { offset: start, length: text.length } });
      start += text.length + 1;
    }
  }

  get done(): boolean {
    return this.at >= this.parts.length;
  }

  next<T>(wanted: string, read: (text: string) => T | undefined, candidates: string[] = []): T {
    const part = this.parts[this.at++];
    const value = part?.text ? read(part.text) : undefined;
    if (value !== undefined) return value;
    const found = part?.text ? `found ${JSON.stringify(part.text.slice(0, 40))}` : 'it is missing';
    const hint = (part && suggest(part.text, candidates)) ?? this.hint;
    throw this.scanner.error(part?.span ?? this.end, `Expected ${wanted}, but ${found}.`, hint);
  }

  word(words: string[]): string {
    const find = (text: string): string | undefined =>
      words.find((word) => [word, word.replace(/s$/, '')].includes(text.toLowerCase()));
    return this.next(`${words.slice(0, -1).join(', ')} or ${words.at(-1)}`, find, words);
  }

  number(wanted: string): Argument {
    const digits = (text: string): string | undefined => /^-?\d+(\.\d+)?$/.exec(text)?.[0].replace(/^(-?)0+\B/, '$1');
    return numberArgument(this.next(wanted, digits));
  }

  range(what: string): Argument {
    return { kind: 'range', min: this.number(`the smallest ${what}`), max: this.number(`the largest ${what}`) };
  }

  finish(): void {
    if (!this.done) throw this.scanner.error(this.parts[this.at].span, 'This part is one too many.', this.hint);
  }
}

function readStart(text: string): string | undefined {
  if (/^(sysdate|now)$/i.test(text)) return 'now';
  const [, day, month, year, time = '00:00:00'] = /^(\d\d)(\d\d)(\d{4})(?:[- ](.+))?$/.exec(text) ?? [];
  return parseTimestamp(`${year}-${month}-${day} ${time}`);
}

function sequenceArguments(parts: Parts): Argument[] {
  const oneToFive: Argument = { kind: 'range', min: numberArgument(1), max: numberArgument(5) };
  if (parts.word(['numiterate', 'datiterate']) === 'numiterate') {
    return [parts.done ? numberArgument(1) : parts.number('a start'), parts.done ? oneToFive : parts.range('step')];
  }
  const start = textArgument(parts.done ? 'now' : parts.next('a start as DDMMYYYY-HH:MI:SS', readStart));
  if (parts.done) return [start, oneToFive, textArgument('minutes')];
  const unit = textArgument(parts.word(UNITS));
  return [start, parts.range('step'), unit];
}

function childCounts(parts: Parts): Argument {
  const kind = parts.word(['simple', 'range', 'weighted']);
  if (kind === 'simple') return parts.number('a number of children');
  if (kind === 'range') return parts.range('number of children');
  const weightOf = (text: string): number | undefined =>
    /^\d{0,15}\.?\d{1,15}$/.test(text) ? Number(text) : undefined;
  const items: Argument[] = [];
  do {
    const value = parts.number('a number of children');
    items.push({ kind: 'weighted', value, weight: parts.next('a weight', weightOf) });
  } while (!parts.done);
  return { kind: 'list', items };
}

/** `^numiterate…`, `^datiterate…` or `£table¤column…`. */
export function readMarkedSource(scanner: Scanner): WrittenCall {
  const start = scanner.at;
  const isReference = scanner.char === '£';
  scanner.match(/(?:[^#@\n,-]|-(?!-)|,(?![ \t]*\w+[ \t]*=>))*/y);
  const span = scanner.spanFrom(start);
  const hint = isReference ? REFERENCE_HINT : scanner.peek(/\^d/iy, start) ? DATES_HINT : NUMBERS_HINT;
  const parts = new Parts(scanner, span, hint);
  const call: WrittenCall = { name: isReference ? 'ref' : 'sequence', span, positional: [], named: new Map() };
  if (isReference) {
    const target = ['a table', "the table's column after ¤"].map((wanted) => parts.next(wanted, String)).join('.');
    call.positional = [{ value: textArgument(target), span }];
    if (!parts.done) call.named.set('per', { value: childCounts(parts), span });
  } else call.positional = sequenceArguments(parts).map((value) => ({ value, span }));
  parts.finish();
  return call;
}

/** Takes Oracle's two parameters out of a call, whether they were given by position or by name. */
function takeParameters(scanner: Scanner, call: WrittenCall, names: [string, string]): (Argument | undefined)[] {
  const extra = call.positional[2];
  if (extra) throw scanner.error(extra.span, `${call.name} takes only ${names.join(' and ')}.`);
  return names.map((name, at) => {
    const key = [...call.named.keys()].find((given) => given.toLowerCase() === name) ?? name;
    const placed = call.positional[at] ?? call.named.get(key);
    if (!call.positional[at]) call.named.delete(key);
    return placed?.value;
  });
}

function randomStringPattern(scanner: Scanner, call: WrittenCall): string {
  const [kind = textArgument('u'), length = numberArgument(10)] = takeParameters(scanner, call, ['opt', 'len']);
  const alphabet = kind.kind === 'string' && /^[ulaxp]$/i.test(kind.value) && ALPHABETS[kind.value.toLowerCase()];
  if (alphabet && length.kind === 'number' && /^\d+$/.test(length.text) && Number(length.text) <= LIMITS.repetitions) {
    return `${alphabet}{${length.text}}`;
  }
  const message = `${call.name} takes a kind of letters, and a length of up to ${spellLimit(LIMITS.repetitions)}.`;
  const hint = `Write ${call.name}#'A', 15. The kinds are U (upper), L (lower), A (both), X (upper and digits) and P.`;
  throw scanner.error(call.span, message, hint);
}

/** Oracle's own functions and the `<domain>_random` packages; any other call is returned as it is. */
export function translateFunction(scanner: Scanner, call: WrittenCall): WrittenCall {
  const as = (name: string, ...args: Argument[]): WrittenCall => ({
    ...call,
    name,
    positional: args.map((value) => ({ value, span: call.span })),
  });
  switch (call.name.toLowerCase()) {
    case 'sysdate':
    case 'systimestamp':
      return { ...call, name: 'time.now' };
    case 'dbms_random.value': {
      const [low = numberArgument(0), high = numberArgument(1)] = takeParameters(scanner, call, ['low', 'high']);
      return as('core.float', low, high);
    }
    case 'dbms_random.string':
      return as('regex', textArgument(randomStringPattern(scanner, call)));
    default:
      return { ...call, name: call.name.replace(/^([a-z]+)_random\.r_(\w+)$/i, '$1.$2') };
  }
}
