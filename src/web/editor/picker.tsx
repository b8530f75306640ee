import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Plugin, Previewed } from '../../app/service/shapes.ts';
import { Choice } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { InputsForm } from '../parts/inputs-form.tsx';
import { Problem } from '../parts/notices.tsx';
import { useAnswer } from '../use-answer.ts';
import { showValue } from '../words.ts';
import { BUILT_IN_SOURCES, inputsOf, matching, type Picked, pickedOf, sourceText } from './sources.ts';

interface PickerProps {
  column: string;
  source: string;
  generators: Plugin[];
  onPick(source: string): void;
  onClose(): void;
}

function Samples({ picked }: { picked: Picked }): VNode {
  const source = sourceText(picked);
  const isWhole = Object.entries(picked.source.inputs).every(
    ([name, input]) => picked.values[name] || input.optional || input.default !== undefined,
  );
  // An expression may read columns that only the whole format has.
  const standsAlone = isWhole && !/^=|^default|%%/.test(source);
  const request = standsAlone ? { format: `sample##${source}`, rows: 4 } : undefined;
  const { result, fault, pending } = useAnswer<Previewed>('preview', request);
  return (
    <div class="samples" aria-live="polite" aria-busy={pending}>
      <code>{source}</code>
      <Problem fault={fault} />
      <div class="chips">
        {!fault &&
          result?.rows.map(([value], at) => (
            <span class="badge" key={at}>
              {showValue(value)}
            </span>
          ))}
      </div>
    </div>
  );
}

function Details({ picked, onChange }: { picked: Picked; onChange(picked: Picked): void }): VNode {
  const { source, output, values } = picked;
  const outputs = Object.keys(source.outputs ?? {});
  return (
    <div class="details">
      <h3>{source.name}</h3>
      <p>{source.description}</p>
      <div class="chips">
        {source.examples.map((example) => (
          <button
            type="button"
            key={example}
            title="Use this example"
            onClick={() => onChange(pickedOf(example, [source]) ?? picked)}
          >
            {example}
          </button>
        ))}
      </div>
      {outputs.length > 1 && (
        <Choice
          label="Output"
          value={output ?? ''}
          options={['', ...outputs]}
          onChange={(name) => onChange({ ...picked, output: name })}
        />
      )}
      <InputsForm
        inputs={inputsOf(source)}
        values={values}
        onChange={(next) => onChange({ ...picked, values: next })}
      />
      <Samples picked={picked} />
    </div>
  );
}

export function Picker({ column, source, generators, onPick, onClose }: PickerProps): VNode {
  const sources = [...BUILT_IN_SOURCES, ...generators];
  const [search, setSearch] = useState('');
  const [picked, setPicked] = useState(() => pickedOf(source, sources));
  const list = useRef<HTMLDivElement>(null);
  const found = matching(sources, search);
  const choose = (next?: Plugin): void =>
    setPicked(next === picked?.source ? picked : next && { source: next, values: {} });
  useEffect(() => {
    list.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }, [picked?.source]);
  const step = (event: KeyboardEvent): void => {
    const by = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
    if (by === 0) return;
    event.preventDefault();
    choose(found[(picked ? found.indexOf(picked.source) : -1) + by] ?? picked?.source);
  };
  return (
    <Dialog
      wide
      title={`Generator for ${column}`}
      action="Use"
      disabled={!picked}
      onSubmit={() => picked && onPick(sourceText(picked))}
      onClose={onClose}
    >
      <div class="catalogue">
        <input
          role="combobox"
          aria-label="Search generators"
          aria-expanded="true"
          aria-controls="sources"
          aria-activedescendant={picked && `source-${picked.source.name}`}
          placeholder={`Search ${generators.length} generators`}
          value={search}
          onKeyDown={step}
          onInput={({ currentTarget: { value } }) => {
            setSearch(value);
            choose(matching(sources, value)[0]);
          }}
        />
        <div role="listbox" id="sources" aria-label="Generators" tabIndex={-1} ref={list}>
          {found.map((each) => (
            <button
              type="button"
              role="option"
              tabIndex={-1}
              key={each.name}
              id={`source-${each.name}`}
              aria-selected={each === picked?.source}
              onClick={() => choose(each)}
            >
              <code>{each.name}</code>
              <small>{each.description}</small>
            </button>
          ))}
        </div>
      </div>
      {picked ? (
        <Details picked={picked} onChange={setPicked} />
      ) : (
        <p class="empty">
          {found.length === 0 ? 'No generator matches.' : 'Type to search, and choose with the arrow keys.'}
        </p>
      )}
    </Dialog>
  );
}
