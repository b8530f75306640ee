import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decodeText } from '../../format/decode.ts';
import { spelling } from '../../plan/formats/reader.ts';
import type { Plan, TablePlan } from '../../plan/plan.ts';
import { messageOf, SeederError } from '../../schema/errors.ts';
import { suggest } from '../../schema/suggest.ts';
import { type ExplainOptions, explain } from '../explain.ts';
import { onFile } from '../format-folder.ts';
import type { Workspace } from '../workspace.ts';
import { filledTables } from './dependence.ts';
import { checkStamp, type Stamp, stampOf } from './stamp.ts';

/** What `plan --json` prints. */
export interface PlanFile extends Plan {
  madeBy: Stamp & {
    /** It counts on tables being emptied or replaced first. */
    replaces: boolean;
    checksum: string;
  };
}

const hint = 'Save a plan with: seeder plan --json > plan.json';

function checksumOf(plan: Plan): string {
  return createHash('sha256').update(JSON.stringify(plan)).digest('hex').slice(0, 32);
}

export async function makePlanFile(workspace: Workspace, options: ExplainOptions): Promise<PlanFile> {
  const { plan } = await explain(workspace, options);
  const replaces = Boolean(options.clear || options.recreate);
  return { madeBy: { ...stampOf(workspace), replaces, checksum: checksumOf(plan) }, ...plan };
}

function parsed(file: string, text: string): Partial<PlanFile> {
  try {
    return { ...JSON.parse(text) };
  } catch (cause) {
    throw new SeederError('usage', `${file} is not a plan: ${messageOf(cause)}.`, { hint, cause });
  }
}

/** Refuses a file from which this process might make other rows than the one that wrote it. */
export function readPlanFile(file: string, workspace: Workspace): Plan {
  const bytes = onFile('read', file, () => readFileSync(resolve(workspace.options.cwd ?? '', file)));
  const { madeBy, ...rest } = parsed(file, decodeText(bytes, file));
  if (typeof madeBy?.version !== 'string') throw new SeederError('usage', `${file} is not a plan.`, { hint });
  checkStamp(madeBy, workspace, file);
  const plan = rest as Plan;
  if (madeBy.checksum !== checksumOf(plan))
    throw new SeederError('refused', `${file} has been changed since it was made.`, { hint });
  if (madeBy.replaces)
    throw new SeederError('refused', `${file} was made with --clear or --recreate, which a saved plan cannot do.`, {
      hint: 'Empty the tables first, and then make the plan.',
    });
  return plan;
}

/** In the plan's order. With no names, all the tables that get rows. */
export function tablesNamed(plan: Plan, names: string[]): TablePlan[] {
  const filled = filledTables(plan);
  const ids = filled.map(({ table }) => table.id);
  const named = names.map((name) => {
    const id = spelling(ids, name);
    if (id !== undefined) return id;
    throw new SeederError('not_found', `The plan fills no table ${name}.`, {
      hint: suggest(name, ids) ?? `It fills ${ids.join(', ')}.`,
    });
  });
  return filled.filter(({ table }) => names.length === 0 || named.includes(table.id));
}
