// Functions that find or replace the matches of a regular expression.
import { compileSearch, type Match } from '../../pattern/search.ts';
import { toPattern } from '../../pattern/translate.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import { ignoresCase } from '../evaluate/collation.ts';
import {
  type Builder,
  define,
  type Operand,
  prepared,
  type Site,
  UnsupportedExpression,
  wordOf,
} from '../evaluate/operation.ts';
import { arrayType, INTEGER, TEXT } from '../evaluate/types.ts';
import { charactersOf, checkLength } from '../values/text.ts';

type Finder = (text: string, pattern: string) => Iterable<Match>;

function flagsOf(arg: Operand | undefined, site: Site): string {
  const flags = arg ? wordOf(arg, site) : '';
  if (/^[gic]*$/.test(flags)) return flags;
  throw new UnsupportedExpression(`${site.name} takes the flags g, i and c, not ${flags}.`);
}

function finderOf([text, pattern]: Operand[], { rules }: Site, flags = ''): Finder {
  const caseless = (rules.regexIgnoresCase === 'collation' || !rules.looseTypes) && ignoresCase([text, pattern], rules);
  const options = { ignoreCase: flags.includes('i') || (caseless && !flags.includes('c')), dotAll: rules.posixRegex };
  const search = prepared(pattern, (source) => compileSearch(toPattern('regex', source, options), rules.posixRegex));
  return (subject, source) => search(source)(subject);
}

const replace = define('text text text text?', TEXT, (site, args) => {
  const flags = flagsOf(args[3], site);
  const find = finderOf(args, site, flags);
  const all = site.rules.replacesAllMatches || flags.includes('g');
  return (text: string, pattern: string, template: string) => {
    let [result, at] = ['', 0];
    for (const { start, end, groups } of find(text, pattern)) {
      const fill = (_: string, code: string): string => (code === '\\' ? code : (groups[Number(code) || 0] ?? ''));
      result += text.slice(at, start) + template.replace(/\\([\d&\\])/g, fill);
      checkLength(result.length);
      at = end;
      if (!all) break;
    }
    return result + text.slice(at);
  };
});

function onFirst(type: ColumnType, read: (match: Match | undefined, text: string, site: Site) => Value): Builder {
  return define('text text', type, (site, args) => {
    const find = finderOf(args, site);
    return (text: string, pattern: string) => {
      const [match] = find(text, pattern);
      return read(match, text, site);
    };
  });
}

/** `substring(text from pattern)`: the first group, or else the whole match. */
export const substringByPattern = onFirst(TEXT, (match) => match?.groups.slice(0, 2).at(-1) ?? null);

export const regexFunctions: Record<string, Builder> = {
  regexp_replace: replace,
  regexp_substr: onFirst(TEXT, (match, _, { rules }) => match?.groups[0] ?? (rules.looseTypes ? '' : null)),
  regexp_instr: onFirst(INTEGER, (match, text) => (match ? charactersOf(text.slice(0, match.start)).length + 1 : 0)),
  regexp_match: onFirst(arrayType(TEXT), (match) => match?.groups.slice(match.groups.length > 1 ? 1 : 0) ?? null),
  regexp_count: define('text text', INTEGER, (site, args) => {
    const find = finderOf(args, site);
    return (text: string, pattern: string) => [...find(text, pattern)].length;
  }),
  regexp_split_to_array: define('text text', arrayType(TEXT), (site, args) => {
    const find = finderOf(args, site);
    return (text: string, pattern: string) => {
      const parts: string[] = [];
      let at = 0;
      for (const { start, end } of find(text, pattern)) {
        if (start === end && (start === at || start === text.length)) continue;
        parts.push(text.slice(at, start));
        at = end;
      }
      return [...parts, text.slice(at)];
    };
  }),
};
