import { defineConfig } from 'tsdown';
import { pageBuilds } from './src/web/build.ts';

// Tests build into a folder of their own, and need no declarations.
const outDir = process.env.SEEDER_BUILD ?? 'dist';
const isPackage = process.env.SEEDER_BUILD === undefined;

const exported = { index: 'src/index.ts', testcontainers: 'src/testcontainers.ts' };
// `require` loads these same modules, so neither they nor what they import may await at the top level.
const forNode = {
  outDir,
  format: 'esm',
  platform: 'node',
  fixedExtension: false,
  checks: { pluginTimings: false },
} as const;

export default defineConfig([
  { ...forNode, entry: { ...exported, cli: 'src/cli/main.ts', thread: 'src/app/jobs/thread.ts' }, dts: false },
  ...(isPackage ? [{ ...forNode, entry: exported, dts: { emitDtsOnly: true } }] : []),
  ...pageBuilds(outDir),
]);
