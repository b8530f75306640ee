// A handle may not allow several statements in one text, so texts are split here.

/** A string, a quoted name, a comment, or any one character. A comment that the server runs counts as code. */
const TOKEN = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`|(\/\*(?!M?!).*?\*\/|(?:--(?=\s|$)|#)[^\n]*)|[^'"`/#;-]+|./gs;

export interface Statement {
  sql: string;
  /** In lower case, without its comments, strings and quoted names. */
  code: string;
}

export function splitStatements(text: string): Statement[] {
  const statements: Statement[] = [{ sql: '', code: '' }];
  for (const [token, comment] of text.matchAll(TOKEN)) {
    const current = statements[statements.length - 1];
    if (token === ';') {
      statements.push({ sql: '', code: '' });
    } else {
      current.sql += token;
      current.code += comment ? ' ' : /^['"`]/.test(token) ? ' ? ' : token.toLowerCase();
    }
  }
  return statements.map(({ sql, code }) => ({ sql, code: code.trim() })).filter(({ code }) => code !== '');
}

export function isQuery({ code }: Statement): boolean {
  return /^[\s(]*(?:select|with|values|table)\b/.test(code) && !/\binto\b/.test(code);
}

/** The server commits the open transaction before it runs one of these. */
export function commitsImplicitly({ code }: Statement): boolean {
  return /^(?:(?:create|drop)\b(?!\s+temporary\b)|(?:alter|rename|truncate|grant|revoke|lock|analyze|optimize)\b)/.test(
    code,
  );
}
