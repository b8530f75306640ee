import type { Expression, NodeOf } from '../ast.ts';
import { call, string, stringOf } from './nodes.ts';
import { globAsRegex, likeAsGlob, regexAsGlobs } from './rewrites.ts';
import { cannotSay, isVerbatim, templated, type Writer } from './writer.ts';

type Match = NodeOf<'match'>;

const KEYWORDS = { like: 'LIKE', regex: '~', glob: 'GLOB', similar: 'SIMILAR TO' };
const NAMES = { like: 'this LIKE', regex: 'this regular expression', glob: 'this GLOB', similar: 'SIMILAR TO' };

function verbatim(w: Writer, e: Match): string {
  const keyword = e.ignoreCase ? (e.syntax === 'like' ? 'ILIKE' : '~*') : KEYWORDS[e.syntax];
  const mark = e.escape === undefined ? '' : ` ESCAPE ${w.value(string(e.escape))}`;
  if (e.ignoreCase === false && e.syntax === 'regex')
    return `regexp_like(${w.value(e.operand)}, ${w.value(e.pattern)}, 'c')`;
  const operand = e.ignoreCase === false ? `CAST(${w.value(e.operand)} AS bytea)` : w.value(e.operand);
  return `(${operand} ${keyword} ${w.value(e.pattern)}${mark})`;
}

function like(w: Writer, e: Match): string | undefined {
  const { likeIgnoresCase, likeEscape, templates } = w.rules;
  const ignoreCase = e.ignoreCase ?? { always: true, never: false, collation: undefined }[w.from.likeIgnoresCase];
  const mark = e.escape ?? w.from.likeEscape;
  const text = stringOf(e.pattern);
  if (ignoreCase === false && likeIgnoresCase === 'always' && text !== undefined && /\p{L}/u.test(text)) {
    return templated(w, 'glob', w.value(e.operand), w.value(string(likeAsGlob(text, mark))));
  }
  const folded = ignoreCase && likeIgnoresCase !== 'always';
  const side = (operand: Expression): string => w.value(folded && !templates.ilike ? call('lower', operand) : operand);
  const unused = text !== undefined && ![mark, likeEscape].some((char) => char !== '' && text.includes(char));
  const clause = mark === likeEscape || unused ? '' : ` ESCAPE ${w.value(string(mark))}`;
  return templated(w, folded && templates.ilike ? 'ilike' : 'like', side(e.operand), side(e.pattern) + clause);
}

function regex(w: Writer, e: Match): string | undefined {
  const exact = e.ignoreCase === false || w.from.regexIgnoresCase === 'never';
  const name = e.ignoreCase ? 'iregex' : exact && w.rules.templates.exact_regex ? 'exact_regex' : 'regex';
  const native = templated(w, name, w.value(e.operand), w.value(e.pattern));
  const source = stringOf(e.pattern);
  if (native || source === undefined || e.ignoreCase || !w.rules.templates.glob) return native;
  const globs = regexAsGlobs(e.operand, source);
  return globs && w.condition(globs);
}

function other(w: Writer, e: Match): string | undefined {
  const mark = e.escape === undefined ? '' : ` ESCAPE ${w.value(string(e.escape))}`;
  const native = templated(w, e.syntax, w.value(e.operand), w.value(e.pattern) + mark);
  const pattern = native || e.syntax !== 'glob' ? undefined : globAsRegex(e.pattern);
  return pattern ? regex(w, { ...e, syntax: 'regex', pattern, ignoreCase: false }) : native;
}

export function writeMatch(w: Writer, e: Match): string {
  if (isVerbatim(w)) return verbatim(w, e);
  const sql = e.syntax === 'like' ? like(w, e) : e.syntax === 'regex' ? regex(w, e) : other(w, e);
  if (sql === undefined) throw cannotSay(w, `${NAMES[e.syntax]}: ${w.value(e.pattern)}`);
  return sql;
}
