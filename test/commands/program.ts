import { buildProgram } from '../../src/cli/program.ts';
import type { Terminal } from '../../src/cli/terminal.ts';

// Only a command's action uses the terminal, and none is run.
export const program = buildProgram({} as Terminal);
