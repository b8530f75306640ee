const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** The characters that XML 1.0 cannot hold, even as references. */
export const NOT_XML = /[^\t\n\r -\ufffd\u{10000}-\u{10ffff}]/gu;

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

export function characterReference(char: string): string {
  return ENTITIES[char] ?? `&#${char.charCodeAt(0)};`;
}

/** For content and attributes alike. A parser would change a bare tab or line break. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, characterReference);
}

/** `_x0020_`, as both SQL/XML and Office Open XML spell a character that cannot stand for itself. */
export function codeEscape(char: string): string {
  return `_x${char.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}_`;
}
