// Writes docs/generators.md from the catalogue: npx jiti scripts/generator-docs.ts
import { writeFileSync } from 'node:fs';
import { generatorPage, PAGE } from './generator-page.ts';

writeFileSync(PAGE, await generatorPage());
