import { CommanderError } from 'commander';
import { redactUrl } from '../../dialects/redact.ts';
import { type ErrorCode, messageOf, SeederError } from '../schema/errors.ts';
import { buildProgram } from './program.ts';
import { EXIT, Terminal } from './terminal.ts';

const USAGE_ERRORS: ErrorCode[] = ['usage', 'format', 'not_found'];

function statusOf(error: unknown): number {
  if (!(error instanceof SeederError)) return EXIT.failed;
  return error.code === 'interrupted' ? EXIT.interrupted : USAGE_ERRORS.includes(error.code) ? EXIT.usage : EXIT.failed;
}

function stacksOf(error: unknown): string {
  return error instanceof Error
    ? [error.stack, ...(error.cause === undefined ? [] : [stacksOf(error.cause)])].join('\nCaused by: ')
    : String(error);
}

function showError(error: unknown, args: string[], terminal: Terminal): void {
  const known = error instanceof SeederError ? error : undefined;
  const debug = args.includes('--debug');
  const hint = known
    ? known.hint
    : debug
      ? undefined
      : 'This may be a fault in seeder. --debug shows where it happened.';
  // A hint may show how to write a URL, and an excerpt's carets must stay in line.
  const lines = [
    redactUrl(`seeder: ${messageOf(error)}`),
    known?.excerpt?.replace(/^/gm, '    '),
    hint,
    debug && redactUrl(stacksOf(error)),
  ];
  terminal.error(lines.filter(Boolean).join('\n'));
}

function errorAsJson(error: unknown): object {
  const { code, hint, position }: Partial<SeederError> = error instanceof SeederError ? error : {};
  const message = redactUrl(messageOf(error).replace(/^error: /, ''));
  const other = error instanceof CommanderError ? 'usage' : 'internal';
  return { error: { code: code ?? other, message, hint, position } };
}

/** Runs one command, and gives its exit status. */
export async function run(args: string[]): Promise<number> {
  const terminal = new Terminal();
  try {
    await buildProgram(terminal).parseAsync(
      args.map((arg) => (arg === '--list-generators' ? 'generators' : arg)),
      { from: 'user' },
    );
    return terminal.status;
  } catch (error) {
    if (error instanceof CommanderError && (error.exitCode === 0 || args.length === 0)) return EXIT.done;
    if (args.includes('--json')) terminal.json(errorAsJson(error));
    if (error instanceof CommanderError) return EXIT.usage;
    showError(error, args, terminal);
    return statusOf(error);
  } finally {
    terminal.close();
  }
}
