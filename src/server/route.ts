import type { FastifyInstance, FastifyReply } from 'fastify';
import type { z } from 'zod';
import { refusal } from '../app/service/fault.ts';

/** One declaration serves the route, validates its requests and describes it. */
export interface Route<Body = unknown, Query = unknown> {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  url: string;
  id: string;
  summary: string;
  body?: z.ZodType<Body>;
  query?: z.ZodType<Query>;
  /** By default 200. */
  status?: number;
  gives?: z.ZodType | 'file';
  handle(request: { body: Body; query: Query; params: Record<string, string> }, reply: FastifyReply): unknown;
}

/** Gives the handler the types of the validated request. */
export function route<Body, Query>(declared: Route<Body, Query>): Route {
  return declared;
}

function validated(shape: z.ZodType | undefined, given: unknown, part: string): unknown {
  const result = shape?.safeParse(given ?? {});
  if (!result || result.success) return result?.data;
  const [{ path, message }] = result.error.issues;
  throw refusal('usage', `${path.length > 0 ? path.join('.') : part}: ${message}.`, 'See /api/openapi.json.');
}

export function addRoutes(server: FastifyInstance, routes: Route[]): void {
  for (const { method, url, body, query, status = 200, handle } of routes) {
    server.route<{ Params: Record<string, string> }>({
      method,
      url,
      handler: async (request, reply) =>
        handle(
          {
            body: validated(body, request.body, 'The body'),
            query: validated(query, request.query, 'The query'),
            params: request.params,
          },
          reply.code(status),
        ),
    });
  }
}
