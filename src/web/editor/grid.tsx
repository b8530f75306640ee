import { Fragment, type VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Fault, Plugin, Previewed } from '../../app/service/shapes.ts';
import { IconButton } from '../parts/controls.tsx';
import { Problem } from '../parts/notices.tsx';
import { type Block, type Draft, draftOfBlocks, fieldAt, newColumn, PARTS, type Part } from './blocks.ts';
import { Picker } from './picker.tsx';

interface GridProps {
  draft: Draft;
  fault?: Fault;
  /** What the empty fields were inferred to be. */
  planned?: Previewed['columns'];
  generators: Plugin[];
  onChange(draft: Draft): void;
}

const LABELS: Record<Part, string> = { name: 'Name', type: 'Type', source: 'Generator' };
const TYPES = [
  'integer primary key',
  'integer',
  'bigint',
  'decimal(10,2)',
  'varchar(50)',
  'text',
  'boolean',
  'date',
  'timestamp',
  'uuid',
  'json',
];

function freeName(blocks: Block[]): string {
  let number = blocks.filter(({ isColumn }) => isColumn).length + 1;
  while (blocks.some(({ name }) => name === `column_${number}`)) number++;
  return `column_${number}`;
}

export function Grid({ draft, fault, planned, generators, onChange }: GridProps): VNode {
  const { blocks } = draft;
  const [picking, setPicking] = useState<Block>();
  const card = useRef<HTMLElement>(null);
  const focusNext = useRef<Element | string | null>(null);
  useLayoutEffect(() => {
    const wanted = focusNext.current;
    const target = typeof wanted === 'string' ? card.current?.querySelector(wanted) : wanted;
    if (target instanceof HTMLElement) target.focus();
    if (target instanceof HTMLInputElement) target.select();
    focusNext.current = null;
  });
  const faulty = fault?.position && fieldAt(draft, fault.position.offset);
  const columns = blocks.filter(({ isColumn }) => isColumn);

  const change = (next: Block[], focus: typeof focusNext.current = null): void => {
    focusNext.current = focus;
    onChange(draftOfBlocks(next));
  };
  const edit = (block: Block, part: Part, text: string): void =>
    change(blocks.map((each) => (each.id === block.id ? { ...each, [part]: text } : each)));
  const move = (at: number, to: number): void =>
    change(blocks.with(at, blocks[to]).with(to, blocks[at]), document.activeElement);
  const add = (): void => {
    const column = newColumn(freeName(blocks));
    const at = blocks.findLastIndex(({ isColumn }) => isColumn) + 1 || blocks.length;
    change(blocks.toSpliced(at, 0, column), `[data-block="${column.id}"] input`);
  };

  const field = (block: Block, part: Part, place: string): VNode => {
    const isFaulty = faulty?.block === block && faulty.part === part;
    return (
      <input
        aria-label={block.isColumn ? `${LABELS[part]} of ${place}` : place}
        aria-invalid={isFaulty}
        aria-describedby={isFaulty ? 'field-problem' : undefined}
        list={part === 'type' ? 'types' : undefined}
        placeholder={planned?.find(({ name }) => name === block.name)?.[part]}
        spellcheck={false}
        value={block[part]}
        onInput={(event) => edit(block, part, event.currentTarget.value)}
      />
    );
  };
  const row = (block: Block, at: number): VNode => {
    const place = block.isColumn ? `column ${columns.indexOf(block) + 1}` : `line ${at + 1}`;
    return (
      <Fragment key={block.id}>
        <div class={block.isColumn ? 'grid-row' : 'grid-row line'} data-block={block.id}>
          {(block.isColumn ? PARTS : PARTS.slice(0, 1)).map((part) => field(block, part, place))}
          <span class="actions">
            {block.isColumn && (
              <IconButton icon="search" label={`Choose a generator for ${place}`} onClick={() => setPicking(block)} />
            )}
            <IconButton icon="up" label={`Move ${place} up`} idle={at === 0} onClick={() => move(at, at - 1)} />
            <IconButton
              icon="down"
              label={`Move ${place} down`}
              idle={at === blocks.length - 1}
              onClick={() => move(at, at + 1)}
            />
            <IconButton
              icon="close"
              label={`Delete ${place}`}
              onClick={() => change(blocks.toSpliced(at, 1), '.add')}
            />
          </span>
        </div>
        {faulty?.block === block && <Problem id="field-problem" fault={fault} />}
      </Fragment>
    );
  };

  return (
    <section class="card" aria-label="Columns" ref={card}>
      <header>
        <h2>Columns</h2>
        <small>An empty type or generator is inferred.</small>
        <span class="spacer" />
        <button type="button" class="add" onClick={add}>
          Add column
        </button>
      </header>
      <div class="grid">
        <div class="grid-row heading" aria-hidden="true">
          {PARTS.map((part) => (
            <span key={part}>{LABELS[part]}</span>
          ))}
        </div>
        {blocks.map(row)}
        {blocks.length === 0 && <p class="empty">Add a column, paste a format, or open a ready-made one.</p>}
      </div>
      <datalist id="types">
        {TYPES.map((type) => (
          <option key={type} value={type} />
        ))}
      </datalist>
      {picking && (
        <Picker
          column={picking.name}
          source={picking.source}
          generators={generators}
          onClose={() => setPicking(undefined)}
          onPick={(source) => {
            edit(picking, 'source', source);
            setPicking(undefined);
          }}
        />
      )}
    </section>
  );
}
