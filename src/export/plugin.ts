import type { InputDeclarations, Inputs } from '../generators/contract.ts';
import { showValue, toPlain } from '../schema/convert.ts';
import { messageOf, SeederError } from '../schema/errors.ts';
import type { Chunk, ExportContext, ExporterPlugin, ExportSource } from './exporter.ts';

async function outputOf(plugin: ExporterPlugin, step: string, table: string, call: () => unknown): Promise<Chunk> {
  const place = `The exporter ${plugin.name}, in ${step} of ${table},`;
  let output: unknown;
  try {
    output = (await call()) ?? '';
  } catch (cause) {
    throw new SeederError('plugin', `${place} failed: ${messageOf(cause)}`, { cause });
  }
  if (typeof output === 'string' || output instanceof Uint8Array) return output;
  throw new SeederError('plugin', `${place} returned ${showValue(output)}.`, {
    hint: 'Return text, a Uint8Array or nothing.',
  });
}

/** Runs a user's exporter, which sees each row as an object of plain values. */
export async function* pluginOutput(
  plugin: ExporterPlugin,
  { tables }: ExportSource,
  inputs: Inputs<InputDeclarations>,
): AsyncGenerator<Chunk> {
  if (typeof plugin.batch !== 'function') {
    throw new SeederError('plugin', `The exporter ${plugin.name} has no batch function.`);
  }
  for (const [position, source] of tables.entries()) {
    const table = source.table.id;
    const columns = source.columns.map(({ name, type }) => ({ name, type }));
    const { count } = source;
    const context: ExportContext = {
      table,
      columns,
      count,
      offset: 0,
      inputs,
      position,
      tables: tables.length,
      state: {},
    };
    yield await outputOf(plugin, 'begin', table, () => plugin.begin?.(context));
    for await (const rows of source.batches()) {
      const records = rows.map((row) =>
        Object.fromEntries(source.columns.map(({ name, type }, at) => [name, toPlain(row[at], type)])),
      );
      yield await outputOf(plugin, 'batch', table, () => plugin.batch(records, context));
      context.offset += rows.length;
    }
    yield await outputOf(plugin, 'end', table, () => plugin.end?.(context));
  }
}
