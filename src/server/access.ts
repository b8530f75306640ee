import { createHash, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { refusal } from '../app/service/fault.ts';
import { SeederError } from '../schema/errors.ts';

export interface Access {
  /** The address to listen on. */
  host: string;
  token?: string;
  /** Further names by which the server may be reached. */
  allowedHosts: string[];
}

const COOKIE = 'seeder_token';

function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIP(host) === 4 && host.startsWith('127.'));
}

export function checkAccess({ host, token, allowedHosts }: Access): void {
  if (token || (isLoopback(host) && allowedHosts.length === 0)) return;
  const option = isLoopback(host) ? '--allow-host' : `--host ${host}`;
  throw new SeederError('usage', `${option} lets other machines in, so it needs a token.`, {
    hint: 'Set SEEDER_TOKEN, or give --token.',
  });
}

/** A name that is not ours is how a web site would reach this server, by pointing its DNS here. */
function checkHost({ headers }: FastifyRequest, { host, allowedHosts }: Access): void {
  const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/i.exec(headers.host ?? '') ?? [];
  const name = (bracketed ?? plain ?? '').toLowerCase();
  const isNamed = [host, ...allowedHosts].some((own) => own.toLowerCase() === name);
  if (isNamed || isLoopback(name) || (!isLoopback(host) && isIP(name) !== 0)) return;
  throw refusal('forbidden', 'The server does not answer to this host name.', 'Start it with --allow-host NAME.');
}

function checkOrigin({ headers, routeOptions }: FastifyRequest): void {
  const { origin, host, 'sec-fetch-site': site } = headers;
  const isForeign = origin !== undefined && ![`http://${host}`, `https://${host}`].includes(origin);
  // Another site may link to the page. Browsers send no Origin with its images and links.
  const isEmbedded = (site === 'cross-site' || site === 'same-site') && routeOptions.url !== '/';
  if (isForeign || isEmbedded) throw refusal('forbidden', 'Requests from other sites are refused.');
}

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();
const isSame = (given: string | undefined, secret: string): boolean =>
  given !== undefined && timingSafeEqual(digestOf(given), digestOf(secret));

export function guard(server: FastifyInstance, access: Access): void {
  const { token } = access;
  server.addHook<{ Querystring: { token?: unknown } }>('onRequest', async (request, reply) => {
    checkHost(request, access);
    checkOrigin(request);
    if (!token) return;
    const pass = digestOf(token).toString('hex');
    // A browser shows the token once, and gets a cookie, so that the token leaves the address bar.
    const shown = request.routeOptions.url === '/' ? request.query.token : undefined;
    if (typeof shown === 'string' && isSame(shown, token))
      return reply.header('set-cookie', `${COOKIE}=${pass}; HttpOnly; SameSite=Lax; Path=/`).redirect('/', 303);
    const { authorization = '', cookie = '' } = request.headers;
    if (isSame(/^Bearer (.+)$/i.exec(authorization)?.[1], token)) return;
    if (isSame(new RegExp(`(?:^|; )${COOKIE}=(\\w+)`).exec(cookie)?.[1], pass)) return;
    reply.header('www-authenticate', 'Bearer');
    throw refusal(
      'unauthorized',
      'The server needs its token.',
      'Send Authorization: Bearer TOKEN, or open /?token=TOKEN.',
    );
  });
}
