/** Numbers the later ones of those that share a name. */
export function withDistinctNames<T extends { name: string }>(items: T[]): T[] {
  const taken = new Set<string>();
  return items.map((item) => {
    let { name } = item;
    for (let count = 2; taken.has(name); count++) name = `${item.name}_${count}`;
    taken.add(name);
    return { ...item, name };
  });
}
