import type { Fault } from '../app/service/shapes.ts';

class ApiError extends Error {
  readonly fault: Fault;

  constructor(fault: Fault) {
    super(fault.message);
    this.fault = fault;
  }
}

export function faultOf(error: unknown): Fault {
  if (error instanceof ApiError) return error.fault;
  return { code: 'offline', message: 'The server does not answer.', hint: 'Is seeder serve still running?' };
}

async function send(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`/api/${path}`, init);
  if (!response.ok) throw new ApiError((await response.json()).error);
  return response;
}

export async function api<Result>(method: string, path: string, body?: object): Promise<Result> {
  const content = body && { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
  const response = await send(path, { method, ...content });
  return response.status === 204 ? (undefined as Result) : response.json();
}

export const formatPath = (name: string): string => `formats/${encodeURIComponent(name)}`;

/** The browser streams a link to disk but hides its errors, so the start of the answer is looked at first. */
export async function download(path: string): Promise<void> {
  await (await send(path)).body?.cancel();
  Object.assign(document.createElement('a'), { href: `/api/${path}`, download: '' }).click();
}
