// Up to the line's last "@", since a password that was not escaped may hold any character. The colon of
// user@host:port/ starts no password.
const URL_PASSWORD = /(:\/\/(?![^:/\s]*@(?:\[[\da-f:.]+\]|[^:/\s]*):\d+\/)[^:/\s]*:).*@/gi;
const NAMED_PASSWORD = /((?:password\d?|passwd|passphrase|pwd)\s*=\s*)(?:'(?:[^'\\]|\\.)*'|[^&\s]*)/gi;

/** Hides the passwords of the URLs and connection strings in a text. */
export function redactUrl(text: string): string {
  return text.replace(NAMED_PASSWORD, '$1***').replace(URL_PASSWORD, '$1***@');
}
