import type { CheckDefinition, Span } from '../definition.ts';
import type { Scanner } from './scanner.ts';

/** The strings in which a quote does not simply pair with the next. */
const ODD_STRING = /(?<![\p{L}\p{N}_$])(?:[eE]'(?:[^'\\]|\\.|'')*'|(\$(?:[a-zA-Z_]\w{0,62})?\$).*?(?:\1|$))/suy;
const COMMENT = /--[^\n]*|\/\*.*?(?:\*\/|$)/sy;
const COLUMN_MARK = /%%[^%\n]{1,200}%%/y;

/** Passes over SQL, up to a closing bracket that it did not open or, outside all brackets, to where `ends` matches. */
function skipSql(scanner: Scanner, ends?: RegExp): Span {
  const offset = scanner.at;
  const opened: number[] = [];
  let end = offset;
  while (scanner.char !== '') {
    const { char } = scanner;
    const closes = char === ')' || char === ']';
    if (opened.length === 0 && (closes || (ends && scanner.peek(ends)))) break;
    if (scanner.match(COMMENT)) continue;
    if (char === "'" || char === '"' || char === '`') scanner.quoted();
    else if (!scanner.match(ODD_STRING) && !scanner.match(COLUMN_MARK)) {
      if (char === '(' || char === '[') opened.push(scanner.at);
      else if (closes) opened.pop();
      scanner.at++;
    }
    if (char.trim()) end = scanner.at;
  }
  if (opened.length > 0) throw neverClosed(scanner, opened[0]);
  return { offset, length: end - offset };
}

export function neverClosed(scanner: Scanner, offset: number): Error {
  const [what, close] = scanner.text[offset] === '[' ? ['bracket', ']'] : ['parenthesis', ')'];
  return scanner.error({ offset, length: 1 }, `This ${what} is never closed.`, `End it with ${close}.`);
}

function parsed(scanner: Scanner, span: Span): CheckDefinition {
  const text = scanner.text.slice(span.offset, span.offset + span.length);
  return { text, expression: scanner.expressionIn(span), span };
}

/** From just after `check(`. */
export function readCheck(scanner: Scanner): CheckDefinition {
  const open = scanner.at - 1;
  scanner.skipSpace();
  const span = skipSql(scanner);
  if (!scanner.take(')')) throw neverClosed(scanner, open);
  return parsed(scanner, span);
}

/** From just after `=`, up to the options or the end of the block. */
export function readFormula(scanner: Scanner): CheckDefinition {
  scanner.skipBlanks();
  const span = skipSql(scanner, /[,#@\n]|--/y);
  const operator = scanner.peek(/#>>?|#-(?!-)|@[>@?]|(?<=<)@/y);
  if (operator) {
    const message = `Outside parentheses, ${scanner.char} ends the expression.`;
    throw scanner.error({ offset: scanner.at, length: operator[0].length }, message, 'Write =(…) around all of it.');
  }
  return parsed(scanner, span);
}
