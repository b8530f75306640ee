import { printName } from '../../format/print.ts';
import { draftOfBlocks, draftOfText, newColumn } from '../editor/blocks.ts';

/** What the user has changed of one table's plan. */
export interface Override {
  rows?: string;
  /** The saved format that the sources are laid over. */
  base: string;
  /** By column. */
  sources: Record<string, string>;
}

export function formatOf({ base, sources }: Override): string {
  const { blocks } = draftOfText(base);
  for (const [column, source] of Object.entries(sources)) {
    const spellings = [column, printName(column), `"${column}"`].map((name) => name.toLowerCase());
    const own = blocks.find(({ isColumn, name }) => isColumn && spellings.includes(name.toLowerCase()));
    if (own) own.source = source;
    else blocks.push(newColumn(printName(column), '', source));
  }
  return draftOfBlocks(blocks).text;
}
