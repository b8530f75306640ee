import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { generatorPage, PAGE } from '../../scripts/generator-page.ts';

it('docs/generators.md is what the source gives', async () => {
  expect(readFileSync(PAGE, 'utf8'), 'Run npx jiti scripts/generator-docs.ts').toBe(await generatorPage());
});
