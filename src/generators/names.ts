const NINJA_SPELLING = /^(\w+?)_random\.r_(\w+)$/i;

/** What two spellings of one name share: letter case and underscores do not count. */
export function nameKey(name: string): string {
  return name.replace(NINJA_SPELLING, '$1.$2').replaceAll('_', '').toLowerCase();
}

export function findName(wanted: string, names: readonly string[]): string | undefined {
  if (names.includes(wanted)) return wanted;
  const key = nameKey(wanted);
  return names.find((name) => nameKey(name) === key);
}
