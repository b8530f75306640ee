import type { CommandKit } from '../kit.ts';
import { databaseOptions } from '../options.ts';

export function addServeCommand({ add, finish }: CommandKit): void {
  const serve = add('serve', 'serve the web page and the HTTP API')
    .optionsGroup('Server:')
    .option('--port <n>', 'the port; 0 takes a free one (default: 4780)')
    .option('--host <address>', 'the address to listen on; any but loopback needs a token (default: 127.0.0.1)')
    .option('--token <secret>', 'what every request must show (default: $SEEDER_TOKEN)')
    .option('--allow-host <names...>', 'further host names to answer to; needs a token')
    .option('--time-limit <seconds>', 'the longest that one preview or save may take (default: 10)');
  finish(
    databaseOptions(serve, '$SEEDER_DB, else none'),
    async () => (await import('../commands/serve.ts')).serveCommand,
  );
}
