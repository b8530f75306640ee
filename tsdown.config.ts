import { defineConfig } from 'tsdown';
import { pageBuilds } from './src/web/build.ts';

// Tests build into a folder of their own.
const outDir = process.env.SEEDER_BUILD ?? 'dist';

export default defineConfig([
  {
    entry: { cli: 'src/cli/main.ts', index: 'src/index.ts', thread: 'src/app/jobs/thread.ts' },
    outDir,
    format: 'esm',
    platform: 'node',
    fixedExtension: false,
    dts: false,
  },
  ...pageBuilds(outDir),
]);
