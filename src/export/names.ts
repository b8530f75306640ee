/** Gives each name a spelling of its own, whatever the letter case. `spell` is asked again with a suffix on a clash. */
export function distinctNames(names: string[], spell: (name: string, suffix: string) => string): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let spelling = spell(name, '');
    for (let copy = 2; taken.has(spelling.toLowerCase()); copy++) spelling = spell(name, `_${copy}`);
    taken.add(spelling.toLowerCase());
    return spelling;
  });
}
