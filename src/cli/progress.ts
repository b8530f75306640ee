import type { Progress } from '../app/fill.ts';
import { spellNumber } from '../schema/wording.ts';
import { shortened } from './grid.ts';
import type { Terminal } from './terminal.ts';

export interface ProgressBar {
  update(progress: Progress): void;
  stop(): void;
}

function spellTime(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Nothing unless stderr is a terminal. */
export async function progressBar(terminal: Terminal): Promise<ProgressBar | undefined> {
  if (!process.stderr.isTTY || terminal.quiet) return undefined;
  const { SingleBar } = (await import('cli-progress')).default;
  const format = '{bar} {table}  {rows} rows  {rate}/s  {left} left';
  const bar = new SingleBar({
    format,
    barsize: 20,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    linewrap: true,
    gracefulExit: false,
  });
  let started: number | undefined;
  let shown = false;
  const stop = (): void => {
    if (shown) bar.stop();
    shown = false;
  };
  terminal.beforeMessage = stop;
  return {
    stop,
    update({ table, rows, total, runRows, runTotal }) {
      started ??= performance.now();
      const rate = runRows / Math.max(0.05, (performance.now() - started) / 1000);
      const payload = {
        table: shortened(table, 24),
        rows: `${spellNumber(rows)}/${spellNumber(total)}`,
        rate: spellNumber(rate),
        left: spellTime((runTotal - runRows) / Math.max(1, rate)),
      };
      if (shown) bar.update(runRows, payload);
      else bar.start(runTotal, runRows, payload);
      shown = true;
    },
  };
}
