import { once } from 'node:events';
import type { ServiceContext } from '../../app/service/context.ts';
import { isRunner } from '../../app/service/protocol.ts';
import { SeederError } from '../../schema/errors.ts';
import type { CommonFlags, DatabaseFlags } from '../options.ts';
import type { Terminal } from '../terminal.ts';

interface ServeFlags extends CommonFlags, DatabaseFlags {
  port?: string;
  host?: string;
  token?: string;
  allowHost?: string[];
  timeLimit?: string;
}

function wholeNumber(given: string, flag: string, least: number, most: number): number {
  if (/^\d+$/.test(given) && Number(given) >= least && Number(given) <= most) return Number(given);
  throw new SeederError('usage', `${flag} must be a whole number from ${least} to ${most}, not ${given}.`);
}

async function contextFrom(flags: ServeFlags, terminal: Terminal): Promise<ServiceContext> {
  const { givenDatabase, workspaceFrom } = await import('../settings.ts');
  const { db, initSql } = await givenDatabase(flags, terminal);
  const workspace = await workspaceFrom(flags, terminal);
  return { workspace, database: { db: db ?? (process.env.SEEDER_DB || undefined), initSql } };
}

export async function serveCommand(terminal: Terminal, flags: ServeFlags): Promise<void> {
  if (isRunner())
    return (await import('../../app/service/runner-main.ts')).runTasks(() => contextFrom(flags, terminal));
  const { signal } = terminal;
  const token = flags.token ?? process.env.SEEDER_TOKEN;
  const { startServer } = await import('../../server/server.ts');
  const { url, database, close } = await startServer({
    port: wholeNumber(flags.port ?? '4780', '--port', 0, 65535),
    host: flags.host ?? '127.0.0.1',
    token,
    allowedHosts: flags.allowHost ?? [],
    timeLimit: wholeNumber(flags.timeLimit ?? '10', '--time-limit', 1, 3600),
    warn: (message) => terminal.warn(message),
  });
  terminal.say(`Listening on ${url}${database ? `, with ${database}` : ''}. Ctrl-C stops it.`);
  if (token) terminal.say('In a browser, add /?token=TOKEN to the address.');
  if (flags.json) terminal.json({ url, database });
  if (!signal.aborted) await once(signal, 'abort');
  await close();
}
