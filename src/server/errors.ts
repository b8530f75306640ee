import type { FastifyReply } from 'fastify';
import { faultOf } from '../app/service/fault.ts';
import { SERVICE_LIMITS } from '../app/service/limits.ts';
import type { Fault } from '../app/service/shapes.ts';
import { spellLimit } from '../format/limits.ts';

const STATUSES = new Map([
  ['usage', 400],
  ['format', 400],
  ['unauthorized', 401],
  ['forbidden', 403],
  ['not_found', 404],
  ['conflict', 409],
  ['no_database', 409],
  ['refused', 409],
  ['capacity', 422],
  ['constraint', 422],
  ['limit', 422],
  ['row', 422],
  ['busy', 429],
  ['connection', 502],
  ['database', 502],
  ['interrupted', 503],
]);

/** What Fastify refuses by itself, such as a body that is too large or is no JSON. */
function ownRefusal(error: unknown): [number, Fault] | undefined {
  if (!(error instanceof Error && 'statusCode' in error) || Number(error.statusCode) >= 500) return undefined;
  const status = Number(error.statusCode);
  if (status === 413)
    return [status, { code: 'limit', message: `A body has at most ${spellLimit(SERVICE_LIMITS.bodyBytes)} bytes.` }];
  return [status, { code: 'usage', message: status === 415 ? 'Send the body as application/json.' : error.message }];
}

export function sendError(error: unknown, reply: FastifyReply): FastifyReply {
  const fault = faultOf(error);
  const [status, body] = ownRefusal(error) ?? [STATUSES.get(fault.code) ?? 500, fault];
  if (status === 429) reply.header('retry-after', '1');
  return reply.removeHeader('content-disposition').code(status).type('application/json').send({ error: body });
}
