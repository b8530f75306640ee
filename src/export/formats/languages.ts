import type { ColumnType } from '../../schema/column-type.ts';
import type { Column } from '../../schema/table.ts';

/** How a programming language spells data. All of them write a list in square brackets. */
export interface Language {
  name: string;
  title: string;
  extensions: string[];
  start: string;
  end: string;
  /** Makes a variable's name of a word of ASCII letters, digits and underscores that starts with a letter. */
  variable(word: string): string;
  open(variable: string, columns: Column[]): string;
  close: string;
  words: Record<'null' | 'true' | 'false', string>;
  map: [open: string, close: string];
  /** With what separates it from its value. */
  key(name: string): string;
  string(text: string): string;
  /** One that a double cannot hold. */
  bigInteger(digits: string): string;
  bytes(hex: string): string;
}

const NAMED_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** A double-quoted string in a language where the characters of `active` would start an interpolation. */
function doubleQuoted(active: string): (text: string) => string {
  const special = new RegExp(`["\\\\${active}]|[^ -~\\x80-\\uffff]`, 'g');
  const spell = (char: string): string =>
    NAMED_ESCAPES[char] ??
    (/[ -~]/.test(char) ? `\\${char}` : `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return (text) => `"${text.replace(special, spell)}"`;
}

function avoiding(reserved: string): (word: string) => string {
  const words = new Set(reserved.split(/\s+/));
  return (word) => (words.has(word) ? `${word}_` : word);
}

/** Past 64 bits these languages would round it to a float. */
function within64Bits(digits: string): string {
  return BigInt(digits) < 2n ** 63n && BigInt(digits) > -(2n ** 63n) ? digits : `"${digits}"`;
}

const [pythonString, phpString, rubyString, perlString] = ['', '$', '#', '$@'].map(doubleQuoted);

const javascript: Language = {
  name: 'javascript',
  title: 'JavaScript',
  extensions: ['js', 'mjs'],
  start: '',
  end: '',
  variable: avoiding(`arguments await break case catch class const continue debugger default delete do else enum eval
    export extends false finally for function if implements import in instanceof interface let new null package private
    protected public return static super switch this throw true try typeof var void while with yield Uint8Array`),
  open: (variable) => `export const ${variable} = [\n`,
  close: '];\n',
  words: { null: 'null', true: 'true', false: 'false' },
  map: ['{', '}'],
  // Written plainly, that key would set the object's prototype.
  key: (name) => (name === '__proto__' ? '["__proto__"]: ' : `${JSON.stringify(name)}: `),
  string: (text) => JSON.stringify(text),
  bigInteger: (digits) => `${digits}n`,
  bytes: (hex) => `new Uint8Array([${Buffer.from(hex, 'hex').join(', ')}])`,
};

function typescriptType({ kind, min, max, labels }: ColumnType): string {
  if (kind === 'integer') {
    return Number.isSafeInteger(Number(min)) && Number.isSafeInteger(Number(max)) ? 'number' : 'number | bigint';
  }
  if (kind === 'enum' && labels?.length) return labels.map(javascript.string).join(' | ');
  const types: Partial<Record<typeof kind, string>> = {
    float: 'number',
    boolean: 'boolean',
    bytes: 'Uint8Array',
    json: 'unknown',
    array: 'unknown[]',
    composite: 'Record<string, unknown>',
  };
  return types[kind] ?? 'string';
}

const typescript: Language = {
  ...javascript,
  name: 'typescript',
  title: 'TypeScript',
  extensions: ['ts', 'mts'],
  open(variable, columns) {
    const fields = columns.map(
      ({ name, type, nullable }) => `  ${JSON.stringify(name)}: ${typescriptType(type)}${nullable ? ' | null' : ''};\n`,
    );
    return `export const ${variable}: {\n${fields.join('')}}[] = [\n`;
  },
};

const python: Language = {
  name: 'python',
  title: 'Python',
  extensions: ['py'],
  start: '',
  end: '',
  variable: avoiding(`False None True and as assert async await break bytes class continue def del elif else except
    finally for from global if import in is lambda nonlocal not or pass raise return try while with yield`),
  open: (variable) => `${variable} = [\n`,
  close: ']\n',
  words: { null: 'None', true: 'True', false: 'False' },
  map: ['{', '}'],
  key: (name) => `${pythonString(name)}: `,
  string: pythonString,
  bigInteger: String,
  bytes: (hex) => `bytes.fromhex("${hex}")`,
};

const php: Language = {
  name: 'php',
  title: 'PHP',
  extensions: ['php'],
  start: '<?php\n\n',
  end: '',
  variable: avoiding('this GLOBALS'),
  open: (variable) => `$${variable} = [\n`,
  close: '];\n',
  words: javascript.words,
  map: ['[', ']'],
  key: (name) => `${phpString(name)} => `,
  string: phpString,
  bigInteger: within64Bits,
  bytes: (hex) => `hex2bin("${hex}")`,
};

const ruby: Language = {
  name: 'ruby',
  title: 'Ruby',
  extensions: ['rb'],
  start: '',
  end: '',
  // Only a constant is seen by the file that requires this one.
  variable: (word) => avoiding('ARGF ARGV BEGIN DATA END ENV GC IO STDERR STDIN STDOUT')(word.toUpperCase()),
  open: (variable) => `${variable} = [\n`,
  close: ']\n',
  words: { null: 'nil', true: 'true', false: 'false' },
  map: ['{', '}'],
  key: (name) => `${rubyString(name)} => `,
  string: rubyString,
  bigInteger: String,
  bytes: (hex) => `["${hex}"].pack("H*")`,
};

const perl: Language = {
  name: 'perl',
  title: 'Perl',
  extensions: ['pl'],
  start: 'use strict;\nuse utf8;\n\n',
  end: '\n1;\n',
  variable: avoiding('ARGV INC ISA'),
  open: (variable) => `our @${variable} = (\n`,
  close: ');\n',
  words: { null: 'undef', true: '1', false: '0' },
  map: ['{', '}'],
  key: (name) => `${perlString(name)} => `,
  string: perlString,
  bigInteger: within64Bits,
  bytes: (hex) => `pack("H*", "${hex}")`,
};

export const LANGUAGES: Language[] = [javascript, typescript, python, php, ruby, perl];
