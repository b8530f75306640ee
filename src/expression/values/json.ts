import { isJson } from '../../schema/value.ts';
import { compareExact, parseDecimal } from './decimal.ts';
import { Fault } from './fault.ts';

/** JSON whose numbers keep their digits and whose keys keep their order. */
export type JsonNode = null | boolean | string | { digits: string } | JsonNode[] | Map<string, JsonNode>;

/** A step into an object or, counted from the end if negative, into an array. */
export type JsonStep = string | number;

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}"]+/g;
const MAX_DEPTH = 500;

/** Nothing if the text is not JSON. */
export function parseJson(text: string): JsonNode | undefined {
  if (!isJson(text)) return undefined;
  const tokens = text.match(TOKEN) ?? [];
  let at = 0;
  const read = (depth: number): JsonNode => {
    if (depth > MAX_DEPTH) throw new Fault(`the JSON nests more than ${MAX_DEPTH} levels deep`);
    const token = tokens[at++];
    if (token !== '[' && token !== '{') return /^[-\d]/.test(token) ? { digits: token } : JSON.parse(token);
    const node = token === '[' ? ([] as JsonNode[]) : new Map<string, JsonNode>();
    while (tokens[at] !== ']' && tokens[at] !== '}') {
      if (Array.isArray(node)) node.push(read(depth + 1));
      else node.set(JSON.parse(tokens[at++]), read(depth + 1));
    }
    at++;
    return node;
  };
  return read(0);
}

export function isNumberNode(node: JsonNode | undefined): node is { digits: string } {
  return typeof node === 'object' && node !== null && 'digits' in node;
}

export function jsonKind(node: JsonNode): string {
  if (node === null || typeof node === 'boolean') return String(node);
  if (isNumberNode(node)) return /[.e]/i.test(node.digits) ? 'real' : 'integer';
  return typeof node === 'string' ? 'string' : Array.isArray(node) ? 'array' : 'object';
}

const byLengthThenBytes = ([a]: [string, JsonNode], [b]: [string, JsonNode]): number =>
  Buffer.byteLength(a) - Buffer.byteLength(b) || Buffer.compare(Buffer.from(a), Buffer.from(b));

/** `binary` is the form that jsonb keeps: keys in its order, and numbers without exponents. */
export function writeJson(node: JsonNode, spaced: boolean, binary = false): string {
  const gap = spaced ? ' ' : '';
  if (isNumberNode(node)) return (binary && parseDecimal(node.digits)) || node.digits;
  if (Array.isArray(node)) return `[${node.map((item) => writeJson(item, spaced, binary)).join(`,${gap}`)}]`;
  if (!(node instanceof Map)) return JSON.stringify(node);
  const entries = binary ? [...node].sort(byLengthThenBytes) : [...node];
  const members = entries.map(([key, item]) => `${JSON.stringify(key)}:${gap}${writeJson(item, spaced, binary)}`);
  return `{${members.join(`,${gap}`)}}`;
}

export function jsonEquals(a: JsonNode, b: JsonNode | undefined): boolean {
  if (isNumberNode(a)) return isNumberNode(b) && compareExact(a.digits, b.digits) === 0;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((x, at) => jsonEquals(x, b[at]));
  if (!(a instanceof Map)) return a === b;
  return b instanceof Map && a.size === b.size && [...a].every(([key, item]) => jsonEquals(item, b.get(key)));
}

/** An array holds a bare scalar only at the top, unless `anyDepth`. */
export function jsonContains(whole: JsonNode | undefined, part: JsonNode, anyDepth: boolean, top = true): boolean {
  const holds = (outer: JsonNode | undefined, inner: JsonNode): boolean => jsonContains(outer, inner, anyDepth, false);
  if (Array.isArray(whole)) {
    if (Array.isArray(part)) return part.every((inner) => whole.some((outer) => holds(outer, inner)));
    return (anyDepth || (top && !(part instanceof Map))) && whole.some((outer) => holds(outer, part));
  }
  if (!(whole instanceof Map)) return jsonEquals(part, whole);
  return part instanceof Map && [...part].every(([key, inner]) => holds(whole.get(key), inner));
}

export function follow(root: JsonNode | undefined, steps: JsonStep[]): JsonNode | undefined {
  let node = root;
  for (const step of steps) {
    if (typeof step === 'string') node = node instanceof Map ? node.get(step) : undefined;
    else node = Array.isArray(node) ? node.at(step) : undefined;
  }
  return node;
}

/** `$.a."b c"[0][#-1][last]`. Wildcards and filters are not read. */
export function parseJsonPath(path: string): JsonStep[] {
  const step = /\.(?:"([^"\\]*)"|([^.["*\s]+))|\[(?:(\d+)|#-(\d+)|(last)(?:\s*-\s*(\d+))?)\]/y;
  const steps: JsonStep[] = [];
  for (step.lastIndex = 1; path[0] !== '$' || step.lastIndex < path.length; ) {
    const match = path[0] === '$' && step.exec(path);
    if (!match) throw new Fault('it is not a plain JSON path such as $.key[0]');
    const [, quoted, key, index, fromEnd, last, beforeLast = 0] = match;
    steps.push(quoted ?? key ?? (last ? -1 - Number(beforeLast) : fromEnd ? -Number(fromEnd) : Number(index)));
  }
  return steps;
}
