import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { loadPlugins } from '../../src/generators/plugin-loader.ts';
import { Registry } from '../../src/generators/registry.ts';
import { column } from './harness.ts';

const root = mkdtempSync(join(tmpdir(), 'seeder-plugins-'));
afterAll(() => rmSync(root, { recursive: true }));

const source = (name: string, more = '') =>
  `{ name: '${name}', outputs: { value: 'string' }, create: () => () => 'from ${name}', ${more} }`;

async function load(files: Record<string, string>, packages: string[] = []) {
  const cwd = mkdtempSync(join(root, 'project-'));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const registry = new Registry();
  return { registry, ...(await loadPlugins(registry, { cwd, dir: 'plugins', packages })) };
}

describe('the loader', () => {
  it('reads TypeScript, modules, CommonJS, lists and packages', async () => {
    const { registry } = await load(
      {
        'plugins/a.ts': `import { one } from './shared/one.ts'; const all: object[] = [one]; export default all;`,
        'plugins/shared/one.ts': `export const one = ${source('my.a')};`,
        'plugins/b.mjs': `export default ${source('my.b')};`,
        'plugins/c.cjs': `module.exports = ${source('my.c')};`,
        'plugins/off.mjs': `export default ${source('my.off', 'enabled: false')};`,
        'plugins/notes.txt': 'not a plugin',
        'node_modules/extra/package.json': '{ "name": "extra", "type": "module", "exports": { "import": "./d.js" } }',
        'node_modules/extra/d.js': `export default ${source('my.d')};`,
      },
      ['extra'],
    );
    const names = registry.names('generator').filter((name) => name.startsWith('my.'));
    expect(names.map((name) => column(name, { registry }).at(0))).toEqual([...'abcd'].map((end) => `from my.${end}`));
  });

  it('changes its fingerprint with a file, and only then', async () => {
    const print = async (name: string) =>
      (await load({ 'plugins/a.mjs': `export default ${source(name)}` })).fingerprint;
    expect(await print('my.a')).toBe(await print('my.a'));
    expect(await print('my.a')).not.toBe(await print('my.b'));
  });

  it.each([
    ['export default {', 'could not be loaded'],
    ['throw new Error("no licence key")', 'could not be loaded: no licence key'],
    ['export const other = 1', 'has no default export'],
    ['export default () => 1', 'a plugin must be an object, not a function'],
    ['export default [7]', 'a plugin must be an object, not 7'],
    ['export default { outputs: {} }', 'its name must be words joined by dots'],
    [`export default ${source('person.first_name')}`, 'clashes with person.firstName (built-in)'],
    [`export default ${source('ref')}`, 'that name is reserved'],
    [`export default ${source('my.a', "outputs: { value: 'strng' }")}`, 'Did you mean string?'],
    [`export default ${source('my.a', "inputs: { n: { type: 'integer', default: 'x' } }")}`, 'default of input n'],
    [`export default ${source('my.a', "inputs: { nulls: { type: 'number' } }")}`, 'every source takes nulls'],
    [`export default ${source('my.a', 'create: undefined')}`, 'it needs a create function'],
  ])('names the file and the fault of: %s', async (text, message) => {
    const error = await load({ 'plugins/bad.mjs': text }).catch((thrown) => thrown);
    expect(error.message).toContain(join('plugins', 'bad.mjs'));
    expect(error.message).toContain(message);
  });

  it('says how to get a package that is missing', async () => {
    await expect(load({}, ['absent-plugin'])).rejects.toMatchObject({
      message: expect.stringContaining('The plugin absent-plugin was not found'),
      hint: expect.stringContaining('npm install absent-plugin'),
    });
  });
});

describe('a plugin', () => {
  function open(create: (inputs: unknown, context: any) => unknown) {
    const registry = new Registry();
    registry.add({ name: 'my.a', outputs: { value: 'string' }, create }, 'test');
    return column('my.a', { registry });
  }

  it('uses other generators, and gets their times as ISO text', () => {
    const { at } = open((_, { use }) => use('time.between', { min: '2020-03-01', max: '2020-03-01 23:59:59' }));
    expect(at(0)).toMatch(/^2020-03-01T\d\d:\d\d:\d\dZ$/);
  });

  it.each<[Parameters<typeof open>[0], string]>([
    [() => 'text', "create must return a function, not 'text'"],
    [() => JSON.parse('{'), 'my.a, for t.my.a, failed in create'],
    [(_, { use }) => use('my.absent'), 'my.a uses my.absent, but there is no such generator'],
    [(_, { use }) => use('my.a'), 'use each other without end: my.a → my.a'],
  ])('is named when its create fails (%#)', (create, message) => {
    expect(() => open(create)).toThrow(message);
  });
});
