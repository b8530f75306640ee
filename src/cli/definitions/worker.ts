import type { CommandKit } from '../kit.ts';

export function addWorkerCommand(_kit: CommandKit): void {}
