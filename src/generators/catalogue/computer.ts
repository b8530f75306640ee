import { DIGITS, HEX, LOWER, UPPER } from '../characters.ts';
import type { GeneratorContext, GeneratorPlugin } from '../contract.ts';
import { fieldsOf, like, listGenerator, noise, recordReader, templateGenerator } from '../makers.ts';
import { rangeGenerator } from '../measures.ts';
import { ADJECTIVES, NOUNS } from '../people/vocabulary.ts';
import { roomIn, type TextForm, textGenerator } from '../text-forms.ts';

const FILE_TYPES = `pdf;application/pdf*5|jpg;image/jpeg*5|png;image/png*4|csv;text/csv*2|txt;text/plain*2
json;application/json|xml;application/xml|html;text/html|md;text/markdown|zip;application/zip|gz;application/gzip
gif;image/gif|svg;image/svg+xml|webp;image/webp|mp3;audio/mpeg|mp4;video/mp4|doc;application/msword
xls;application/vnd.ms-excel`;
const FOLDERS = '/[srv,var/lib,opt,mnt/data]/[app,files,media,shared]/[archive,exports,reports,uploads]/';
const WEBKIT = 'AppleWebKit/537.36 (KHTML, like Gecko) Chrome/1[2,3]#.0.0.0';
const USER_AGENTS = `Mozilla/5.0 (Windows NT 10.0; Win64; x64) ${WEBKIT} Safari/537.36*5
Mozilla/5.0 (Linux; Android 10; K) ${WEBKIT} Mobile Safari/537.36*5
Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) ${WEBKIT} Safari/537.36*2
Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.5 Mobile/15E148 Safari/604.1*3
Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0`;
const TOKEN_LENGTH = 40;

const fileField = fieldsOf('file', FILE_TYPES);

function fileNames(context: GeneratorContext): TextForm[] {
  const type = recordReader(context, 'file', FILE_TYPES);
  const stream = context.entity('file name');
  const named =
    (isLong: boolean): TextForm =>
    (draw) => {
      const random = stream.seek(draw.index, draw.attempt);
      const noun = random.pick(NOUNS);
      return `${isLong ? `${random.pick(ADJECTIVES)}-${noun}-${random.int(1, 99)}` : noun}.${type(draw, 0)[0]}`;
    };
  return [named(true), named(false)];
}

function paths(context: GeneratorContext): TextForm[] {
  const [folder, [long, short]] = [like(FOLDERS), fileNames(context)];
  return [(draw) => folder(draw) + long(draw), (draw) => `/srv/${short(draw)}`, (draw) => `/${short(draw)}`];
}

function digest(name: string, algorithm: string, length: number): GeneratorPlugin {
  return textGenerator(name, `Hexadecimal digits shaped like an ${algorithm} digest`, () => {
    const digits = noise(HEX, length);
    return ({ random }) => digits(random);
  });
}

function token({ column }: GeneratorContext): TextForm {
  const length = Math.max(Math.min(TOKEN_LENGTH, roomIn(column)), column.allowed.length?.min ?? 0);
  const text = noise(UPPER + LOWER + DIGITS, length);
  return ({ random }) => text(random);
}

function passwordHash(context: GeneratorContext): TextForm[] {
  const alphabet = `./${UPPER}${LOWER}${DIGITS}`;
  const [salt, hash] = [noise(alphabet, 21), noise(alphabet, 30)];
  // The last character of each part holds spare bits, which bcrypt leaves at zero.
  return [({ random }) => `$2b$10$${salt(random)}e${hash(random)}S`, token(context)];
}

export const computerGenerators: GeneratorPlugin[] = [
  textGenerator('computer.fileName', "The file's name", fileNames),
  textGenerator('computer.path', "The file's absolute path", paths),
  templateGenerator('computer.imageName', 'The name of an image file', [
    '[IMG_,DSC_,photo-,image-]!###.[jpg,jpg,png]',
    '!##.jpg',
  ]),
  templateGenerator(
    'computer.imagePath',
    'The path of an image file',
    '/[images,uploads,media]/202[3,4,5]/!####.[jpg,jpg,png]',
  ),
  fileField('computer.extension', "The file's extension", 0),
  fileField('computer.mimeType', "The file's media type", 1),
  rangeGenerator('computer.fileSize', 'The size of a file in bytes', [100, 50_000_000], 240_000),
  listGenerator('computer.mountPoint', 'A mount point', '/*4|/boot|/home*2|/var*2|/tmp|/opt|/srv|/data*2|/mnt/backup'),
  digest('computer.md5', 'MD5', 32),
  digest('computer.sha1', 'SHA-1', 40),
  digest('computer.sha256', 'SHA-256', 64),
  textGenerator('computer.passwordHash', 'Text shaped like a bcrypt hash, of no known password', passwordHash),
  textGenerator('computer.token', 'Forty letters and digits, or as many as the column takes', token),
  templateGenerator('computer.semver', 'A semantic version', [
    '[0,1,1,1,2,2,3,4,5].[0,1,2,3,4,5,6,7,8,9,10,11,12,14,18].#',
    '#.#.#',
  ]),
  templateGenerator('computer.userAgent', "A browser's user agent", [USER_AGENTS, '[Chrome,Firefox,Edge]/1[2,3]#.0']),
  listGenerator('computer.browser', 'A web browser', 'Chrome*12|Safari*4|Edge*2|Firefox*2|Opera'),
  templateGenerator('computer.serverName', 'The name of a server', [
    '[web,api,db,cache,queue,mail,search,worker]-[prod,prod,stage,dev]-[eu,us,ap]-##',
    '[web,api,db]##',
  ]),
  listGenerator(
    'computer.operatingSystem',
    'An operating system',
    'Windows 11*4|Windows 10*2|Windows Server|macOS*3|Ubuntu*2|Debian|Fedora|Alpine|FreeBSD|Android*4|iOS*3',
    ['computer.osFlavor'],
  ),
  templateGenerator('computer.error', 'An error message', [
    `Connection to the [database,cache,mail server,payment service] [timed out,was refused,was reset]
[Account,Order,File,Invoice,Session] !#### [was not found,is locked,has expired]
Request failed with status [400,401,403,404,429,500,502,503]|[Permission denied,Disk quota exceeded,Out of memory]`,
    '[Timeout,Not found,Denied]',
  ]),
  listGenerator('computer.logLevel', 'The level of a log line', 'INFO*12|DEBUG*5|WARN*2|ERROR'),
  listGenerator('computer.architecture', "A processor's architecture", 'x86_64*6|arm64*4|armv7|riscv64'),
  listGenerator(
    'computer.programmingLanguage',
    'A programming language',
    'Python*3|JavaScript*3|TypeScript*3|Java*2|C#*2|C++|C|Go|Rust|PHP|Ruby|Kotlin|Swift|SQL',
  ),
  templateGenerator(
    'computer.gitBranch',
    'The name of a branch',
    '[feature,feature,fix,chore]/!##-[login,search,billing,export,cache,upload,settings]',
  ),
  rangeGenerator('computer.port', 'A port that needs no privilege', [1024, 49_151]),
];
