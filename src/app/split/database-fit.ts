import type { Connection } from '../../../dialects/connection.ts';
import type { Plan, TablePlan } from '../../plan/plan.ts';
import { spellRows } from '../../rows/counts.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Table } from '../../schema/table.ts';

const hint = 'Make the plan again, against this database as it is now.';

/** Without the sequences' positions, which move as the parts land. */
function shapeOf({ columns, uniqueKeys, foreignKeys, checks, exclusions = [], triggers = [] }: Table): object {
  return {
    columns: columns.map(({ identity, ...column }) => ({ ...column, identity: identity !== undefined })),
    'unique keys': [uniqueKeys, exclusions],
    'foreign keys': foreignKeys,
    CHECKs: checks,
    triggers,
  };
}

function differenceOf({ table, create }: TablePlan, found: Table | undefined): string | undefined {
  if (!found) return create ? undefined : 'does not exist';
  const names = ({ columns }: Table): string => columns.map(({ name }) => name).join('\0');
  if (create)
    return found.createdBySeeder && names(found) === names(table)
      ? undefined
      : 'is not the table that the plan creates';
  const now = Object.values(shapeOf(found));
  const [aspect] =
    Object.entries(shapeOf(table)).find(([, part], at) => JSON.stringify(part) !== JSON.stringify(now[at])) ?? [];
  return aspect && `has other ${aspect} than the plan knows`;
}

/** Refuses a database that the plan was not made for. Tables that an earlier part created lose their `create`. */
export async function fitPlan(connection: Connection, plan: Plan): Promise<Table[]> {
  if (JSON.stringify(plan.rules) !== JSON.stringify(connection.dialect.rules))
    throw new SeederError('refused', `The plan was made for another kind of database than ${connection.label}.`, {
      hint,
    });
  const catalog = await connection.introspect();
  for (const each of plan.tables) {
    const found = catalog.find(({ id }) => id === each.table.id);
    const difference = differenceOf(each, found);
    if (difference)
      throw new SeederError('refused', `${each.table.id} in ${connection.label} ${difference}.`, { hint });
    if (found) each.create = false;
  }
  return catalog;
}

async function countOf(connection: Connection, { table, create }: TablePlan): Promise<number> {
  return create ? 0 : (await connection.countRows([table]))[0];
}

const finalCount = ({ existing, rows }: TablePlan): number => (existing?.count ?? 0) + rows;

export async function isComplete(connection: Connection, plan: TablePlan): Promise<boolean> {
  return (await countOf(connection, plan)) >= finalCount(plan);
}

/** Refuses parts whose parents are not all there, or for which their tables have no room left. */
export async function checkCounts(
  connection: Connection,
  { tables }: Plan,
  parts: { plan: TablePlan; rows: number }[],
): Promise<void> {
  for (const plan of tables) {
    const { id } = plan.table;
    const part = parts.find((each) => each.plan === plan);
    const child = parts.find((each) => each.plan.references.some(({ parent, late }) => parent === id && !late));
    if (!part && !child) continue;
    const count = await countOf(connection, plan);
    const holds = `${id} holds ${spellRows(count)}`;
    if (count < (plan.existing?.count ?? 0))
      throw new SeederError('refused', `${holds}, fewer than when the plan was made.`, { hint });
    if (part && part.rows > 0 && count + part.rows > finalCount(plan))
      throw new SeederError(
        'refused',
        `${holds}, so ${spellRows(part.rows)} more would be more than the plan allows.`,
        {
          hint: 'If this part has been written before, it is done. If the rows are others, make the plan again.',
        },
      );
    if (!part && child && count < finalCount(plan))
      throw new SeederError('refused', `${holds}, and ${child.plan.table.id} needs all ${finalCount(plan)}.`, {
        hint: `Let every shard of ${id} finish first.`,
      });
  }
}
