import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Previewed } from '../../app/service/shapes.ts';
import { Tabs } from '../parts/controls.tsx';
import { Problem, Warnings } from '../parts/notices.tsx';
import type { Answer } from '../use-answer.ts';
import { showValue } from '../words.ts';

function Rows({ columns, rows }: Previewed): VNode {
  return (
    <table aria-label="Rows">
      <thead>
        <tr>
          {columns.map(({ name, type }) => (
            <th key={name}>
              {name} <small>{type}</small>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            {row.map((value, at) => (
              <td key={at} class={value === null ? 'null' : undefined} title={showValue(value)}>
                {showValue(value)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface PreviewCardProps {
  answer: Answer<Previewed>;
  dialects: readonly string[];
  /** Further controls for its header. */
  children: ComponentChildren;
}

export function PreviewCard({ answer: { result, fault, pending }, dialects, children }: PreviewCardProps): VNode {
  const [tab, setTab] = useState('Rows');
  const [dialect, setDialect] = useState(dialects[0]);
  return (
    <section class="card" aria-label="Preview">
      <header>
        <h2>Preview</h2>
        <Tabs label="Preview of" names={['Rows', 'DDL']} chosen={tab} onChoose={setTab} />
        {tab === 'DDL' && <Tabs label="Dialect" names={dialects} chosen={dialect} onChoose={setDialect} />}
        <span class="spacer" />
        {children}
      </header>
      {!fault?.position && <Problem fault={fault} />}
      <Warnings warnings={result?.warnings} />
      <div class="scroll" aria-busy={pending} data-stale={fault !== undefined}>
        {!result && <p class="empty">The first rows appear here as you type.</p>}
        {result && tab === 'Rows' && <Rows {...result} />}
        {result && tab === 'DDL' && <pre>{result.ddlByDialect[dialect] ?? '-- The table exists already.'}</pre>}
      </div>
    </section>
  );
}
