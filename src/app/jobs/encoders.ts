import type { RowEncoder } from '../../export/exporter.ts';
import { writtenColumns } from '../../plan/plan.ts';
import type { Engine } from '../../rows/engine.ts';
import { tableColumns } from '../../rows/late.ts';
import type { Workspace } from '../workspace.ts';
import type { Encoding } from './messages.ts';

/** The encoder of each table, by its id. */
export type Encoders = (table: string) => RowEncoder;

/** Nothing for an exporter whose output depends on more than a batch's rows. */
export async function encodersOf(
  workspace: Workspace,
  engine: Engine,
  encoding: Encoding,
): Promise<Encoders | undefined> {
  const [{ exportersOf }, { readOptions }] = await Promise.all([
    import('../exporters.ts'),
    import('../../export/options.ts'),
  ]);
  const exporter = exportersOf(workspace).findLast(({ name }) => name === encoding.exporter);
  if (!exporter || !('write' in exporter) || !exporter.encoder) return undefined;
  const encoder = exporter.encoder.bind(exporter);
  const { inputs } = readOptions(exporter, encoding.options);
  const known = new Map<string, RowEncoder>();
  return (id) => {
    const plan = engine.planOf(id);
    const encode = known.get(id) ?? encoder(plan.table, tableColumns(plan, writtenColumns(plan)), inputs);
    known.set(id, encode);
    return encode;
  };
}
