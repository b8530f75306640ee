import type { Value } from '../schema/value.ts';

const WIDEST_VALUE = 36;
const NUMBER = /^-?[\d,]+(\.\d+)?$/;
const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\u3000\u30fc\uff01-\uff60]/gu;

function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, '')].length + (text.match(WIDE)?.length ?? 0);
}

export function shortened(text: string, most: number): string {
  const characters = [...text.replace(/\p{Cc}+/gu, ' ')];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : characters.join('');
}

/** Lines of aligned cells. A column of numbers stands to the right. */
export function grid(rows: string[][], header?: string[]): string {
  const all = header ? [header, ...rows] : rows;
  const widths = (all[0] ?? []).map((_, at) =>
    all.reduce((widest, row) => Math.max(widest, widthOf(row[at] ?? '')), 0),
  );
  const isNumeric = widths.map(
    (_, at) => rows.length > 0 && rows.every((row) => NUMBER.test(row[at]) || row[at] === 'NULL' || !row[at]),
  );
  const line = (row: string[]): string =>
    row
      .map((cell, at) => {
        const padding = ' '.repeat(widths[at] - widthOf(cell));
        return isNumeric[at] ? padding + cell : cell + padding;
      })
      .join('  ')
      .trimEnd();
  return [...(header ? [header, widths.map((width) => '-'.repeat(width))] : []), ...rows].map(line).join('\n');
}

export function rowsGrid(columns: string[], rows: Value[][], widest = WIDEST_VALUE): string {
  const cell = (value: Value): string =>
    value === null ? 'NULL' : shortened(Array.isArray(value) ? JSON.stringify(value) : String(value), widest);
  return grid(
    rows.map((row) => row.map(cell)),
    columns,
  );
}

export function indented(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}
