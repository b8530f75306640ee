import { connectAsync, type MqttClient } from 'mqtt';
import { redactUrl } from '../../../dialects/redact.ts';
import { messageOf, SeederError } from '../../schema/errors.ts';

export interface BrokerOptions {
  /** By default the URL's path, or else the stream's name. */
  topic?: string;
  qos?: string;
  retain?: boolean;
  signal?: AbortSignal;
  onNotice?(message: string): void;
}

export interface Broker {
  /** With the topic, and no password. */
  label: string;
  /** Waits until the broker has them all, through any outage. After Ctrl-C it waits briefly, and gives how many it has. */
  publish(messages: string[]): Promise<number>;
  close(): Promise<void>;
}

const RETRY_MS = 500;
const CONNECT_TIMEOUT_MS = 10_000;
const GRACE_MS = 1000;
const LEVELS = [0, 1, 2] as const;

function addressOf(url: string): { server: string; path: string } {
  try {
    const parsed = new URL(url);
    if (parsed.hostname === '') throw new Error('it has no host');
    const path = decodeURIComponent(parsed.pathname.slice(1) + (/#.*/.exec(url)?.[0] ?? ''));
    return { server: Object.assign(parsed, { pathname: '', hash: '' }).href, path };
  } catch {
    throw new SeederError('usage', 'The broker is not given as a URL.', {
      hint: 'Write it as mqtt://user:password@host:1883/topic.',
    });
  }
}

/** Ends with the work, or a while after the signal is aborted. */
async function unlessAborted(work: Promise<unknown>, signal: AbortSignal | undefined, grace: number): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let giveUp = (): void => {};
  const aborted = new Promise((resolve) => {
    giveUp = () => {
      timer = setTimeout(resolve, grace);
    };
  });
  if (signal?.aborted) giveUp();
  signal?.addEventListener('abort', giveUp);
  try {
    await Promise.race([work, aborted]);
  } finally {
    signal?.removeEventListener('abort', giveUp);
    clearTimeout(timer);
  }
}

async function connectTo(server: string): Promise<MqttClient> {
  try {
    return await connectAsync(server, { reconnectPeriod: RETRY_MS, connectTimeout: CONNECT_TIMEOUT_MS }, false);
  } catch (cause) {
    const reason = messageOf(cause) || String(Reflect.get(Object(cause), 'code'));
    throw new SeederError('connection', `The broker at ${redactUrl(server)} cannot be used: ${reason}.`, {
      hint: 'Check that it runs, and the port, user and password in --to.',
    });
  }
}

/** A broker that is not there at the start is an error. One that goes away later is waited for. */
export async function openBroker(url: string, name: string, options: BrokerOptions): Promise<Broker> {
  const { qos: level = '1', retain, signal, onNotice } = options;
  const { server, path } = addressOf(url);
  const topic = options.topic ?? (path || name);
  if (!/^[^#+\0]+$/.test(topic))
    throw new SeederError('usage', `Nothing can be published to the topic "${topic}": it is empty, or has + or #.`);
  const qos = LEVELS.find((each) => String(each) === level);
  if (qos === undefined) throw new SeederError('usage', `--qos must be 0, 1 or 2, not ${level}.`);
  const client = await connectTo(server);
  // A broker that is still starting may turn clients away.
  client.options.reconnectOnConnackError = true;
  // Each failed attempt is an error, and the next follows by itself.
  client.on('error', () => {});
  client.on('offline', () => onNotice?.('The broker has gone. Rows wait until it is back.'));
  client.on('connect', () => onNotice?.('The broker is back.'));
  let unconfirmed = 0;
  return {
    label: `${topic} at ${redactUrl(server)}`,
    async publish(messages) {
      unconfirmed = messages.length;
      const send = async (message: string): Promise<void> => {
        // Only at QoS 0 can a message fail, with its connection, and there it may be lost.
        await client.publishAsync(topic, message, { qos, retain }).catch((cause: unknown) => {
          if (qos > 0) throw new SeederError('connection', `The broker refused a message: ${messageOf(cause)}.`);
        });
        unconfirmed--;
      };
      await unlessAborted(Promise.all(messages.map(send)), signal, client.connected ? GRACE_MS : 0);
      return messages.length - unconfirmed;
    },
    close: () => client.endAsync(unconfirmed > 0 || !client.connected),
  };
}
