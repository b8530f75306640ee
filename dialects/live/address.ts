export interface Address {
  user?: string;
  /** A name, an IP address or a socket's path. */
  host: string;
  port: number;
  database?: string;
}

/** A URL without the password. `socketOption` is what the driver calls a socket's path. */
export function urlOf(scheme: string, { user = '', host, port, database = '' }: Address, socketOption: string): string {
  if (host.startsWith('/')) return `${scheme}://${user}@/${database}?${socketOption}=${host}`;
  return `${scheme}://${user}@${host.includes(':') ? `[${host}]` : host}:${port}/${database}`;
}

export function isLocal({ host }: Pick<Address, 'host'>): boolean {
  return /^(?:\/|localhost$|::1$|(?:::ffff:)?127(?:\.\d+){3}$)/i.test(host);
}
