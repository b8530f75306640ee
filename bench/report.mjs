// Figures and verdicts as text.
import { arch, availableParallelism, cpus, release, totalmem, type } from 'node:os';
import { ENGINES } from './engines.mjs';

export const count = (rows) => rows.toLocaleString('en-US');
export const size = (megabytes) => `${megabytes.toFixed(0)} MB`;

/** The median, and the fastest and slowest run. */
export function time({ seconds, times = [] }) {
  const digits = seconds < 1 ? 3 : 2;
  const spread = [Math.min(...times), Math.max(...times)].map((one) => one.toFixed(digits)).join('–');
  return `${seconds.toFixed(digits)} s${times.length > 1 ? ` (${spread})` : ''}`;
}

const times = (ratio) => `${ratio.toFixed(2)}×`;
export const atMost = (ratio, limit) => ({ ratio: times(ratio), target: `at most ${limit}×`, met: ratio <= limit });
export const timesFaster = (ratio, limit) => ({
  ratio: times(ratio),
  target: `at least ${limit}× as fast`,
  met: ratio >= limit,
});
export const under = (value, limit, unit) => ({ target: `under ${limit} ${unit}`, met: value < limit });

const line = (cells) => `| ${cells.map((cell) => cell.replace(/\s+/g, ' ').replaceAll('|', '\\|')).join(' | ')} |`;

export function row({ name, work, measured = '', against = '', ratio = '', target = '', met, failed }) {
  return line([name, work, measured, against, ratio, target, failed ? 'failed' : met ? 'met' : 'missed']);
}

export function table(results) {
  const titles = ['Case', 'Work', 'seeder', 'Against', 'Ratio', 'Target', 'Result'];
  return [line(titles), line(titles.map(() => '---')), ...results.map(row)].join('\n');
}

export async function machine() {
  const versions = Object.values(ENGINES).map(async ({ title, client, address, versionSql }) => {
    const { stdout } = await client(address, versionSql).catch(() => ({ stdout: 'not reached' }));
    return `${title} ${/^[\d.]+/.exec(stdout)?.[0] ?? stdout}`;
  });
  const hardware = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${(totalmem() / 2 ** 30).toFixed(1)} GiB`;
  const software = [`${type()} ${release()} ${arch()}`, `Node ${process.versions.node}`];
  return `Machine: ${hardware}; ${[...software, ...(await Promise.all(versions))].join(', ')}.`;
}
