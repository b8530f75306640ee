import { SeederError } from '../schema/errors.ts';
import { LIMITS } from './limits.ts';

/** Bytes 80 to 9F. Node 20's own decoder reads them as Latin-1's control characters. */
const WINDOWS_1252 = '€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ';
const SAVE_AS_UTF8 = 'Save it as UTF-8 text.';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

const MARKS: [hex: string, Encoding][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
const NOT_TEXT: [hex: string, what: string][] = [
  ['504b0304', 'a workbook, a document or a zip archive'],
  ['d0cf11e0', 'an Excel or Word file'],
  ['1f8b', 'compressed with gzip'],
  ['7b5c727466', 'rich text (RTF)'],
  ['255044462d', 'a PDF'],
];

/** Without a mark, UTF-16 shows by the zero half of each ASCII character. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  for (const [at, byte] of sample.entries()) if (byte === 0) zeros[at % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) * 10 <= sample.length || Math.min(even, odd) * 4 > Math.max(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeStrictly(bytes: Buffer, encoding: Encoding): string | undefined {
  try {
    if (!encoding.startsWith('utf-32')) return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    let text = '';
    for (let at = 0; at < bytes.length; at += 4) {
      text += String.fromCodePoint(encoding === 'utf-32le' ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
    }
    return text;
  } catch {
    return undefined;
  }
}

function refusal(fileName: string, problem: string): SeederError {
  return new SeederError('file', `${fileName} ${problem}.`, { hint: SAVE_AS_UTF8 });
}

/** Any bytes can be read as Windows-1252, so refuse those that would come out as nonsense. */
function decodeWestern(bytes: Buffer, fileName: string): string {
  const raw = bytes.toString('latin1');
  const lineAt = (offset: number): number => raw.slice(0, offset).split('\n').length;
  const utf8 = raw.search(/[\xc2\xc3][\xa0-\xbf]|\xe2\x80[\x80-\xbf]/);
  if (utf8 >= 0)
    throw refusal(fileName, `is UTF-8 on line ${lineAt(utf8)}, but damaged or in another encoding elsewhere`);
  // Western words do not have four accented letters in a row, nor signs in their middle; other alphabets' do.
  const foreign = raw.search(
    /[\x81\x8d\x8f\x90\x9d]|[\xc0-\xff]{4}|[\x80-\x9f\xa1-\xff]{6}|[a-z][\x82-\x84\x86-\x89\xa5\xb1\xb3\xb9\xbf][a-z]/,
  );
  if (foreign >= 0) throw refusal(fileName, `is neither UTF-8 nor Windows-1252, to judge by line ${lineAt(foreign)}`);
  return raw.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

/** Text copied from a manual or a chat may bring its Markdown fence along. Every line keeps its number. */
function unfenced(text: string): string {
  const opening = /^(\s*)```\w*[ \t]*(?=\n)/.exec(text);
  const body = text.trimEnd();
  return opening && body.endsWith('\n```') ? opening[1] + body.slice(opening[0].length, -3) : text;
}

/** A text file as an editor or a spreadsheet saved it, without its byte-order mark and with `\n` line ends. */
export function decodeText(content: Uint8Array, fileName: string): string {
  if (content.length > LIMITS.fileBytes) {
    const message = `${fileName} is larger than ${LIMITS.fileBytes / 2 ** 20} MB.`;
    throw new SeederError('file', message, { hint: 'Use a part of it, or load it into a table and query that.' });
  }
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const start = bytes.toString('hex', 0, 5);
  const kind = NOT_TEXT.find(([hex]) => start.startsWith(hex))?.[1];
  if (kind) throw refusal(fileName, `is ${kind}, not plain text`);
  const encoding = MARKS.find(([hex]) => start.startsWith(hex))?.[1] ?? unmarkedUtf16(bytes);
  const binary = 'holds binary data, not text';
  if (!encoding && bytes.includes(0)) throw refusal(fileName, binary);
  const decoded = decodeStrictly(bytes, encoding ?? 'utf-8');
  if (encoding && decoded === undefined) throw refusal(fileName, `starts as ${encoding.toUpperCase()}, but is damaged`);
  const text = decoded ?? decodeWestern(bytes, fileName);
  if (text.includes('\0')) throw refusal(fileName, binary);
  // DOS tools end a file with Ctrl-Z.
  const whole = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return unfenced(whole.replace(/^\uFEFF+/, '').replace(/\r{1,2}\n|\r/g, '\n'));
}
