// What ships is kept working: add to these lists, and never take from them.
import { expect, test } from 'vitest';
import { project } from '../support/cli.ts';
import { program } from './program.ts';

const GENERAL = '--dir= --plugin= --json --quiet --debug';
const DATABASE = '--db= --knexfile= --init-sql=';
const VALUES = '--seed= --now= --locale= --set=';
const TABLES = '--rows= --all --append --schema= --exclude= --no-guess --batch-size=';
const RUN = `${DATABASE} ${VALUES} ${TABLES} --keep-going --max-errors= --errors=`;
const REPLACING = '--clear --recreate';
const SCALE = '--jobs= --shard= --plan=';
const QUEUE = '--queue= --queue-prefix=';
const OUTPUT = '--as= --out= --dialect= --delimiter= --no-header --date-format= --escape-formulas --nest --option=';
const YES = '-y --yes';
const STREAM = '--every= --rate= --count= --loop --to= --as= --option= --topic= --qos= --retain --table=';

/** An option that takes a value ends in `=`. */
const SURFACE = {
  'create <name> [format]': `${DATABASE} ${VALUES} --file= --from-table= --copies= --delimiter= --force`,
  list: '',
  'show <name>': '',
  'drop <name>': '',
  'generators [word]': '',
  'plan [names...]': `${RUN} ${REPLACING}`,
  'fill [names...]': `${RUN} ${REPLACING} ${SCALE} ${QUEUE} ${YES} --range-size=`,
  'export [names...]': `${RUN} ${SCALE} ${OUTPUT}`,
  'query <sql>': `${VALUES} ${OUTPUT} --db= --init-sql= --rows=`,
  'install <names...>': `${DATABASE} ${VALUES} ${YES} --print --dialect= --remove --pool=`,
  'stream <name>': `${DATABASE} ${VALUES} ${YES} ${STREAM}`,
  serve: `${DATABASE} --port= --host= --token= --allow-host= --time-limit=`,
  worker: `${DATABASE} ${QUEUE} --once --lease=`,
};

test('the commands, their operands and their options are the promised ones', () => {
  const found = program.commands.map((command) => [
    `${command.name()}${command.usage().replace('[options]', '')}`,
    command.options.flatMap(({ short, long, required }) => [short ?? [], required ? `${long}=` : long].flat()).sort(),
  ]);
  const promised = Object.entries(SURFACE).map(([usage, own]) => [usage, `${GENERAL} ${own}`.trim().split(' ').sort()]);
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(promised));
});

test('--version and --list-generators need no command', async () => {
  const { ok } = project();
  expect((await ok('--version')).stdout).toMatch(/^\d+\.\d+\.\d+/);
  expect((await ok('--list-generators')).stdout).toContain('person.name');
});

test("the example in create's help works", async () => {
  const { ok, read } = project();
  const [, name, format] = /seeder create (\w+) "(.+)"/.exec((await ok('create', '--help')).stdout) ?? [];
  await ok('create', name, format);
  expect(read(`seeder/${name}.format`)).toContain('core.integer');
});
