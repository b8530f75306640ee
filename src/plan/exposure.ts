import type { Members } from './member.ts';
import type { ReferencePlan, TablePlan } from './plan.ts';

/** Notes which columns other rows read, and which references must give every parent a child. */
export function markExposure(plans: Map<string, TablePlan>, members: Members): void {
  const expose = (id: string, columns: string[]): void => {
    const plan = plans.get(id);
    if (plan) plan.exposed = [...new Set([...plan.exposed, ...columns])];
  };
  const exposeHop = (id: string, reference: ReferencePlan): void => {
    expose(id, reference.columns);
    expose(reference.parent, reference.parentColumns);
  };
  const walk = (start: string, path: string[], covering: boolean): void => {
    let id = start;
    for (const name of path) {
      const hop = plans.get(id)?.references.find((reference) => reference.name === name);
      if (!hop) return;
      exposeHop(id, hop);
      // Whoever picks within one owner needs that owner to have rows here.
      if (covering) hop.covering = true;
      id = hop.parent;
    }
  };
  for (const [id, { role, references, columns }] of plans) {
    if (role === 'parent') continue;
    const parentOf = (name: string): string => references.find((reference) => reference.name === name)?.parent ?? id;
    for (const { parent, parentColumns, agreements, optional } of references) {
      expose(parent, parentColumns);
      for (const { path, via, viaPath } of agreements) {
        walk(parent, path, !optional || via === undefined);
        if (via !== undefined) walk(parentOf(via), viaPath, false);
      }
    }
    for (const { column, reference } of columns.flatMap(({ notBefore }) => notBefore ?? [])) {
      if (reference !== undefined) expose(parentOf(reference), [column]);
    }
    for (const { table, column, child } of members
      .get(id)
      ?.draft.columns.flatMap(({ choice }) => choice?.reads ?? []) ?? []) {
      if (column !== undefined) expose(table, [column]);
      const link = child && plans.get(table)?.references.find(({ parent }) => parent === id);
      if (link) exposeHop(table, link);
    }
  }
}
