import { messageOf, SeederError } from '../../src/schema/errors.ts';
import { redactUrl } from '../redact.ts';

/** Gives what `read` makes of a database's address, or says how to write one. */
export function fromAddress<T>(title: string, scheme: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new SeederError('usage', `The ${title} address cannot be used: ${redactUrl(messageOf(error))}`, {
      hint: `Write ${scheme}://user:password@host:port/database, with percent codes for @ : / ? # % in the password.`,
    });
  }
}

/** As pg and mysql2 say it. */
const NO_TLS = /does not support (?:SSL|secure) connection/;

/** The second choice, if there is one, is for a server that has no TLS. */
export function preferringTls<Choice, Client>(
  [first, plain]: Choice[],
  connect: (choice: Choice) => Promise<Client>,
): Promise<Client> {
  return connect(first).catch((error: unknown) => {
    if (plain === undefined || !NO_TLS.test(messageOf(error))) throw error;
    return connect(plain);
  });
}
