import type { Plan } from '../plan/plan.ts';
import type { RowFault } from '../rows/context.ts';
import { showValue } from '../schema/convert.ts';
import { SeederError } from '../schema/errors.ts';
import { countFrom, type RunOptions } from './run-options.ts';

/** Counts the rows' errors that a run goes on past. */
export class RowFaults {
  private readonly seen = new Set<string>();
  private readonly limit: number;
  private readonly options: RunOptions;

  constructor(plan: Plan, options: RunOptions) {
    this.options = options;
    const { maxErrors = 0 } = options;
    const share = /^(\d+(?:\.\d+)?)%$/.exec(String(maxErrors));
    if (share && Number(share[1]) > 100)
      throw new SeederError('usage', `--max-errors can be at most 100%, not ${maxErrors}.`);
    const rows = plan.tables.reduce((sum, { wanted }) => sum + wanted, 0);
    this.limit = share ? Math.floor((rows * Number(share[1])) / 100) : countFrom(maxErrors, '--max-errors');
  }

  /** Nothing where the first error is to stop the run. */
  get listener(): ((fault: RowFault) => void) | undefined {
    return this.options.maxErrors === undefined && !this.options.onRowFault ? undefined : (fault) => this.note(fault);
  }

  private note(fault: RowFault): void {
    // A row is made again when the database refuses its batch.
    const address = [fault.table, fault.row, fault.column].join('\0');
    if (this.seen.has(address)) return;
    this.seen.add(address);
    this.options.onRowFault?.(fault);
    if (this.seen.size <= this.limit) return;
    const inputs = Object.entries(fault.inputs).map(([name, value]) => `${name} = ${showValue(value)}`);
    const place = `Row ${fault.row} of ${fault.table}, column ${fault.column} (${fault.source})`;
    const message = `${place}: ${fault.message}.${inputs.length > 0 ? ` Its inputs: ${inputs.join(', ')}.` : ''}`;
    throw new SeederError(
      'row',
      `${message} That is error ${this.seen.size}, and ${this.limit} ${this.limit === 1 ? 'is' : 'are'} allowed.`,
      {
        hint: 'Change the source, or raise --max-errors.',
      },
    );
  }

  warnings(): string[] {
    const { size } = this.seen;
    return size === 0
      ? []
      : [
          `${size} value${size === 1 ? '' : 's'} could not be computed. Each is NULL, or its row is left out where the column is NOT NULL.`,
        ];
  }
}
