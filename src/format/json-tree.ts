// JSON.parse rounds long numbers, moves numeric keys to the front, and does not say where a value stood.

import { errorAt, type SeederError } from '../schema/errors.ts';
import { LIMITS } from './limits.ts';

export type JsonNode = { offset: number } & (
  | { kind: 'object'; entries: Map<string, JsonNode> }
  | { kind: 'array'; items: JsonNode[] }
  | { kind: 'string'; value: string }
  /** A number, `true`, `false` or `null`, as written. */
  | { kind: 'literal'; text: string }
);

const SPACE = /\s*(\/\/[^\n]*|\/\*.*?(?:\*\/|$))?/sy;
const LITERAL = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d{1,3})?|true|false|null)(?![\w.])/y;
const STRAIGHT_STOP = /["\\\n]/g;
const CURLY_STOP = /["\\\n]|[“”](?=[ \t\r]*(?:[,:}\]\n]|$))/g;

/** Reads JSON as people write it: with comments, a comma after the last item, or a word processor's quotes. */
class JsonReader {
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** The next character that counts; empty at the end. */
  peek(): string {
    for (;;) {
      SPACE.lastIndex = this.at;
      const comment = SPACE.exec(this.text)?.[1];
      this.at = SPACE.lastIndex;
      if (!comment) return this.text[this.at] ?? '';
    }
  }

  private unexpected(wanted: string, hint?: string): SeederError {
    const found = /^(?:[\w.+-]+|.)/su.exec(this.text.slice(this.at, this.at + 40))?.[0];
    const message = `Expected ${wanted}, but ${found ? `found ${found}` : 'the JSON ends'}.`;
    return errorAt(this.text, this.at, found?.length ?? 1, message, hint);
  }

  private string(): string {
    const start = this.at;
    const stop = this.text[start] === '"' ? STRAIGHT_STOP : CURLY_STOP;
    stop.lastIndex = start + 1;
    let found = stop.exec(this.text);
    while (found?.[0] === '\\') {
      stop.lastIndex++;
      found = stop.exec(this.text);
    }
    if (!found || found[0] === '\n') {
      throw errorAt(this.text, start, 1, 'This quote is not closed on its line.', 'Write a line break as \\n.');
    }
    this.at = found.index + 1;
    const body = this.text.slice(start + 1, found.index);
    if (!body.includes('\\')) return body;
    try {
      return JSON.parse(
        `"${body.replaceAll('\t', '\\t').replace(/\\(.)/g, (pair, char) => ('“”'.includes(char) ? '\\"' : pair))}"`,
      );
    } catch {
      const hint = 'Write a backslash twice: \\\\.';
      throw errorAt(this.text, start, this.at - start, 'This string holds an escape that JSON does not have.', hint);
    }
  }

  private each(close: string, read: () => void): void {
    this.at++;
    while (this.peek() !== close) {
      read();
      if (this.peek() === ',') this.at++;
      else if (this.peek() !== close) throw this.unexpected(`a comma or ${close}`);
    }
    this.at++;
  }

  private entry(entries: Map<string, JsonNode>, depth: number): void {
    const start = this.at;
    if (this.peek() === '{') throw this.unexpected('a key', 'A placeholder goes in quotes: "{{integer(1, 9)}}".');
    if (!/["“”„]/.test(this.peek())) throw this.unexpected('a key in double quotes');
    const key = this.string();
    if (entries.has(key)) throw errorAt(this.text, start, this.at - start, `The key ${key} is given twice.`);
    if (this.peek() !== ':') throw this.unexpected('a colon');
    this.at++;
    entries.set(key, this.value(depth + 1));
  }

  value(depth: number): JsonNode {
    const char = this.peek();
    const offset = this.at;
    if (depth > LIMITS.nesting)
      throw errorAt(this.text, offset, 1, `JSON nests at most ${LIMITS.nesting} levels deep.`);
    if (char === '{') {
      const entries = new Map<string, JsonNode>();
      this.each('}', () => this.entry(entries, depth));
      return { kind: 'object', entries, offset };
    }
    if (char === '[') {
      const items: JsonNode[] = [];
      this.each(']', () => items.push(this.value(depth + 1)));
      return { kind: 'array', items, offset };
    }
    if (/["“”„]/.test(char)) return { kind: 'string', value: this.string(), offset };
    LITERAL.lastIndex = offset;
    const text = LITERAL.exec(this.text)?.[0];
    if (!text) throw this.unexpected('a JSON value', 'Text goes in "double quotes".');
    this.at += text.length;
    return { kind: 'literal', text, offset };
  }
}

/** Every value of the text, one at a time: one for JSON, many for NDJSON. */
export function* readJsonValues(text: string): Generator<JsonNode> {
  const reader = new JsonReader(text);
  do yield reader.value(0);
  while (reader.peek() !== '');
}
