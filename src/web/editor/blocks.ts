// A format as the grid holds it. The parts stay as the user spelt them, and a broken one does not hide the rest.
import { emptyFormat } from '../../format/definition.ts';
import { readClause } from '../../format/syntax/clauses.ts';
import { readColumn } from '../../format/syntax/column.ts';
import { CLAUSE_START, Scanner } from '../../format/syntax/scanner.ts';

export const PARTS = ['name', 'type', 'source'] as const;
export type Part = (typeof PARTS)[number];

/** A column, or a line that is none: a clause or a comment, which is all in `name`. */
export interface Block extends Record<Part, string> {
  id: number;
  isColumn: boolean;
  /** The one that follows on its line. */
  comment?: string;
}

/** A format's text and its blocks, with the offset at which each block starts. */
export interface Draft {
  text: string;
  blocks: Block[];
  starts: number[];
}

const QUOTED = /'[^']*'|"[^"]*"/y;

let lastId = 0;

export function newColumn(name: string, type = '', source = ''): Block {
  return { id: ++lastId, isColumn: true, name, type, source };
}

/** The name, the type and the source, with the blanks around them. */
function splitColumn(text: string): string[] {
  const scanner = new Scanner(text);
  const parts: string[] = [];
  let [start, depth] = [0, 0];
  while (scanner.char !== '' && parts.length < PARTS.length - 1) {
    if (scanner.match(QUOTED)) continue;
    if (scanner.char === '(') depth++;
    if (scanner.char === ')') depth--;
    if (scanner.char === '#' && depth <= 0) {
      parts.push(text.slice(start, scanner.at));
      start = scanner.at + 1;
    }
    scanner.at++;
  }
  return [...parts, text.slice(start)];
}

/** The parser says where a block ends. One that it cannot read ends with its line. */
function skipBlock(scanner: Scanner): void {
  const start = scanner.at;
  const format = emptyFormat();
  try {
    if (!readClause(scanner, format)) readColumn(scanner);
    if (scanner.atFieldEnd() && scanner.char !== '#') return;
  } catch {
    // The preview reports it.
  }
  scanner.at = start;
  scanner.match(/[^\n]*/y);
}

export function draftOfText(text: string): Draft {
  const draft: Draft = { text, blocks: [], starts: [] };
  const scanner = new Scanner(text);
  for (scanner.match(/[\s@]*/y); scanner.char !== ''; scanner.match(/[\s@]*/y)) {
    const start = scanner.at;
    const isColumn = !scanner.peek(CLAUSE_START) && !scanner.peek(/--/y);
    skipBlock(scanner);
    const written = text.slice(start, scanner.at);
    const parts = (isColumn ? splitColumn(written) : [written]).map((part) => part.trim());
    const comment = scanner.match(/--[^\r\n]*/y)?.[0];
    draft.blocks.push({ ...newColumn(parts[0], parts[1], parts[2]), isColumn, comment });
    draft.starts.push(start);
  }
  return draft;
}

function lineOf({ isColumn, name, type, source, comment }: Block): string {
  const body = isColumn ? `${name}#${type}${source && `#${source}`}` : name;
  return `${body}${comment ? `  ${comment}` : ''}\n`;
}

export function draftOfBlocks(blocks: Block[]): Draft {
  const draft: Draft = { text: '', blocks, starts: [] };
  for (const block of blocks) {
    draft.starts.push(draft.text.length);
    draft.text += lineOf(block);
  }
  return draft;
}

/** The field of the grid in which an offset of the text lies. */
export function fieldAt({ text, blocks, starts }: Draft, offset: number): { block: Block; part: Part } | undefined {
  const at = starts.findLastIndex((start) => start <= offset);
  if (at < 0) return undefined;
  const block = blocks[at];
  return { block, part: block.isColumn ? PARTS[splitColumn(text.slice(starts[at], offset)).length - 1] : 'name' };
}
