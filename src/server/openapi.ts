import { z } from 'zod';
import { Fault } from '../app/service/shapes.ts';
import type { Route } from './route.ts';

function schemaOf(shape: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema: _, ...schema } = z.toJSONSchema(shape, { io: 'input' });
  return schema;
}

const asJson = (shape: z.ZodType): object => ({ 'application/json': { schema: schemaOf(shape) } });

function parametersOf({ url, query }: Route): object[] {
  const inPath = [...url.matchAll(/:(\w+)/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const inQuery = Object.entries((query && schemaOf(query).properties) ?? {});
  return [...inPath, ...inQuery.map(([name, schema]) => ({ name, in: 'query', schema }))];
}

function operationOf(route: Route): object {
  const { id, summary, body, status = 200, gives } = route;
  return {
    operationId: id,
    summary,
    parameters: parametersOf(route),
    requestBody: body && { required: true, content: asJson(body) },
    responses: {
      [status]: { description: 'Done', content: gives === 'file' ? { '*/*': {} } : gives && asJson(gives) },
      default: { $ref: '#/components/responses/Error' },
    },
  };
}

export function describeApi(routes: Route[], version: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    const path = route.url.replace(/:(\w+)/g, '{$1}');
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operationOf(route) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'seeder', version },
    paths,
    security: [{}, { token: [] }],
    components: {
      responses: { Error: { description: 'What went wrong', content: asJson(z.object({ error: Fault })) } },
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
  };
}
