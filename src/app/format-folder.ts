import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { decodeText } from '../format/decode.ts';
import { fileFaultOf, SeederError } from '../schema/errors.ts';
import { PACKAGE_ROOT } from './package-root.ts';

const ENDING = '.format';
const NAME = /^[\p{L}\p{N}_$][\p{L}\p{M}\p{N}_$ .-]*$/u;
const LONGEST_NAME = 128;

export interface FormatFile {
  /** The table's name. */
  name: string;
  /** As messages name it. */
  file: string;
  /** The shipped set that it belongs to. */
  set?: string;
  text(): string;
}

/** Turns a failure of the file system into an error that names the file. */
export function onFile<T>(action: string, file: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof SeederError) throw cause;
    const reason = fileFaultOf(cause);
    throw new SeederError('file', `${file} could not be ${action}: ${reason}.`, { cause });
  }
}

function filesIn(folder: string, shownAs: string, set?: string): FormatFile[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return onFile('read', shownAs, () => readdirSync(folder))
    .filter((entry) => entry.toLowerCase().endsWith(ENDING) && !entry.startsWith('.'))
    .sort()
    .map((entry) => {
      const file = join(shownAs, entry);
      const text = (): string =>
        decodeText(
          onFile('read', file, () => readFileSync(join(folder, entry))),
          file,
        );
      return { name: entry.slice(0, -ENDING.length), file, set, text };
    });
}

/** The formats that come with the package. A subfolder is a set of related ones. */
export function shippedFormats(): FormatFile[] {
  const folder = join(PACKAGE_ROOT, 'formats');
  const sets = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return [
    ...filesIn(folder, 'formats'),
    ...sets.flatMap(({ name }) => filesIn(join(folder, name), join('formats', name), name)),
  ];
}

/** A name becomes a file's, so it may not lead out of the folder. */
export function checkFormatName(name: string): void {
  if (NAME.test(name) && !name.includes('..') && !/[ .]$/.test(name) && name.length <= LONGEST_NAME) return;
  throw new SeederError('usage', `${JSON.stringify(name.slice(0, LONGEST_NAME))} cannot be the name of a format.`, {
    hint: name.includes('#')
      ? 'The name comes first: seeder create NAME "FORMAT".'
      : `Use up to ${LONGEST_NAME} letters, digits and underscores, as for a table.`,
  });
}

/** The user's saved formats. */
export class FormatFolder {
  readonly path: string;
  private readonly shownAs: string;

  constructor(path: string, cwd: string) {
    this.path = path;
    const near = relative(cwd, path);
    this.shownAs = near.startsWith('..') ? path : near;
  }

  list(): FormatFile[] {
    return filesIn(this.path, this.shownAs);
  }

  /** Gives the file's name. The file appears whole or not at all. */
  save(name: string, text: string): string {
    checkFormatName(name);
    const [path, file] = [this.path, this.shownAs].map((folder) => join(folder, name + ENDING));
    const draft = join(this.path, `.${process.pid}.part`);
    onFile('written', file, () => {
      mkdirSync(this.path, { recursive: true });
      try {
        writeFileSync(draft, `${text.trimEnd()}\n`);
        renameSync(draft, path);
      } finally {
        if (existsSync(draft)) rmSync(draft);
      }
    });
    return file;
  }

  remove({ file }: FormatFile): void {
    onFile('removed', file, () => rmSync(join(this.path, relative(this.shownAs, file))));
  }
}
