export type ErrorCode =
  /** Wrong options or arguments. */
  | 'usage'
  /** A format, template or expression that cannot be read or does not fit its table. */
  | 'format'
  | 'plugin'
  | 'not_found'
  | 'connection'
  | 'database'
  /** More rows were asked for than the keys allow. */
  | 'capacity'
  | 'constraint'
  /** One row's value could not be computed. */
  | 'row'
  /** A question was answered with no, or the work would not be safe. */
  | 'refused'
  | 'file'
  | 'interrupted';

/** A place in a text. Lines and columns count from 1, offsets from 0. */
export interface Position {
  offset: number;
  line: number;
  column: number;
  length: number;
}

export interface ErrorDetails {
  /** What to change. */
  hint?: string;
  position?: Position;
  /** The offending line, with carets under it. */
  excerpt?: string;
  cause?: unknown;
}

/** Every failure that seeder foresees. */
export class SeederError extends Error {
  readonly code: ErrorCode;
  readonly hint?: string;
  readonly position?: Position;
  readonly excerpt?: string;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message, { cause: details.cause });
    this.name = 'SeederError';
    this.code = code;
    this.hint = details.hint;
    this.position = details.position;
    this.excerpt = details.excerpt;
  }
}

const EXCERPT_REACH = 70;

/** A format error that points at `text[offset]`. */
export function errorAt(text: string, offset: number, length: number, message: string, hint?: string): SeederError {
  const lineStart = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  const lineBreak = text.indexOf('\n', offset);
  const from = Math.max(lineStart, offset - EXCERPT_REACH);
  const to = Math.min(lineBreak < 0 ? text.length : lineBreak, offset + EXCERPT_REACH);
  const carets = '^'.repeat(Math.max(1, Math.min(length, to - offset)));
  const excerpt = `${text.slice(from, to).replace(/[\t\r]/g, ' ')}\n${' '.repeat(offset - from)}${carets}`;
  const line = text.slice(0, lineStart).split('\n').length;
  const position = { offset, line, column: offset - lineStart + 1, length };
  return new SeederError('format', message, { hint, position, excerpt });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new SeederError('interrupted', 'Interrupted.', { cause: signal.reason });
}

/** What the file system said, without Node's code before it, or the call and its path after it. */
export function fileFaultOf(cause: unknown): string {
  return messageOf(cause).replace(/^\w+: |, \w+(?: '.*)?$/gs, '');
}
