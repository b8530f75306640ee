import { parseExpression } from '../../expression/parse.ts';
import { FORMAT_RULES } from '../../expression/rules.ts';
import type { Argument, SourceDefinition, Span } from '../definition.ts';
import { jsonTemplateExpression } from '../templates/json-expression.ts';
import { type ArgumentList, readArguments, readArgumentsInParentheses, valuesOf } from './arguments.ts';
import { ambiguous, checkSeparator, readBareText } from './bare-text.ts';
import { readMarkedSource, translateFunction, type WrittenCall } from './ninja.ts';
import { relocated, type Scanner } from './scanner.ts';
import { checkedCall } from './source-rules.ts';
import { quoteHint } from './spelling.ts';
import { readFormula } from './sql.ts';

export const CALL_NAME = /[\p{L}_$][\p{L}\p{M}\p{N}_$]*(?:(?:\.|-(?!-))[\p{L}\p{M}\p{N}_$]+)*/uy;

const ENDS_FIXED_TEXT = /[#@\n]|--|,[ \t]*\w+[ \t]*=>/y;

/** The arguments after `#`, or after a comma. */
function readTail(scanner: Scanner): ArgumentList {
  return scanner.take('#') || scanner.take(',') ? readArguments(scanner) : { positional: [], named: new Map() };
}

function readOptions(scanner: Scanner, name: '~' | '=', span: Span): Record<string, Argument> {
  return valuesOf(checkedCall(scanner, { name, span, ...readTail(scanner) })).named;
}

function readFixedText(scanner: Scanner): string {
  scanner.skipBlanks();
  const start = scanner.at;
  const quoted = scanner.string();
  if (quoted !== undefined) {
    if (scanner.atFieldEnd() || scanner.char === ',') return quoted;
    const whole = scanner.peek(/[^#@\n]*/y, start)?.[0] ?? '';
    throw scanner.unexpected('the value to end at its closing quote', quoteHint(whole, '~'));
  }
  const text = readBareText(scanner, ENDS_FIXED_TEXT);
  checkSeparator(scanner, start, '~');
  if (scanner.peek(/#(?![ \t]*\w+[ \t]*=>)/y)) throw ambiguous(scanner, start, /[^@\n]*/y, '# starts the options', '~');
  if (text === '') throw scanner.unexpected('a value after ~', "Write ~'' for empty text, or null for NULL.");
  return text;
}

function withTail(scanner: Scanner, call: WrittenCall): WrittenCall {
  const { positional, named } = readTail(scanner);
  const [extra] = positional;
  if (extra) throw scanner.error(extra.span, 'Only named options can follow here, such as nulls => 0.1.');
  for (const [key, placed] of named) {
    if (call.named.has(key)) throw scanner.error(placed.span, `The argument ${key} is given twice.`);
    call.named.set(key, placed);
  }
  return call;
}

function readCall(scanner: Scanner): WrittenCall {
  if (scanner.char === '^' || scanner.char === '£') return withTail(scanner, readMarkedSource(scanner));
  const start = scanner.at;
  const name = scanner.match(CALL_NAME)?.[0];
  const hint = 'A fixed value starts with ~, and an expression with =.';
  if (!name) throw scanner.unexpected('a source, such as person.name', hint);
  const span = scanner.spanFrom(start);
  const call = scanner.take('(')
    ? withTail(scanner, { name, span, ...readArgumentsInParentheses(scanner, scanner.at - 1) })
    : { name, span, ...readTail(scanner) };
  if (scanner.atFieldEnd() || call.positional.length + call.named.size > 0) return translateFunction(scanner, call);
  const misread = /^[ÂÃ]/.test(name) && 'This looks like £ saved in the wrong encoding. Type it again, or use ref.';
  throw scanner.unexpected(`# before the arguments of ${name}`, misread || hint);
}

function templateSource(scanner: Scanner, call: WrittenCall, template: string): SourceDefinition {
  const { span } = call.positional[0];
  // Each quote in the template took two characters in the format.
  const offsetOf = (at: number): number =>
    span.offset + Math.min(span.length, at + template.slice(0, at).split("'").length);
  const text = relocated(scanner.text, offsetOf, () => jsonTemplateExpression(template));
  const expression = relocated(
    scanner.text,
    () => span.offset,
    () => parseExpression(text, FORMAT_RULES),
  );
  return { kind: 'expression', text, expression, named: valuesOf(call).named, span };
}

/** From the start of the source to the end of its arguments. */
export function readSource(scanner: Scanner): SourceDefinition {
  const start = scanner.at;
  if (scanner.take('~')) {
    const text = readFixedText(scanner);
    const span = scanner.spanFrom(start);
    return { kind: 'fixed', text, named: readOptions(scanner, '~', span), span };
  }
  if (scanner.take('=')) {
    const formula = readFormula(scanner);
    return { kind: 'expression', ...formula, named: readOptions(scanner, '=', formula.span) };
  }
  const call = checkedCall(scanner, readCall(scanner));
  const { args, named } = valuesOf(call);
  if (call.name === 'template' && args[0].kind === 'string') return templateSource(scanner, call, args[0].value);
  return { kind: 'call', name: call.name, args, named, span: call.span };
}
