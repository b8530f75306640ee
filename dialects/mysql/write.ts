import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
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

/** One statement takes this much, which is kept until the server has accepted it. */
const FILE_BYTES = 4 * 1024 * 1024;
const PACKET_BYTES = 64 * 1024;
/** The server, or a proxy before it, does not allow LOAD DATA LOCAL after all. */
const LOAD_REFUSALS = [1148, 1235, 3948, 4166];

interface Chunk {
  rows: number;
  bytes: Buffer;
}

/** What one LOAD DATA takes. Its rows are made while it is sent, and only their bytes are kept. */
class DataFile {
  readonly chunks: Chunk[];
  /** What the rows' source threw. The server is told that the file has ended, and the load is then undone. */
  failure: { error: unknown } | undefined;
  private readonly source: AsyncIterator<Chunk>;
  /** The chunk that is being made. The server may end the load meanwhile. */
  private coming: Promise<Chunk | undefined> | undefined;
  private closed = false;

  constructor(first: Chunk, source: AsyncIterator<Chunk>) {
    this.chunks = [first];
    this.source = source;
  }

  private async take(): Promise<Chunk | undefined> {
    try {
      const { done, value } = await this.source.next();
      if (!done) this.chunks.push(value);
      return done ? undefined : value;
    } catch (error) {
      this.failure = { error };
      return undefined;
    }
  }

  /** mysql2 makes one packet of each piece, whatever its size. */
  async *packets(most: number): AsyncGenerator<Buffer> {
    let size = 0;
    for (let chunk: Chunk | undefined = this.chunks[0]; chunk; chunk = await this.coming) {
      for (let at = 0; at < chunk.bytes.length; at += most) yield chunk.bytes.subarray(at, at + most);
      size += chunk.bytes.length;
      if (size >= FILE_BYTES || this.closed) return;
      // The socket gets its turn before the thread is busy again.
      this.coming = nextTurn().then(() => this.take());
    }
  }

  /** Takes no more rows, and gives the number that it has. */
  async close(): Promise<number> {
    this.closed = true;
    await this.coming;
    if (this.failure) throw this.failure.error;
    return this.chunks.reduce((sum, { rows }) => sum + rows, 0);
  }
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

async function* chunksOf({ columns }: Target, batches: AsyncIterable<Row[]>): AsyncGenerator<Chunk> {
  const encode = encodeRows(columns);
  for await (const rows of batches) if (rows.length > 0) yield { rows: rows.length, bytes: encode(rows) };
}

async function loadFile(session: Session, target: Target, file: DataFile): Promise<void> {
  const { server } = session;
  const stream = (): Readable => Readable.from(file.packets(Math.min(PACKET_BYTES, server.maxStatement)));
  const { header } = await session.query(loadStatement(target, server), { written: [target.table], file: stream });
  if (Number(header?.affectedRows) !== (await file.close()) || header?.warningStatus !== 0) throw new SuspectLoad();
}

/**
 * LOAD DATA LOCAL drops or cuts a bad row with only a warning, even in strict mode. So a file with any warning or a
 * wrong count is undone and sent again as INSERTs, which either store its rows whole or say what is wrong.
 */
async function store(db: Transactions, target: Target, file: DataFile): Promise<void> {
  const { session } = db;
  try {
    if (session.server.takesFiles) return await db.savepoint(() => loadFile(session, target, file));
  } catch (error) {
    await file.close();
    if (LOAD_REFUSALS.includes(errorNumberOf(error))) session.server.takesFiles = false;
    else if (!(error instanceof SuspectLoad)) throw error;
  }
  await insert(
    session,
    { ...target, columns: takingText(target.columns) },
    file.chunks.flatMap(({ bytes }) => fieldsOf(bytes)),
  );
}

async function loadFiles(db: Transactions, target: Target, batches: AsyncIterable<Row[]>): Promise<void> {
  const chunks = chunksOf(target, batches);
  // Each file takes further chunks from the same source.
  for await (const first of chunks) await store(db, target, new DataFile(first, chunks));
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
    return loadFiles(db, target, batches);
  }
  return overlapped(statementsOf(session, target, batches), async (sql, sent) => {
    setImmediate(sent);
    await session.query(sql, { written: [table] });
  });
}
