import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { BUILD_FOLDER } from '../app/package-root.ts';

const FILES = [
  ['/', 'index.html', 'text/html'],
  ['/page.js', 'page.js', 'text/javascript'],
  ['/page.css', 'page.css', 'text/css'],
  ['/icon.svg', 'icon.svg', 'image/svg+xml'],
];

export function addPage(server: FastifyInstance): void {
  for (const [url, file, type] of FILES) {
    server.get(url, async (_, reply) =>
      reply.type(`${type}; charset=utf-8`).send(await readFile(join(BUILD_FOLDER, 'web', file))),
    );
  }
}
