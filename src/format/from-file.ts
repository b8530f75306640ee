import { SeederError } from '../schema/errors.ts';
import { decodeText } from './decode.ts';
import { extensionOf, holdsJson, inFile } from './in-file.ts';
import { checkLength } from './limits.ts';
import { parseFormat } from './parse.ts';
import { csvTemplateFormat } from './templates/csv-format.ts';
import { jsonTemplateFormat } from './templates/json-format.ts';

export interface FileOptions {
  /** How many times a template's rows are repeated. */
  copies?: number;
  delimiter?: string;
}

function kindOf(text: string, fileName: string, { delimiter }: FileOptions): 'format' | 'csv' | 'json' {
  const extension = extensionOf(fileName);
  if (extension === 'format') return 'format';
  if (holdsJson(text, fileName)) return 'json';
  if (extension === 'csv' || extension === 'tsv' || delimiter !== undefined) return 'csv';
  const [firstLine] = text.trimStart().split('\n', 1);
  const startsAsFormat = /^(--|@|[^,;\t]*#|[a-z ]+\()/i.test(firstLine);
  return !startsAsFormat && (text.includes('<<<') || /[,;\t|]/.test(firstLine)) ? 'csv' : 'format';
}

/** A translation can pass a limit that its template kept to, and a place in it would mean nothing to the user. */
function checkTranslation(format: string, fileName: string): string {
  try {
    return parseFormat(format).text;
  } catch (cause) {
    if (!(cause instanceof SeederError)) throw cause;
    throw new SeederError('format', `${fileName} makes no usable format: ${cause.message}`, {
      hint: cause.hint,
      cause,
    });
  }
}

/** The text of a format, from a file that holds a format, a CSV template or a JSON template. */
export function formatFromFile(bytes: Uint8Array, fileName: string, options: FileOptions = {}): string {
  const { copies, delimiter } = options;
  if (copies !== undefined && !(Number.isSafeInteger(copies) && copies >= 0)) {
    throw new SeederError('usage', `The number of copies must be a whole number, not ${copies}.`);
  }
  const text = decodeText(bytes, fileName);
  const kind = kindOf(text, fileName, options);
  if (kind === 'format') {
    if (copies === undefined) return inFile(fileName, () => parseFormat(text).text);
    const hint = 'Add rows(N) to the format, or use --rows.';
    throw new SeederError('usage', `--copies is for templates, and ${fileName} is a format.`, { hint });
  }
  const format = inFile(fileName, () => {
    checkLength(text, 'template');
    return kind === 'json' ? jsonTemplateFormat(text, copies) : csvTemplateFormat(text, copies, delimiter);
  });
  return checkTranslation(format, fileName);
}
