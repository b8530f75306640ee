import type { UserConfig } from 'tsdown';

/** The page is one script, with Preact and the format parser inside it, beside the files of `static`. */
export function pageBuilds(outDir: string): UserConfig[] {
  return [
    {
      entry: { page: 'src/web/main.tsx' },
      outDir: `${outDir}/web`,
      tsconfig: 'src/web/tsconfig.json',
      format: 'esm',
      platform: 'browser',
      target: 'es2022',
      minify: true,
      dts: false,
      deps: { alwaysBundle: [/./], onlyBundle: ['preact', 'fastest-levenshtein'] },
      outputOptions: {
        postBanner:
          '/*! Holds Preact (c) Jason Miller and fastest-levenshtein (c) Kasper Unn Weihe, both under the MIT licence. */',
      },
      copy: ['src/web/static/*'],
    },
  ];
}
