import type { GeneratorPlugin } from './contract.ts';

export const builtInGenerators: GeneratorPlugin[] = [];
