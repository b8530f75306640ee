import type { VNode } from 'preact';
import type { Reference } from '../../app/service/shapes.ts';
import { counted, spell } from '../words.ts';

/** Small counts get a bar each. Past them the ranges double, since a few parents may have very many children. */
const SINGLE_BARS = 8;

function barsOf(fanOut: NonNullable<Reference['fanOut']>): { label: string; parents: number }[] {
  const most = fanOut.at(-1)?.children ?? 0;
  const bars = [];
  for (let from = 0; from <= most; ) {
    const to = from < SINGLE_BARS ? from : 2 * from - 1;
    const inside = fanOut.filter(({ children }) => children >= from && children <= to);
    const label = from === to ? spell(from) : `${spell(from)}–${spell(to)}`;
    bars.push({ label, parents: inside.reduce((sum, { parents }) => sum + parents, 0) });
    from = to + 1;
  }
  return bars;
}

export function FanOutChart({ table, reference }: { table: string; reference: Reference }): VNode | null {
  const { fanOut, parent, columns } = reference;
  if (!fanOut?.length) return null;
  const bars = barsOf(fanOut);
  const tallest = Math.max(...bars.map(({ parents }) => parents));
  return (
    <figure class="chart">
      <figcaption>
        <strong>
          {table} per row of {parent}
        </strong>{' '}
        <small>by {columns.join(', ')}; each bar counts parents</small>
      </figcaption>
      <ol>
        {bars.map(({ label, parents }) => (
          <li key={label} title={`${counted(parents, 'parent')} with ${label}`}>
            <small>{parents > 0 && spell(parents)}</small>
            <span class="bar" style={{ height: `${(parents / tallest) * 72}px` }} />
            <span>{label}</span>
          </li>
        ))}
      </ol>
    </figure>
  );
}
