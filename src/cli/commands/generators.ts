import { type CatalogueEntry, catalogue } from '../../app/catalogue.ts';
import { BUILT_IN } from '../../generators/registry.ts';
import { SeederError } from '../../schema/errors.ts';
import type { CommonFlags } from '../options.ts';
import { workspaceFrom } from '../settings.ts';
import type { Terminal } from '../terminal.ts';

function entryText({ kind, signature, description, examples, outputs = {}, version, origin }: CatalogueEntry): string {
  const gives = Object.entries(outputs).map(([name, type], _, all) => (all.length > 1 ? `${name}: ${type}` : type));
  const notes = [
    kind !== 'generator' && kind,
    version && `version ${version}`,
    origin !== BUILT_IN && `from ${origin}`,
  ].filter(Boolean);
  const heading = `${signature}${gives.length > 0 ? ` → ${gives.join(', ')}` : ''}${notes.length > 0 ? `  [${notes.join(', ')}]` : ''}`;
  return [heading, description, examples[0] && `e.g. ${examples[0]}`].filter(Boolean).join('\n    ');
}

export async function generatorsCommand(terminal: Terminal, flags: CommonFlags, word?: string): Promise<void> {
  const workspace = await workspaceFrom(flags, terminal);
  const entries = catalogue(workspace, word);
  if (flags.json) return terminal.json(entries);
  if (entries.length === 0)
    throw new SeederError('not_found', `No generator matches ${word}.`, {
      hint: workspace.registry.suggest('generator', word ?? ''),
    });
  terminal.print(entries.map(entryText).join('\n'));
}
