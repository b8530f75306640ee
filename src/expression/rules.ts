import type { ColumnType, TypeKind } from '../schema/column-type.ts';
import type { NodeOf } from './ast.ts';

/** How an expression's text is read. */
interface ReadingRules {
  /** A backslash escapes inside a string. */
  backslashEscapes: boolean;
  /** What `"x"` is. `either` is a name if there is such a column, and else a string. */
  doubleQuotes: 'name' | 'string' | 'either';
  /** `[x]` is a quoted name, not a list or a subscript. */
  bracketNames: boolean;
  /** `||` is OR, `&&` is AND and `^` is a bitwise XOR. */
  logicalSymbols: boolean;
  /** `layered-bits` ranks `|`, `&` and the shifts as C does; in `tight-concat`, `||` binds before `*`. */
  precedence: 'standard' | 'layered-bits' | 'tight-concat';
  /** What `0x1F` is. */
  hexLiterals: 'number' | 'bytes';
  /** Dotted function names, `%%column%%` and `1..5`. */
  generatorSyntax: boolean;
  /** Names that are calls without parentheses, beyond the standard's, with the function that each calls. */
  bareCalls: Record<string, string>;
  /** Functions whose name means something else here, with the name that the tree uses. */
  aliases: Record<string, string>;
}

/** What an expression means. */
interface MeaningRules {
  /** `7 / 2` is 3. */
  integerDivision: boolean;
  /** A quotient keeps this many more decimals than its dividend. Unset, it keeps at least 16 digits. */
  divisionDecimals?: number;
  /** What division by zero, the root of a negative or a text that is no date gives. */
  badInput: 'error' | 'null';
  /** A number is a truth value, and a text is read as a number where one is needed. */
  looseTypes: boolean;
  /** Values are only integers, floats, text and bytes: decimals are floats, and dates are compared as text. */
  storageClasses: boolean;
  /** Adding a number to a date adds days, and the difference of two dates is days. */
  dayArithmetic: boolean;
  likeIgnoresCase: 'never' | 'always' | 'collation';
  regexIgnoresCase: 'never' | 'collation';
  /** LIKE's escape character where none is given; empty for none. */
  likeEscape: string;
  /** Comparisons of text ignore spaces at the end. */
  padSpace: boolean;
  /** Two texts that come from no column are compared without regard to case. */
  literalsIgnoreCase: boolean;
  /** `concat` reads NULL as empty text. */
  concatSkipsNull: boolean;
  /** `greatest` and `least` pass over NULL. */
  extremesSkipNull: boolean;
  /** `upper` and `lower` change only A to Z. */
  asciiCase: boolean;
  /** A negative start in `substr` counts from the end; in `strict`, a start outside the text gives nothing. */
  substringStart: 'clipped' | 'from-end' | 'from-end-strict';
  /** `regexp_replace` replaces every match unless told otherwise. */
  replacesAllMatches: boolean;
  /** What `json_type` calls `object`, `array`, `string`, `integer`, `real`, `true`, `false` and `null`. */
  jsonTypeNames: Record<string, string>;
  /** Bit operators work on unsigned 64-bit integers. */
  unsignedBits: boolean;
  /** Where integer arithmetic overflows: at its widest operand's limit, at 64 bits, or nowhere. */
  integerLimit: 'operands' | 'bigint' | 'none';
  /** A write fails on what a query only warns of: division by zero, or a text that is no number or date. */
  warningsAreErrors: boolean;
  /** A column is read as it is stored: a `real` has 24 bits, and a `char(n)` has lost its trailing spaces. */
  storedForms: boolean;
  /** Patterns and `octet_length` see a `char(n)` with its padding. */
  keepsPadding: boolean;
  /** Text may be ordered by a language's rules, and nothing tells whether it is. */
  localeOrder: boolean;
  /** A comparison that ignores case ignores accents too. */
  foldsAccents: boolean;
  /** A regular expression takes the longest match, and its dot matches a line break. */
  posixRegex: boolean;
  /** JSON is written with a space after each comma and colon. */
  spacedJson: boolean;
}

/** How an expression is written. */
interface PrintingRules {
  /** The database as messages name it. */
  title: string;
  nameQuotes: [open: string, close: string];
  /** What stands before a string that is not ASCII. */
  unicodePrefix: string;
  /** A condition can be used as a value, and a value as a condition. */
  booleanValues: boolean;
  /** The functions that are written as the tree has them. Unset, every function, operator and type is. */
  functions?: string[];
  /** Likewise the operators, beyond `+`, `-`, `*` and `/`. */
  operators: string[];
  /**
   * SQL for a function (`name` or `name/arity`), an operator or a construct. `$1` is the first operand, `$*` all of
   * them with commas between, and `$|` all of them joined by `||`.
   */
  templates: Record<string, string>;
  /** A cast to each kind of type. `$2` is the precision and scale, in parentheses. */
  casts: Partial<Record<TypeKind, string>>;
}

/** Where the dialects disagree on how an expression reads, what it means and how it is written. Plain JSON. */
export interface ExpressionRules extends ReadingRules, MeaningRules, PrintingRules {}

/** What the SQL standard and most databases do; a dialect states where it departs. */
export const STANDARD_RULES: ExpressionRules = {
  backslashEscapes: false,
  doubleQuotes: 'name',
  bracketNames: false,
  logicalSymbols: false,
  precedence: 'standard',
  hexLiterals: 'number',
  generatorSyntax: false,
  bareCalls: {},
  aliases: {},
  integerDivision: true,
  badInput: 'error',
  looseTypes: false,
  storageClasses: false,
  dayArithmetic: true,
  likeIgnoresCase: 'never',
  regexIgnoresCase: 'never',
  likeEscape: '\\',
  padSpace: false,
  literalsIgnoreCase: false,
  concatSkipsNull: true,
  extremesSkipNull: true,
  asciiCase: false,
  substringStart: 'clipped',
  replacesAllMatches: false,
  jsonTypeNames: { integer: 'number', real: 'number', true: 'boolean', false: 'boolean' },
  unsignedBits: false,
  integerLimit: 'operands',
  warningsAreErrors: false,
  storedForms: true,
  keepsPadding: false,
  localeOrder: false,
  foldsAccents: false,
  posixRegex: false,
  spacedJson: false,
  title: 'SQL',
  nameQuotes: ['"', '"'],
  unicodePrefix: '',
  booleanValues: true,
  operators: [],
  templates: {},
  casts: {},
};

/** The format language's own rules. */
export const FORMAT_RULES: ExpressionRules = {
  ...STANDARD_RULES,
  title: 'A format',
  generatorSyntax: true,
  integerDivision: false,
  substringStart: 'from-end',
  integerLimit: 'none',
  storedForms: false,
  bareCalls: { sysdate: 'now', systimestamp: 'now', 'dbms_random.value': 'dbms_random.value' },
};

/** How a pattern is read, given the type of the text that it is tried on. */
export function matchOptions(
  match: NodeOf<'match'>,
  operand: ColumnType,
  rules: ExpressionRules,
): { ignoreCase: boolean; escape?: string } {
  const rule = { like: rules.likeIgnoresCase, regex: rules.regexIgnoresCase, glob: 'never', similar: 'never' };
  const byCollation = rule[match.syntax] === 'collation' && operand.caseInsensitive === true;
  const ignoreCase = match.ignoreCase ?? (rule[match.syntax] === 'always' || byCollation);
  if (match.syntax === 'regex' || match.syntax === 'glob') return { ignoreCase };
  return { ignoreCase, escape: match.escape ?? rules.likeEscape };
}

/** A table's own entry: a name that a user typed, such as `constructor`, must not find an inherited one. */
export function entryOf<T>(table: Record<string, T>, key: string): T | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}
