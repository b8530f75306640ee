import type { Column, Table } from '../../src/schema/table.ts';
import { wordsOf } from './create-text.ts';
import { isTypeless, readDeclaredType } from './declared-type.ts';

const NUMBER = /^\d+$/;
const COMPARISON = /^(?:[-+*/%<>=!]|between|in|not)$/;
const JSON_READER = /^jsonb?(?:_(?:extract|type|array_length|valid|each|tree))?$/;
const STORAGE_CLASSES = ['integer', 'real', 'blob', 'text'];

/** What the expressions take a column without a type for. */
function spellingByUse(column: Column, expressions: string[][]): string | undefined {
  const name = column.name.toLowerCase();
  for (const words of expressions) {
    for (let at = words.indexOf(name); at >= 0; at = words.indexOf(name, at + 1)) {
      const operand = words.slice(at + 1).findIndex((word) => !COMPARISON.test(word)) + at + 1;
      if (operand <= at + 1) continue;
      if (words[at - 1] === 'typeof' && STORAGE_CLASSES.includes(words[operand])) return words[operand];
      const isMeasured = ['length', 'unicode'].includes(words[at - 1]);
      if (NUMBER.test(words[operand]) && !isMeasured) return words[operand + 1] === '.' ? 'real' : 'integer';
    }
  }
  const number = /^[-+]?\d+(\.\d+)?$/.exec(column.default ?? '');
  return number ? (number[1] ? 'real' : 'integer') : undefined;
}

function isReadAsJson(column: Column, expressions: string[][]): boolean {
  const name = column.name.toLowerCase();
  const readsAt = (words: string[], at: number): boolean =>
    JSON_READER.test(words[at - 1] ?? '') || (words[at + 1] === '-' && words[at + 2] === '>');
  return expressions.some((words) => words.some((word, at) => word === name && readsAt(words, at)));
}

/**
 * Sharpens the types that a declaration leaves open. A column without a type takes its parent's, or the one that
 * its CHECKs and default suggest. Text that a generated column or an index reads as JSON has to be JSON.
 */
export function applyImpliedTypes(tables: Table[], indexTexts: Map<string, string[]>): void {
  for (const table of tables) {
    const checks = table.checks.map(({ expression }) => wordsOf(expression));
    const computed = [
      ...table.columns.flatMap(({ generated }) => generated ?? []),
      ...(indexTexts.get(table.id) ?? []),
    ];
    const computedWords = computed.map(wordsOf);
    for (const column of table.columns) {
      const { declared, kind } = column.type;
      const spelling = isTypeless(column.type) ? spellingByUse(column, checks) : undefined;
      if (kind === 'text' && isReadAsJson(column, computedWords)) column.type = { kind: 'json', declared };
      else if (spelling) column.type = { ...readDeclaredType(spelling), declared };
    }
  }
  const byId = new Map(tables.map((table) => [table.id, table]));
  for (const table of tables) {
    for (const key of table.foreignKeys) {
      for (const column of table.columns.filter(({ name, type }) => key.columns.includes(name) && isTypeless(type))) {
        const parentName = key.parentColumns[key.columns.indexOf(column.name)];
        const parent = byId.get(key.table)?.columns.find(({ name }) => name === parentName);
        if (parent) column.type = { ...parent.type, declared: column.type.declared };
      }
    }
  }
}
