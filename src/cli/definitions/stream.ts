import type { CommandKit } from '../kit.ts';
import { collect, databaseOptions, valueOptions, yesOption } from '../options.ts';

export function addStreamCommand({ add, finish }: CommandKit): void {
  const stream = add('stream <name>', "send a format's rows, or a .csv, .ndjson or .lp file's, at a steady pace")
    .optionsGroup('Pace:')
    .option('--every <time>', 'the time between two rows, such as 200ms or 5m (default: 1s)')
    .option('--rate <n>', 'rows a second, in place of --every')
    .option('--count <n>', 'stop after this many rows (default: go on until Ctrl-C)')
    .option('--loop', 'start a file again at its end')
    .optionsGroup('Output:')
    .option('--to <url>', "mqtt://host/topic, or a database's URL (default: stdout)")
    .option('--as <format>', 'ndjson (default), csv, influx, …')
    .option('--option <name=value>', 'an option of the --as format; may be repeated', collect)
    .option('--topic <topic>', "for MQTT (default: the URL's path, else the name)")
    .option('--qos <level>', 'for MQTT: 0, 1 (default) or 2')
    .option('--retain', 'for MQTT: the broker keeps the last row for new subscribers')
    .option('--table <name>', "the table that a file is replayed into (default: the file's name)");
  finish(
    valueOptions(yesOption(databaseOptions(stream, 'none; given one, the rows are inserted there'))),
    async () => (await import('../commands/stream.ts')).streamCommand,
  );
}
