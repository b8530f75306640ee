import { Readable } from 'node:stream';
import type { Row } from '../../src/schema/value.ts';
import type { Target } from '../dialect.ts';
import { fieldsOf } from '../live/tab-separated.ts';
import { overlapped } from '../live/waiting.ts';
import { conversionOf } from './conversions.ts';
import { encodeRows, takingText } from './encode-rows.ts';
import { errorNumberOf } from './errors.ts';
import { insert, insertStatements } from './insert.ts';
import { syntax } from './literals.ts';
import type { Server, Session } from './session.ts';
import type { Transactions } from './transactions.ts';

/** Small batches are gathered up to this, so that a statement's own cost does not show. */
const FILE_BYTES = 1024 * 1024;
const PACKET_BYTES = 64 * 1024;
/** The server, or a proxy before it, does not allow LOAD DATA LOCAL after all. */
const LOAD_REFUSALS = [1148, 1235, 3948, 4166];

/** What one LOAD DATA takes. Only the bytes are kept: rows that live this long would keep the collector busy. */
interface DataFile {
  rows: number;
  chunks: Buffer[];
}

class SuspectLoad extends Error {}

function loadStatement({ table, columns }: Target, server: Server): string {
  const sets: string[] = [];
  const fields = columns.map(({ name, type }, at) => {
    const conversion = conversionOf(type, server);
    if (!conversion) return syntax.quote(name);
    sets.push(`${syntax.quote(name)} = ${conversion.fromText(`@seeder_${at}`)}`);
    return `@seeder_${at}`;
  });
  return `LOAD DATA LOCAL INFILE 'seeder' INTO TABLE ${syntax.tableName(table)} CHARACTER SET utf8mb4
    (${fields})${sets.length > 0 ? ` SET ${sets}` : ''}`;
}

async function* filesOf({ columns }: Target, batches: AsyncIterable<Row[]>): AsyncGenerator<DataFile> {
  const encode = encodeRows(columns);
  let [file, bytes]: [DataFile, number] = [{ rows: 0, chunks: [] }, 0];
  for await (const rows of batches) {
    if (rows.length === 0) continue;
    const chunk = encode(rows);
    file.rows += rows.length;
    file.chunks.push(chunk);
    bytes += chunk.length;
    if (bytes < FILE_BYTES) continue;
    yield file;
    [file, bytes] = [{ rows: 0, chunks: [] }, 0];
  }
  if (bytes > 0) yield file;
}

/** mysql2 makes one packet of each chunk, whatever its size. */
function* packetsOf(chunks: Buffer[], most: number): Generator<Buffer> {
  for (const chunk of chunks) for (let at = 0; at < chunk.length; at += most) yield chunk.subarray(at, at + most);
}

async function loadFile(session: Session, target: Target, file: DataFile, sent: () => void): Promise<void> {
  const { server, client } = session;
  // An empty write is done when all before it have left.
  const flushed = (): void =>
    void setImmediate(() => (client.stream.writableLength > 0 ? client.stream.write('', sent) : sent()));
  const stream = (): Readable =>
    Readable.from(packetsOf(file.chunks, Math.min(PACKET_BYTES, server.maxStatement))).once('end', flushed);
  const { header } = await session.query(loadStatement(target, server), { written: [target.table], file: stream });
  if (Number(header?.affectedRows) !== file.rows || header?.warningStatus !== 0) throw new SuspectLoad();
}

/**
 * LOAD DATA LOCAL drops or cuts a bad row with only a warning, even in strict mode. So a file with any warning or a
 * wrong count is undone and sent again as INSERTs, which either store its rows whole or say what is wrong.
 */
async function store(db: Transactions, target: Target, file: DataFile, sent: () => void): Promise<void> {
  const { session } = db;
  try {
    if (session.server.takesFiles) return await db.savepoint(() => loadFile(session, target, file, sent));
  } catch (error) {
    if (LOAD_REFUSALS.includes(errorNumberOf(error))) session.server.takesFiles = false;
    else if (!(error instanceof SuspectLoad)) throw error;
  }
  await insert(session, { ...target, columns: takingText(target.columns) }, file.chunks.flatMap(fieldsOf));
}

async function* statementsOf(session: Session, target: Target, batches: AsyncIterable<Row[]>): AsyncGenerator<string> {
  for await (const rows of batches) yield* insertStatements(session, target, rows);
}

export function write(db: Transactions, target: Target, batches: AsyncIterable<Row[]>): Promise<void> {
  const { session } = db;
  const { table, columns } = target;
  // A load must be possible to undo, and a trigger may write to a table that cannot roll back.
  const undoable = db.canUndo && !table.nonTransactional && !table.triggers?.length;
  if (session.server.takesFiles && columns.length > 0 && undoable) {
    return overlapped(filesOf(target, batches), (file, sent) => store(db, target, file, sent));
  }
  return overlapped(statementsOf(session, target, batches), async (sql, sent) => {
    setImmediate(sent);
    await session.query(sql, { written: [table] });
  });
}
