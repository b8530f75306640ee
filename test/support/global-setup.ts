import { findServers, SERVERS_VARIABLE } from './servers.ts';

export default async function setup(): Promise<() => Promise<void>> {
  const { servers, stop } = await findServers();
  process.env[SERVERS_VARIABLE] = JSON.stringify(servers);
  return stop;
}
