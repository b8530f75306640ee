import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { BUILD_FOLDER } from '../app/package-root.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** Each built file gets a route of its own, so no request ever names a path. */
export function addPage(server: FastifyInstance): void {
  const folder = join(BUILD_FOLDER, 'web');
  for (const file of readdirSync(folder)) {
    const content = readFileSync(join(folder, file));
    const type = `${TYPES[extname(file)]}; charset=utf-8`;
    server.get(file === 'index.html' ? '/' : `/assets/${file}`, (_, reply) => reply.type(type).send(content));
  }
}
