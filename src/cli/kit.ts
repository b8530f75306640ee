import type { Command } from 'commander';
import { type CommonFlags, commonOptions } from './options.ts';
import type { Terminal } from './terminal.ts';

type Handler = (terminal: Terminal, flags: never, ...operands: never[]) => Promise<void>;

/** Adds commands to the program. */
export interface CommandKit {
  add(usage: string, description: string): Command;
  /** Gives a command the common options and its handler, whose code is loaded only when it runs. */
  finish(command: Command, load: () => Promise<Handler>): void;
}

export function commandKit(program: Command, terminal: Terminal): CommandKit {
  return {
    add: (usage, description) => program.command(usage).description(description),
    finish(command, load) {
      commonOptions(command)
        .helpOption('-h, --help', 'show this help')
        .action(async () => {
          const flags = command.opts<CommonFlags>();
          Object.assign(terminal, { quiet: flags.quiet === true, debug: flags.debug === true });
          await (await load())(terminal, flags as never, ...(command.processedArgs as never[]));
        });
    },
  };
}
