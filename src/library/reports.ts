// Spelt out here, so that a change inside the engine cannot change what callers are promised.

/** A row by its columns' names. */
export type PlainRow = Record<string, unknown>;

interface Report {
  seed: string;
  /** Of all the tables. */
  rows: number;
  skipped: { name: string; reason: string }[];
  warnings: string[];
}

export interface FilledTable {
  name: string;
  /** The rows that the run added. */
  rows: number;
  created: boolean;
  seconds: number;
  /** Why it did not get all its rows. Only under `keepGoing`. */
  error?: { code: string; message: string; hint?: string };
}

export interface FillReport extends Report {
  /** With no password. */
  database: string;
  /** In the order in which they were filled. */
  tables: FilledTable[];
  seconds: number;
  /** No table has an error. */
  complete: boolean;
}

export interface PlannedTable {
  name: string;
  rows: number;
  /** It does not exist yet, or would be replaced. */
  create: boolean;
  /** `source` is spelt as in a format. It and `reason` are for people to read. */
  columns: { name: string; type: string; source: string; reason: string }[];
  /** Its first rows. */
  sample: PlainRow[];
}

export interface PlanReport extends Report {
  /** In the order in which they would be filled. */
  tables: PlannedTable[];
}
