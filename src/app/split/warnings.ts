const REDRAWS = /^(.*?: )(\d+) values?( of .* had to be redrawn\.)$/s;

/** The engine's counts of redraws add up. Any other warning is the same wherever it arose, and is given once. */
function tally(signed: [warnings: string[], sign: 1 | -1][]): string[] {
  const lines = new Map<string, { count: number; spell(count: number): string }>();
  for (const [warnings, sign] of signed) {
    for (const warning of warnings) {
      const [, subject, count = '1', cause] = REDRAWS.exec(warning) ?? [];
      const key = cause ? subject + cause : warning;
      lines.set(key, {
        count: (lines.get(key)?.count ?? 0) + sign * Number(count),
        spell: (total) => (cause ? `${subject}${total} value${total === 1 ? '' : 's'}${cause}` : warning),
      });
    }
  }
  return [...lines.values()].filter(({ count }) => count > 0).map(({ count, spell }) => spell(count));
}

/** The warnings of several engines, as one would have given them. */
export function mergeWarnings(warnings: string[]): string[] {
  return tally([[warnings, 1]]);
}

/** What one engine's warnings have gained between two readings. */
export function warningsSince(before: string[], after: string[]): string[] {
  return tally([
    [after, 1],
    [before, -1],
  ]);
}
