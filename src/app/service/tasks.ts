import { DIALECT_NAMES } from '../../../dialects/index.ts';
import { messageOf, SeederError } from '../../schema/errors.ts';
import { findByName } from '../../schema/table.ts';
import { catalogue } from '../catalogue.ts';
import { withDatabase } from '../database.ts';
import { exportersOf } from '../export.ts';
import { fill, type Progress } from '../fill.ts';
import { checkFormatName } from '../format-folder.ts';
import { createFormat, dropFormat, findFormats, listFormats } from '../formats.ts';
import { packageVersion } from '../package-root.ts';
import { type Preview, preview } from '../preview.ts';
import { neededDatabase, type ServiceContext } from './context.ts';
import { downloadTasks } from './download-tasks.ts';
import { refusal } from './fault.ts';
import { SERVICE_LIMITS } from './limits.ts';
import { plannedSchema } from './schema.ts';
import type { About, FillRequest, Format, ListedFormat, Previewed, PreviewRequest, RunRequest } from './shapes.ts';
import { checkRowCount, checkUntrusted, checkUntrustedFormat } from './untrusted.ts';

/** A task's line to whoever called it. */
export interface Caller {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

const UNNAMED = 'preview';

/** One dialect that cannot spell a format should not hide the others. */
function ddlByDialect({ ddl }: Preview): Record<string, string> {
  const entries = DIALECT_NAMES.map((dialect) => {
    try {
      return [dialect, ddl(dialect)];
    } catch (error) {
      if (error instanceof SeederError) return [dialect, `-- ${messageOf(error)}`];
      throw error;
    }
  });
  return Object.fromEntries(entries.filter(([, text]) => text !== undefined));
}

async function previewed({ workspace, database }: ServiceContext, request: PreviewRequest): Promise<Previewed> {
  const { name = UNNAMED, format, dialect, ...options } = request;
  if (format === undefined && request.name === undefined)
    throw new SeederError('usage', 'Give a format, or the name of a saved one.');
  checkUntrusted(workspace, { formats: format === undefined ? {} : { [name]: format }, params: options.params });
  const shown = await preview(workspace, name, format, { ...options, ...database });
  if (JSON.stringify(shown.rows).length > SERVICE_LIMITS.previewBytes)
    throw refusal('limit', 'These rows are too large for a preview.', 'Ask for fewer, or download them.');
  return {
    columns: shown.columns.map(({ name, type, label, reason }) => ({
      name,
      type: type.declared,
      source: label,
      reason,
    })),
    rows: shown.rows,
    ddl: shown.ddl(dialect) ?? null,
    ddlByDialect: ddlByDialect(shown),
    warnings: shown.warnings,
  };
}

function filled(context: ServiceContext, { yes = false, ...run }: FillRequest, { signal, onProgress }: Caller) {
  checkUntrusted(context.workspace, run);
  return fill(context.workspace, {
    ...run,
    ...neededDatabase(context),
    signal,
    onProgress(progress) {
      checkRowCount(progress.table, progress.total);
      onProgress(progress);
    },
    async confirm(question) {
      if (yes === true || (Array.isArray(yes) && yes.includes(question))) return true;
      throw refusal('question', question, 'Send the request again with "yes": true.');
    },
  });
}

/** All that the server asks of the processes that work for it. */
export function tasksOf(context: ServiceContext) {
  const { workspace, database } = context;
  return {
    about: async (): Promise<About> => ({
      version: packageVersion(),
      database: await withDatabase({ ...database, readOnly: true }, async (connection) => connection?.label),
      dialects: DIALECT_NAMES,
      exporters: exportersOf(workspace).map(({ name, description, inputs = {} }) => ({ name, description, inputs })),
    }),
    // A plugin's declarations may hold what cannot cross to another process.
    generators: (word?: string): unknown => JSON.parse(JSON.stringify(catalogue(workspace, word))),
    formats: (): ListedFormat[] => listFormats(workspace).map(({ file: _, ...entry }) => entry),
    read(name: string): Format {
      checkFormatName(name);
      const found = findFormats(workspace, name);
      const file = findByName(found, name);
      if (file) return { name: file.name, format: file.text() };
      throw new SeederError('not_found', `${name} is a set of formats: ${found.map((each) => each.name).join(', ')}.`);
    },
    async save({ name, format }: Format): Promise<Format> {
      checkUntrustedFormat(name, format);
      const { warnings } = await createFormat(workspace, name, format, { ...database, force: true });
      return { name, format, warnings };
    },
    drop(name: string): void {
      checkFormatName(name);
      dropFormat(workspace, name);
    },
    preview: (request: PreviewRequest) => previewed(context, request),
    schema: (request: RunRequest) => plannedSchema(context, request),
    checkFill(request: FillRequest): void {
      checkUntrusted(workspace, request);
      neededDatabase(context);
    },
    fill: (request: FillRequest, caller: Caller) => filled(context, request, caller),
    ...downloadTasks(context),
  };
}

export type Tasks = ReturnType<typeof tasksOf>;
