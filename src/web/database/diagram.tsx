import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { PlannedTable } from '../../app/service/shapes.ts';
import { counted, spell } from '../words.ts';
import { BOX, layOut, linkPath } from './layout.ts';

interface DiagramProps {
  tables: PlannedTable[];
  chosen: string;
  onChoose(name: string): void;
}

const px = (length = 0): string => `${length}px`;

export function Diagram({ tables, chosen, onChoose }: DiagramProps): VNode {
  const layout = useMemo(() => layOut(tables), [tables]);
  const { places, width, height } = layout;
  const links = tables.flatMap(({ name, references }) =>
    references.map(({ parent, columns, guessed }) => {
      const [from, to] = [places.get(name), places.get(parent)];
      const title = `${name} (${columns.join(', ')}) refers to ${parent}${guessed ? ', by its name' : ''}`;
      const kind = `link${[name, parent].includes(chosen) ? ' near' : ''}${guessed ? ' guessed' : ''}`;
      return (
        from &&
        to && (
          <path key={title} class={kind} d={linkPath(layout, from, to)} marker-end="url(#arrow)">
            <title>{title}</title>
          </path>
        )
      );
    }),
  );
  return (
    <div class="diagram">
      <svg width={width} height={height} role="img" aria-label="References between the tables">
        <marker
          id="arrow"
          viewBox="0 0 8 8"
          refX="8"
          refY="4"
          markerWidth="8"
          markerHeight="8"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0 0l8 4-8 4z" />
        </marker>
        {links}
      </svg>
      {tables.map(({ name, create, storedRows, plannedRows }) => (
        <button
          type="button"
          key={name}
          title={name}
          class={create ? 'new' : undefined}
          style={{
            left: px(places.get(name)?.x),
            top: px(places.get(name)?.y),
            width: px(BOX.width),
            height: px(BOX.height),
          }}
          aria-pressed={name === chosen}
          onClick={() => onChoose(name)}
        >
          <strong>{name}</strong>{' '}
          <small>
            {create ? 'new table' : counted(storedRows, 'row')} {plannedRows > 0 && <b>+{spell(plannedRows)}</b>}
          </small>
        </button>
      ))}
    </div>
  );
}
