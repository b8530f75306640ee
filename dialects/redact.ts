// Up to the line's last "@", since a password that was not escaped may hold any character.
const URL_PASSWORD = /(:\/\/[^:/\s]*:).*@/g;
const NAMED_PASSWORD = /((?:password\d?|passwd|passphrase|pwd)\s*=\s*)(?:'(?:[^'\\]|\\.)*'|[^&\s]*)/gi;

/** Hides the passwords of the URLs and connection strings in a text. */
export function redactUrl(text: string): string {
  return text.replace(NAMED_PASSWORD, '$1***').replace(URL_PASSWORD, '$1***@');
}
