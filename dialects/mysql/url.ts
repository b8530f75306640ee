import { readFileSync } from 'node:fs';
import type { ConnectionOptions, SslOptions } from 'mysql2';
import { isLocal } from '../live/address.ts';

const PREFERRED = /^prefer(?:red)?$/i;
/** The TLS modes of MySQL's own clients, and of PostgreSQL's. mysql2 would ignore them and connect in the clear. */
const TLS_MODES: [RegExp, SslOptions | undefined][] = [
  [/^disabled?$/i, undefined],
  [PREFERRED, { rejectUnauthorized: false }],
  [/^required?$/i, { rejectUnauthorized: false }],
  [/^verify[-_]ca$/i, { rejectUnauthorized: true }],
  [/^verify[-_](?:identity|full)$/i, { rejectUnauthorized: true, verifyIdentity: true }],
];

/** The options to try: a second set, without TLS, where the mode allows one. */
export function choicesOfUrl(text: string): ConnectionOptions[] {
  const url = new URL(text);
  const take = (...names: string[]): string | undefined => {
    const value = names.map((name) => url.searchParams.get(name)).find((found) => found !== null);
    for (const name of names) url.searchParams.delete(name);
    return value;
  };
  const [socketPath, authority] = [take('socket', 'socketPath'), take('ssl-ca', 'sslrootcert')];
  const mode = take('ssl-mode', 'sslmode', 'sslMode') ?? (authority ? 'VERIFY_CA' : 'DISABLED');
  const tls = TLS_MODES.find(([names]) => names.test(mode));
  if (!tls) throw new Error(`ssl-mode is ${mode}, not DISABLED, PREFERRED, REQUIRED, VERIFY_CA or VERIFY_IDENTITY`);
  // mysql2 takes only an object here.
  if (url.searchParams.get('ssl') === 'true') url.searchParams.set('ssl', '{}');
  // MySQL 8's login needs the server's key where there is no TLS. On this machine nobody stands between to swap it.
  if (isLocal({ host: url.hostname.replace(/[[\]]/g, '') }) && !url.searchParams.has('allowPublicKeyRetrieval')) {
    url.searchParams.set('allowPublicKeyRetrieval', 'true');
  }
  const plain = { uri: url.href, socketPath };
  if (!tls[1]) return [plain];
  const secure = { ...plain, ssl: { ...tls[1], ...(authority && { ca: readFileSync(authority) }) } };
  return PREFERRED.test(mode) ? [secure, plain] : [secure];
}
