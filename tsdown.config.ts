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
  // There is less to scan at start-up, and stack traces keep their names.
  minify: { compress: false, mangle: false, codegen: { removeWhitespace: true } },
  checks: { pluginTimings: false },
} as const;

// Each file costs start-up time, so what nearly every command needs is one.
const ENGINE = {
  name: 'engine',
  test: /src[\\/](schema|random|pattern|expression|generators|plan|rows|load)[\\/](?!plugin-loader)/,
};

export default defineConfig([
  {
    ...forNode,
    entry: { ...exported, cli: 'src/cli/main.ts', thread: 'src/app/jobs/thread.ts' },
    dts: false,
    outputOptions: { codeSplitting: { groups: [ENGINE] } },
  },
  ...(isPackage ? [{ ...forNode, entry: exported, dts: { emitDtsOnly: true } }] : []),
  ...pageBuilds(outDir),
]);
