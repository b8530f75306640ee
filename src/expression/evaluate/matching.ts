import { compilePattern } from '../../pattern/match.ts';
import { toPattern } from '../../pattern/translate.ts';
import type { NodeOf } from '../ast.ts';
import { matchOptions } from '../rules.ts';
import { changeCase, padTo, stripAccents } from '../values/text.ts';
import { ignoresCase } from './collation.ts';
import { type Builder, mismatch, prepared } from './operation.ts';
import { BOOLEAN, TEXT } from './types.ts';

/** LIKE, GLOB, SIMILAR TO and regular expressions. */
export function matching(match: NodeOf<'match'>): Builder {
  return (args, site) => {
    const { rules } = site;
    const [{ type }, pattern] = args;
    if (type.kind === 'special' || (type.kind === 'bytes' && !rules.storageClasses)) throw mismatch(args, site);
    const caseInsensitive = ignoresCase(args, rules);
    const options = matchOptions(match, { ...type, caseInsensitive }, rules);
    // A type that ignores case, such as citext, does so in patterns too.
    const ignoreCase = options.ignoreCase || (caseInsensitive && !rules.looseTypes && match.syntax !== 'similar');
    const like = ignoreCase && match.syntax === 'like';
    let fold = (text: string): string => text;
    if (like && rules.asciiCase) fold = (text) => changeCase(text, 'toLowerCase', true);
    else if (like && rules.foldsAccents) fold = stripAccents;
    const translation = {
      ignoreCase: ignoreCase && !(like && rules.asciiCase),
      escape: options.escape && fold(options.escape),
      dotAll: rules.posixRegex,
    };
    const matcher = prepared(pattern, (text) => compilePattern(toPattern(match.syntax, fold(text), translation)));
    const width = rules.keepsPadding && type.fixedLength ? (type.length ?? 0) : 0;
    const run = (text: string, source: string): boolean => matcher(source)(fold(width ? padTo(text, width) : text));
    return { type: BOOLEAN, params: [TEXT, TEXT], run };
  };
}
