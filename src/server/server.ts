import { type AddressInfo, isIP } from 'node:net';
import Fastify, { type FastifyInstance } from 'fastify';
import { faultOf, refusal } from '../app/service/fault.ts';
import { SERVICE_LIMITS } from '../app/service/limits.ts';
import { openService, PATIENCE, type Service } from '../app/service/service.ts';
import type { About } from '../app/service/shapes.ts';
import { type ErrorCode, messageOf, SeederError } from '../schema/errors.ts';
import { type Access, checkAccess, guard } from './access.ts';
import { apiRoutes } from './api.ts';
import { sendError } from './errors.ts';
import { addPage } from './page.ts';
import { addRoutes } from './route.ts';

export interface ServerOptions extends Access {
  port: number;
  /** In seconds, for one preview or save. */
  timeLimit: number;
  warn(message: string): void;
}

export interface RunningServer {
  url: string;
  database?: string;
  close(): Promise<void>;
}

const HEADERS = {
  'content-security-policy': "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
};

/** A client that neither sends nor reads for this long gives up its place. */
const IDLE_MS = 300_000;

function buildServer(service: Service, about: About, access: Access): FastifyInstance {
  const server = Fastify({
    bodyLimit: SERVICE_LIMITS.bodyBytes,
    connectionTimeout: IDLE_MS,
    // A HEAD of a download would make every row, only to drop it.
    exposeHeadRoutes: false,
    forceCloseConnections: true,
    routerOptions: { maxParamLength: 2048 },
    frameworkErrors: (error, _, reply) => sendError(error, reply),
  });
  // A form on another site can send plain text with no preflight.
  server.removeContentTypeParser('text/plain');
  server.addHook('onRequest', async (_, reply) => void reply.headers(HEADERS));
  guard(server, access);
  server.setErrorHandler((error, _, reply) => sendError(error, reply));
  server.setNotFoundHandler(({ method }, reply) =>
    sendError(refusal('not_found', `There is no such ${method} route.`, 'See /api/openapi.json.'), reply),
  );
  addPage(server);
  addRoutes(server, apiRoutes(service, about));
  return server;
}

async function listen(server: FastifyInstance, { host, port }: ServerOptions): Promise<string> {
  try {
    await server.listen({ host, port });
  } catch (cause) {
    const isTaken = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new SeederError('refused', isTaken ? `Port ${port} is in use.` : `Cannot listen: ${messageOf(cause)}.`, {
      hint: isTaken ? 'Choose another with --port.' : 'Check --host and --port.',
      cause,
    });
  }
  return `http://${isIP(host) === 6 ? `[${host}]` : host}:${(server.server.address() as AddressInfo).port}`;
}

/** Fails at once if the plugins cannot be loaded or the database does not answer. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  checkAccess(options);
  const service = openService(options.timeLimit, options.warn);
  try {
    const about = await service.tasks.run('about', undefined, PATIENCE).catch((error: unknown) => {
      const { code, message, hint } = faultOf(error);
      throw new SeederError(code as ErrorCode, message, { hint });
    });
    const server = buildServer(service, about, options);
    const close = async (): Promise<void> => void (await Promise.all([server.close(), service.close()]));
    return { url: await listen(server, options), database: about.database, close };
  } catch (error) {
    await service.close();
    throw error;
  }
}
