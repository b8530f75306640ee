import type { Exporter } from '../export/exporter.ts';
import { builtInExporters } from '../export/exporters.ts';
import type { Workspace } from './workspace.ts';

export function exportersOf({ registry }: Workspace): Exporter[] {
  return [...builtInExporters, ...registry.list('exporter').map(({ plugin }) => plugin as Exporter)];
}
