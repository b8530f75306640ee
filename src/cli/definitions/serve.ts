import type { CommandKit } from '../kit.ts';

export function addServeCommand(_kit: CommandKit): void {}
