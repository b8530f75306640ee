import type { CommandKit } from '../kit.ts';

export function addFunctionCommands(_kit: CommandKit): void {}
