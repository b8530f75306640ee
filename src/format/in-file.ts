import { SeederError } from '../schema/errors.ts';

/** Runs a reader, and puts the file's name and the line in front of an error that points into its text. */
export function inFile<T>(fileName: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SeederError) || !error.position) throw error;
    const { code, message, hint, position, excerpt } = error;
    throw new SeederError(code, `${fileName}, line ${position.line}: ${message}`, { hint, position, excerpt });
  }
}

export function extensionOf(fileName: string): string {
  return /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
}

/** By the file's name where that tells, and else by how it starts. */
export function holdsJson(text: string, fileName: string): boolean {
  const extension = extensionOf(fileName);
  if (['json', 'jsonc', 'jsonl', 'ndjson'].includes(extension)) return true;
  return !['csv', 'tsv', 'format'].includes(extension) && /^\s*[[{]/.test(text);
}
