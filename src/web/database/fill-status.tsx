import type { VNode } from 'preact';
import { Problem, Warnings } from '../parts/notices.tsx';
import { counted, spell } from '../words.ts';
import type { Filling } from './use-fill.ts';

export function FillStatus({ fill, cancel }: Filling): VNode | null {
  if (!fill) return null;
  const { id, status, progress, report, error } = fill;
  if (status === 'running') {
    return (
      <div class="notice toolbar">
        <progress
          aria-label="Progress of the fill"
          {...(progress && { value: progress.runRows, max: progress.runTotal })}
        />
        <span>
          {progress
            ? `${progress.table}: ${spell(progress.runRows)} of ${counted(progress.runTotal, 'row')} in all`
            : 'Planning…'}
        </span>
        <button type="button" disabled={!id} onClick={cancel}>
          Cancel the fill
        </button>
      </div>
    );
  }
  if (status === 'cancelled') return <output class="notice warning">Cancelled. Nothing was written.</output>;
  if (!report) return <Problem fault={error} />;
  const tables = counted(report.tables.filter(({ rows }) => rows > 0).length, 'table');
  return (
    <>
      <output class="notice success">{`Added ${counted(report.rows, 'row')} to ${tables} in ${report.seconds.toFixed(2)} s.`}</output>
      <Warnings warnings={report.warnings} />
    </>
  );
}
