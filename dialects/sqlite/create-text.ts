// What SQLite's pragmas leave out is only in the CREATE statement. The database has accepted that text already, so
// the scanner refuses nothing.

/** A word, a quoted name, a string, a symbol, or all that stands between two parentheses. */
interface Piece {
  /** A word in lower case, or a symbol; empty for the rest, so that they match no keyword. */
  key: string;
  /** Without quotes. */
  name: string;
  start: number;
  end: number;
  inner?: Piece[];
}

export interface DeclaredKey {
  kind: 'primary' | 'unique' | 'foreign';
  name?: string;
  columns: string[];
  deferred?: boolean;
}

export interface TableText {
  checks: { name?: string; column?: string; expression: string }[];
  /** In the order of the text. */
  keys: DeclaredKey[];
  /** By the column's name. */
  generated: Map<string, string>;
  collations: Map<string, string>;
  hasConflictClause: boolean;
  comments: string[];
}

const TOKEN =
  /(--[^\n]*|\/\*.*?(?:\*\/|$))|((?:'[^']*')+|(?:"[^"]*")+|(?:`[^`]*`)+|\[[^\]]*\])|[\w$\u0080-\uffff]+|\S/gs;
const TABLE_CONSTRAINTS = ['constraint', 'primary', 'unique', 'check', 'foreign'];

function scan(sql: string): { pieces: Piece[]; comments: string[] } {
  const pieces: Piece[] = [];
  const comments: string[] = [];
  const open: Piece[] = [];
  for (const { 0: text, 1: comment, 2: quoted, index: start } of sql.matchAll(TOKEN)) {
    const end = start + text.length;
    const siblings = open.at(-1)?.inner ?? pieces;
    if (comment) comments.push(comment);
    else if (quoted)
      siblings.push({ key: '', name: text.slice(1, -1).replaceAll(text[0].repeat(2), text[0]), start, end });
    else if (text === '(') {
      const group = { key: '', name: '', start, end, inner: [] };
      siblings.push(group);
      open.push(group);
    } else if (text === ')') Object.assign(open.pop() ?? {}, { end });
    else siblings.push({ key: text.toLowerCase(), name: text, start, end });
  }
  return { pieces, comments };
}

function splitAtCommas(pieces: Piece[] = []): Piece[][] {
  const items: Piece[][] = [[]];
  for (const piece of pieces) {
    if (piece.key === ',') items.push([]);
    else items[items.length - 1].push(piece);
  }
  return items.filter((item) => item.length > 0);
}

function textOf(sql: string, pieces: Piece[] = []): string {
  return pieces.length === 0 ? '' : sql.slice(pieces[0].start, pieces[pieces.length - 1].end);
}

/** One column with its constraints, or a run of table constraints, which need no commas between them. */
function readDefinition(sql: string, pieces: Piece[], table: TableText): void {
  const column = TABLE_CONSTRAINTS.includes(pieces[0].key) ? undefined : pieces[0].name;
  for (const [at, { key }] of pieces.entries()) {
    const next: Piece | undefined = pieces[at + 1];
    const name = pieces[at - 2]?.key === 'constraint' ? pieces[at - 1].name : undefined;
    if (key === 'check') table.checks.push({ name, column, expression: textOf(sql, next?.inner) });
    else if (key === 'conflict' && pieces[at - 1]?.key === 'on') table.hasConflictClause = true;
    else if (key === 'deferrable') {
      const reference = table.keys.findLast(({ kind }) => kind === 'foreign');
      if (reference) reference.deferred = pieces[at - 1].key !== 'not' && pieces[at + 2]?.key === 'deferred';
    } else if (column === undefined) {
      if (key !== 'primary' && key !== 'unique' && key !== 'foreign') continue;
      const list = splitAtCommas(pieces.slice(at).find((piece) => piece.inner)?.inner);
      table.keys.push({ kind: key, name, columns: list.map(([first]) => first.name) });
    } else if (key === 'primary' || key === 'unique') table.keys.push({ kind: key, name, columns: [column] });
    else if (key === 'references') table.keys.push({ kind: 'foreign', name, columns: [column] });
    else if (key === 'as') table.generated.set(column, textOf(sql, next?.inner));
    else if (key === 'collate' && next) table.collations.set(column, next.name.toLowerCase());
  }
}

export function scanTable(sql: string): TableText {
  const { pieces, comments } = scan(sql);
  const table: TableText = {
    checks: [],
    keys: [],
    generated: new Map(),
    collations: new Map(),
    hasConflictClause: false,
    comments,
  };
  for (const item of splitAtCommas(pieces.find((piece) => piece.inner)?.inner)) readDefinition(sql, item, table);
  return table;
}

/** Each part's text, without its collation and order, and a partial index's predicate. */
export function scanIndex(sql: string): { parts: string[]; where?: string } {
  const { pieces } = scan(sql);
  const list = pieces.findIndex((piece) => piece.inner);
  const parts = splitAtCommas(pieces[list]?.inner).map((part) => {
    if (['asc', 'desc'].includes(part[part.length - 1].key)) part.pop();
    return textOf(sql, part.at(-2)?.key === 'collate' ? part.slice(0, -2) : part);
  });
  return { parts, where: textOf(sql, pieces.slice(list + 2)) || undefined };
}

/** Nothing if the trigger does not fire on INSERT. */
export function scanInsertTrigger(sql: string): { before: boolean } | undefined {
  const keys = scan(sql).pieces.map(({ key }) => key);
  const event = keys.findIndex((key) => key === 'insert' || key === 'update' || key === 'delete');
  return keys[event] === 'insert' ? { before: keys[event - 1] !== 'after' } : undefined;
}

/** Every word, name and symbol of a statement in lower case, in order, without parentheses. */
export function wordsOf(sql: string): string[] {
  const flatten = (piece: Piece): string[] => piece.inner?.flatMap(flatten) ?? [piece.name.toLowerCase()];
  return scan(sql).pieces.flatMap(flatten);
}
