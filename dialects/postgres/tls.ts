import type { ClientConfig } from 'pg';

const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'];
/** Unless it is asked for libpq's meanings, pg takes these for verify-full and prints a warning. */
const AMBIGUOUS = ['prefer', 'require', 'verify-ca'];

/**
 * The configurations to try: a second, without TLS, where the mode allows one. `sslmode` means what it does to psql,
 * or with `uselibpqcompat=false` what it does to pg 8.
 */
export function tlsChoices(config: ClientConfig): ClientConfig[] {
  if (config.connectionString === undefined) return [config];
  const [address, query = ''] = config.connectionString.split(/\?(.*)/s);
  const given = new URLSearchParams(query);
  const asked = given.get('sslmode') ?? (given.has('ssl') || 'ssl' in config ? undefined : process.env.PGSSLMODE);
  if (!asked) return [config];
  if (!MODES.includes(asked)) throw new Error(`sslmode is ${asked}, not one of ${MODES.join(', ')}`);
  const mode = asked === 'allow' ? 'prefer' : asked;
  if (!AMBIGUOUS.includes(mode)) return [config];
  // pg takes the last of a repeated parameter.
  const using = (sslmode: string): ClientConfig => ({
    ...config,
    password: config.password,
    connectionString: `${address}?${query}&uselibpqcompat=true&sslmode=${sslmode}`,
  });
  if (given.get('uselibpqcompat') === 'false') return [using('verify-full')];
  return mode === 'prefer' ? [using(mode), using('disable')] : [using(mode)];
}
