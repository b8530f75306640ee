import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PlannedTable, Plugin } from '../../app/service/shapes.ts';
import { Picker } from '../editor/picker.tsx';
import { Field, IconButton } from '../parts/controls.tsx';
import { Warnings } from '../parts/notices.tsx';
import { showValue } from '../words.ts';
import type { Override } from './overrides.ts';

interface TableCardProps {
  table: PlannedTable;
  override?: Override;
  generators: Plugin[];
  onChange(override: Override): void;
}

export function TableCard({ table, override: given, generators, onChange }: TableCardProps): VNode {
  const [picking, setPicking] = useState<{ name: string; source?: string }>();
  // Until a source is changed, the table's format is still the saved one.
  const isChanged = given && Object.keys(given.sources).length > 0;
  const override = isChanged ? given : { ...given, base: table.format ?? '', sources: {} };
  const setSource = (column: string, source: string): void => {
    const { [column]: _, ...others } = override.sources;
    onChange({ ...override, sources: source ? { ...others, [column]: source } : others });
  };
  return (
    <section class="card" aria-label={`Table ${table.name}`}>
      <header>
        <h2>{table.name}</h2>
        <span class="spacer" />
        <Field
          label="Rows to add"
          value={override.rows ?? ''}
          placeholder={String(table.plannedRows)}
          onChange={(rows) => onChange({ ...override, rows })}
        />
      </header>
      <Warnings warnings={table.note ? [table.note] : []} />
      <div class="scroll">
        <table class="columns">
          <thead>
            <tr>
              <th>Column</th>
              <th>Generator</th>
              <th>Sample</th>
            </tr>
          </thead>
          <tbody>
            {table.columns.map(({ name, type, primary, source, reason, samples }) => {
              const own = Object.hasOwn(override.sources, name) ? override.sources[name] : '';
              const sample = samples.map(showValue).join(', ');
              return (
                <tr key={name}>
                  <th scope="row">
                    {name} <small>{primary ? `${type}, key` : type}</small>
                  </th>
                  <td>
                    <span class="actions" hidden={!source && !own}>
                      <input
                        aria-label={`Generator of ${name}`}
                        title={reason}
                        placeholder={source}
                        spellcheck={false}
                        value={own}
                        onInput={(event) => setSource(name, event.currentTarget.value)}
                      />
                      <IconButton
                        icon="search"
                        label={`Choose a generator for ${name}`}
                        onClick={() => setPicking({ name, source: own || source })}
                      />
                      <IconButton icon="undo" label={`Reset ${name}`} idle={!own} onClick={() => setSource(name, '')} />
                    </span>
                  </td>
                  <td title={sample}>{sample}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      {picking && (
        <Picker
          column={picking.name}
          source={picking.source ?? ''}
          generators={generators}
          onClose={() => setPicking(undefined)}
          onPick={(source) => {
            setSource(picking.name, source);
            setPicking(undefined);
          }}
        />
      )}
    </section>
  );
}
