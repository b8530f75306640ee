export const spell = (count: number): string => count.toLocaleString('en-US');

export const counted = (count: number, noun: string): string => `${spell(count)} ${noun}${count === 1 ? '' : 's'}`;

export function showValue(value: unknown): string {
  if (value === null) return 'NULL';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
