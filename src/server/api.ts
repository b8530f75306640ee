import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { PATIENCE, type Service } from '../app/service/service.ts';
import * as shapes from '../app/service/shapes.ts';
import { describeApi } from './openapi.ts';
import { type Route, route } from './route.ts';

/** RFC 6266: a plain name for old clients, and the real one percent-encoded. */
function attachment(fileName: string): string {
  const encoded = encodeURIComponent(fileName).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${fileName.replace(/[^\w .-]/g, '_')}"; filename*=UTF-8''${encoded}`;
}

async function download({ downloads }: Service, name: string, query: shapes.RowsQuery, reply: FastifyReply) {
  const { stream, fileName, mediaType } = await downloads.open(name, query);
  // The client may have left while the download was being planned.
  if (reply.raw.destroyed) stream.destroy();
  else reply.raw.once('close', () => stream.destroy());
  return reply.type(mediaType).header('content-disposition', attachment(fileName)).send(stream);
}

function formatRoutes(service: Service): Route[] {
  const { tasks } = service;
  const url = '/api/formats/:name';
  return [
    route({
      method: 'GET',
      url: '/api/formats',
      id: 'listFormats',
      summary: 'The saved and shipped formats',
      gives: z.array(shapes.ListedFormat),
      handle: () => tasks.run('formats', undefined),
    }),
    route({
      method: 'GET',
      url,
      id: 'getFormat',
      summary: "A format's text",
      gives: shapes.Format,
      handle: ({ params }) => tasks.run('read', params.name),
    }),
    route({
      method: 'PUT',
      url,
      id: 'saveFormat',
      summary: 'Checks a format and saves it, in place of any with that name',
      body: shapes.SaveRequest,
      gives: shapes.Format,
      handle: ({ params, body }) => tasks.run('save', { name: params.name, ...body }),
    }),
    route({
      method: 'DELETE',
      url,
      id: 'dropFormat',
      summary: 'Removes a saved format, never a table',
      status: 204,
      handle: ({ params }) => tasks.run('drop', params.name),
    }),
    route({
      method: 'GET',
      url: `${url}/rows`,
      id: 'downloadRows',
      summary: 'Streams what seeder export would write',
      query: shapes.RowsQuery,
      gives: 'file',
      handle: ({ params, query }, reply) => download(service, params.name, query, reply),
    }),
    route({
      method: 'POST',
      url: '/api/preview',
      id: 'preview',
      summary: "A format's first rows and its DDL",
      body: shapes.PreviewRequest,
      gives: shapes.Previewed,
      handle: ({ body }) => tasks.run('preview', body),
    }),
  ];
}

function databaseRoutes({ tasks, fills }: Service): Route[] {
  return [
    route({
      method: 'GET',
      url: '/api/schema',
      id: 'getSchema',
      summary: "The database's tables and the saved formats, with their plan",
      gives: shapes.Schema,
      handle: () => tasks.run('schema', { all: true }, PATIENCE),
    }),
    route({
      method: 'POST',
      url: '/api/schema',
      id: 'planFill',
      summary: 'The same, for a fill with these options. It writes nothing',
      body: shapes.RunRequest,
      gives: shapes.Schema,
      handle: ({ body }) => tasks.run('schema', body, PATIENCE),
    }),
    route({
      method: 'POST',
      url: '/api/fills',
      id: 'startFill',
      summary: 'Starts a fill',
      body: shapes.FillRequest,
      status: 202,
      gives: shapes.Fill,
      async handle({ body }, reply) {
        await tasks.run('checkFill', body);
        const fill = fills.start(body);
        reply.header('location', `/api/fills/${fill.id}`);
        return fill;
      },
    }),
    route({
      method: 'GET',
      url: '/api/fills/:id',
      id: 'getFill',
      summary: "A fill's progress, and at the end its report",
      gives: shapes.Fill,
      handle: ({ params }) => fills.get(params.id),
    }),
    route({
      method: 'DELETE',
      url: '/api/fills/:id',
      id: 'cancelFill',
      summary: 'Cancels a fill, and answers once it is rolled back',
      gives: shapes.Fill,
      handle: ({ params }) => fills.cancel(params.id),
    }),
  ];
}

export function apiRoutes(service: Service, about: shapes.About): Route[] {
  const routes: Route[] = [
    route({
      method: 'GET',
      url: '/api/about',
      id: 'about',
      summary: 'The version, the database, the dialects and the export formats',
      gives: shapes.About,
      handle: () => about,
    }),
    route({
      method: 'GET',
      url: '/api/generators',
      id: 'listGenerators',
      summary: 'The catalogue of generators and other plugins',
      query: z.strictObject({ search: z.string().optional().describe('A word of the name or the description.') }),
      gives: z.array(shapes.Plugin),
      handle: ({ query }) => service.tasks.run('generators', query.search),
    }),
    route({
      method: 'GET',
      url: '/api/openapi.json',
      id: 'describeApi',
      summary: 'This description',
      gives: z.looseObject({}),
      handle: () => describeApi(routes, about.version),
    }),
    ...formatRoutes(service),
    ...databaseRoutes(service),
  ];
  return routes;
}
