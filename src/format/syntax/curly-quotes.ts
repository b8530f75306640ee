const WORD = String.raw`[\p{L}\p{N}]`;
/** What is left as it is: a comment, a fixed value without quotes, and text in straight quotes. */
const KEPT = String.raw`--.*|#[ \t]*~(?![ \t]*(?:['"‘’‚“”„]|[eE]'))[^#@\n]*|(?<!${WORD})(?:[eE]?'[^']*'?|"[^"]*")|''|"[^"\n]*"?`;
const DOUBLED = String.raw`[‘’]{2}(?<word>[\p{L}\p{N}_]+)[‘’]{2}`;
/** A straight quote closes a curly one, unless it stands where a string would open. */
const CLOSING = String.raw`[‘’]|(?<![\s#,([~])'`;
/** A quote before a letter is an apostrophe. The closing quote is optional, so that no line is searched twice. */
const SINGLE = String.raw`(?<!${WORD})[‘’‚](?<text>(?:[^‘’'\n]|[‘’']{2}|[‘’](?=${WORD}))*)(?<textEnd>${CLOSING})?`;
const DOUBLE = String.raw`(?<!${WORD})[“”„](?<name>[^“”"\n]*)(?<nameEnd>[“”"])?`;
const PARTS = new RegExp([KEPT, DOUBLED, SINGLE, DOUBLE].join('|'), 'gu');

/** Undoes a word processor's quotes where they stand as quotes. The length stays, and so do apostrophes. */
export function straightenQuotes(source: string): string {
  if (!/[‘’‚“”„]/.test(source)) return source;
  return source.replace(PARTS, (whole: string, ...rest: unknown[]) => {
    const { word, text, textEnd, name, nameEnd } = rest.at(-1) as Record<string, string>;
    if (word) return `''${word}''`;
    if (textEnd) return `'${text.replace(/[‘’']{2}/g, "''")}'`;
    return nameEnd ? `"${name}"` : whole;
  });
}
