import type { CommandKit } from '../kit.ts';

export function addStreamCommand(_kit: CommandKit): void {}
