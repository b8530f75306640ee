export interface FunctionRecord {
  name: string;
  source: string;
}

const CALL = /"((?:[^"\n]|""){1,63})"\s*\(|(?<![\p{L}\d_$])([\p{L}_][\p{L}\d_$]*)\s*\(/gu;

function namesCalledIn(sql: string): string[] {
  return [...sql.matchAll(CALL)].map(([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.toLowerCase());
}

/** Gives the source of the schema's functions that a text calls, directly or not. Overloads count as one. */
export function functionSources(functions: FunctionRecord[]): (sql: string) => string {
  const sources = new Map<string, string>();
  for (const { name, source } of functions) sources.set(name, `${sources.get(name) ?? ''}${source.trim()}\n`);
  return (sql) => {
    const reached = new Set(namesCalledIn(sql));
    let text = '';
    for (const name of reached) {
      const source = sources.get(name) ?? '';
      text += source;
      for (const called of namesCalledIn(source)) reached.add(called);
    }
    return text.trim();
  };
}
