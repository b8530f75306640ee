// Data flows one way: docs/architecture.md. Each folder names the others that it may import.
const BASE = ['src/schema', 'src/random', 'src/pattern'];
const LANGUAGES = [...BASE, 'src/expression', 'src/format', 'src/generators'];
const ENGINE = [...LANGUAGES, 'src/plan', 'src/rows'];
const BELOW_APP = [...ENGINE, 'src/load', 'src/export', 'dialects'];

const MAY_IMPORT = {
  'src/schema': [],
  'src/random': [],
  'src/pattern': ['src/schema', 'src/random'],
  'src/expression': BASE,
  'src/format': ['src/schema', 'src/expression'],
  'src/generators': BASE,
  'src/plan': LANGUAGES,
  'src/rows': [...LANGUAGES, 'src/plan'],
  'src/load': [...ENGINE, 'dialects'],
  'src/export': [...ENGINE, 'dialects'],
  'src/app': BELOW_APP,
  dialects: ['src/schema', 'src/expression'],
};

const layers = Object.entries(MAY_IMPORT).map(([folder, others]) => ({
  name: `layer-${folder.replace('src/', '')}`,
  severity: 'error',
  from: { path: `^${folder}/` },
  to: { path: '^(src|dialects)/', pathNot: `^(${[folder, ...others].join('|')})/` },
}));

module.exports = {
  forbidden: [
    ...layers,
    {
      name: 'doors-go-through-app',
      comment: 'A door may name types, errors and the format language, but runs nothing below src/app.',
      severity: 'error',
      from: { path: '^src/(cli|server|web|library|index|testcontainers)' },
      to: { path: '^(src/(plan|rows|load)|dialects)/', pathNot: '^dialects/redact', dependencyTypesNot: ['type-only'] },
    },
    {
      name: 'dialects-keep-apart',
      severity: 'error',
      from: { path: '^dialects/(postgres|mysql|sqlite|oracle|mssql)/' },
      to: { path: '^dialects/(postgres|mysql|sqlite|oracle|mssql)/', pathNot: '^dialects/$1/' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'dynamic-import'] } },
    },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default', 'types'] },
  },
};
