import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Plugin, RunInput, Schema } from '../../app/service/shapes.ts';
import { Choice, Field } from '../parts/controls.tsx';
import { useQuestion } from '../parts/dialog.tsx';
import { Problem, Warnings } from '../parts/notices.tsx';
import { useAnswer } from '../use-answer.ts';
import { counted } from '../words.ts';
import { Diagram } from './diagram.tsx';
import { FanOutChart } from './fan-out-chart.tsx';
import { FillStatus } from './fill-status.tsx';
import { formatOf, type Override } from './overrides.ts';
import { TableCard } from './table-card.tsx';
import { useFill } from './use-fill.ts';

const MODES: Record<string, RunInput> = {
  'leave alone': {},
  'add to': { append: true },
  'empty first': { clear: true },
};

function overriding(overrides: Map<string, Override>): RunInput {
  const entries = [...overrides];
  const changed = entries.filter(([, { sources }]) => Object.keys(sources).length > 0);
  return {
    rowsByTable: Object.fromEntries(entries.flatMap(([name, { rows }]) => (rows ? [[name, rows]] : []))),
    formats: Object.fromEntries(changed.map(([name, override]) => [name, formatOf(override)])),
  };
}

export function DatabaseView({ shown, generators }: { shown: boolean; generators: Plugin[] }): VNode {
  const [rows, setRows] = useState('');
  const [seed, setSeed] = useState('');
  const [mode, setMode] = useState('leave alone');
  const [overrides, setOverrides] = useState(new Map<string, Override>());
  const [chosen, setChosen] = useState<string>();
  const [round, setRound] = useState(0);
  const [ask, question] = useQuestion();
  const filling = useFill(ask);
  const run: RunInput = {
    all: true,
    rows: rows || undefined,
    seed: seed || undefined,
    ...MODES[mode],
    ...overriding(overrides),
  };
  const { result, fault, pending } = useAnswer<Schema>('schema', shown ? run : undefined, round);
  const tables = result?.tables ?? [];
  const table =
    tables.find(({ name }) => name === chosen) ??
    tables.find(({ references }) => references.length > 0) ??
    tables.at(0);
  const planned = tables.reduce((sum, { plannedRows }) => sum + plannedRows, 0);
  const replan = (): void => setRound((earlier) => earlier + 1);
  return (
    <>
      <div class="toolbar">
        <Field label="Rows per table" value={rows} placeholder="100" onChange={setRows} />
        <Field label="Seed" value={seed} size={5} placeholder="1" onChange={setSeed} />
        <Choice label="Tables with rows" value={mode} options={Object.keys(MODES)} onChange={setMode} />
        <span class="spacer" />
        <small>{pending ? 'Planning…' : !fault && `${counted(planned, 'row')} planned`}</small>
        {overrides.size > 0 && (
          <button type="button" onClick={() => setOverrides(new Map())}>
            Reset changes
          </button>
        )}
        <button type="button" onClick={replan}>
          Refresh
        </button>
        <button
          type="button"
          class="primary"
          disabled={pending || fault !== undefined || planned === 0 || filling.fill?.status === 'running'}
          onClick={() => filling.start(run).then(replan)}
        >
          Fill
        </button>
      </div>
      <FillStatus {...filling} />
      <Problem fault={fault} />
      <Warnings warnings={result?.warnings} />
      {result && !table && <p class="card empty">The database has no tables. Save a format, and it appears here.</p>}
      {table && (
        <div class="split even" aria-busy={pending}>
          <section class="card" aria-label="Tables">
            <header>
              <h2>Tables</h2>
              <small>Arrows point at parents.</small>
              <span class="spacer" />
              <Choice
                label="Show"
                value={table.name}
                options={tables.map(({ name }) => name).sort()}
                onChange={setChosen}
              />
            </header>
            <Diagram tables={tables} chosen={table.name} onChoose={setChosen} />
          </section>
          <div class="view">
            <TableCard
              table={table}
              override={overrides.get(table.name)}
              generators={generators}
              onChange={(override) => {
                setChosen(table.name);
                setOverrides(new Map(overrides).set(table.name, override));
              }}
            />
            {table.references.some(({ fanOut }) => fanOut?.length) && (
              <section class="card" aria-label="Children per parent">
                <header>
                  <h2>Children per parent</h2>
                  <small>{table.plannedRows > 0 ? 'Of the planned rows' : 'Of the stored rows'}</small>
                </header>
                {table.references.map((reference) => (
                  <FanOutChart key={reference.columns.join()} table={table.name} reference={reference} />
                ))}
              </section>
            )}
          </div>
        </div>
      )}
      {question}
    </>
  );
}
