import { ANY_CHARACTER, ANYTHING, oppositePattern, wholePattern } from '../../pattern/combine.ts';
import { quoteText, toPattern } from '../../pattern/translate.ts';
import type { Domain, Pattern } from '../../schema/domain.ts';
import type { Expression } from '../ast.ts';
import { matchOptions } from '../rules.ts';
import { intersectDomains } from './intersect.ts';
import { type Atom, compiled, constantOf, type Inversion, textOf } from './setting.ts';
import { bare, comparisonOf, isColumn, membershipOf, NEGATED } from './shapes.ts';

/** A text column as a term reads it. */
export interface TextView {
  letterCase?: 'lower' | 'upper';
  /** The characters that are trimmed, as the inside of a class, and from which ends. */
  trim?: { characters: string; start: boolean; end: boolean };
}

export function viewOf(term: Expression, atom: Atom): TextView | undefined {
  const e = bare(term, atom.type);
  if (atom.type.kind !== 'text') return undefined;
  if (e.kind === 'column') return {};
  const inner = e.kind === 'call' && e.args[0] && viewOf(e.args[0], atom);
  if (!inner) return undefined;
  if (e.name === 'lower' || e.name === 'upper') return { ...inner, letterCase: e.name };
  const trimmed = e.args[1] ? textOf(e.args[1], atom.setting) : ' ';
  if (!/^[blr]trim$/.test(e.name) || !trimmed) return undefined;
  const { characters = '', start = false, end = false } = inner.trim ?? {};
  return {
    ...inner,
    trim: {
      characters: characters + quoteText(trimmed).replaceAll('-', '\\-'),
      start: start || e.name !== 'rtrim',
      end: end || e.name !== 'ltrim',
    },
  };
}

/** The values that the view leaves as they are. */
export function unchangedBy({ letterCase, trim }: TextView): Domain {
  if (!trim) return letterCase ? { letterCase } : {};
  const kept = `[^${trim.characters}]`;
  const both = `${kept}(?:${ANYTHING}${kept})?`;
  const body = trim.start && trim.end ? both : trim.start ? kept + ANYTHING : ANYTHING + kept;
  return { ...(letterCase && { letterCase }), pattern: { source: `^(?:${body})?$` } };
}

/** The values that the view does not turn into empty text. */
export function notBlank({ trim }: TextView): Domain {
  return { length: { min: 1 }, ...(trim && { pattern: wholePattern({ source: `[^${trim.characters}]` }) }) };
}

/** The values whose view matches the pattern, or does not. */
export function matching(atom: Atom, view: TextView, pattern: Pattern, inside: boolean): Domain[] {
  const { letterCase } = view;
  // Where the pattern names no letter of the other case, changing the text's case is the same as ignoring it.
  const otherCase = letterCase === 'lower' ? /[A-Z]/ : /[a-z]/;
  const ignores = letterCase && !otherCase.test(pattern.source.replace(/\\./g, ''));
  const read = ignores ? { ...pattern, ignoreCase: true } : pattern;
  const kept = unchangedBy(ignores ? { trim: view.trim } : view);
  const domain = intersectDomains(atom.type, kept, { pattern: inside ? wholePattern(read) : oppositePattern(read) });
  return domain ? [domain] : [];
}

/** A part of the text at a fixed place: how to find it, and how many characters it has. */
function sliceOf(
  term: Expression,
  atom: Atom,
): { view: TextView; before: string; after: string; size: number } | undefined {
  const e = bare(term, atom.type);
  const view = e.kind === 'call' && e.args[0] && viewOf(e.args[0], atom);
  if (!view) return undefined;
  const [a, b] = e.args.slice(1).map((arg) => Number(constantOf(arg, atom.setting)));
  if (e.name === 'left' && a > 0) return { view, before: '^', after: '', size: a };
  if (e.name === 'right' && a > 0) return { view, before: '', after: '$', size: a };
  if (e.name !== 'substr') return undefined;
  if (a > 0 && b > 0) return { view, before: a > 1 ? `^${ANY_CHARACTER}{${a - 1}}` : '^', after: '', size: b };
  const fromEnd = a < 0 && atom.setting.rules.substringStart !== 'clipped' && (b === undefined || b >= -a);
  return fromEnd ? { view, before: '', after: '$', size: -a } : undefined;
}

const invertMatch: Inversion = (atom) => {
  const { test, want, setting } = atom;
  if (test.kind !== 'match') return undefined;
  const view = viewOf(test.operand, atom);
  const text = textOf(test.pattern, setting);
  if (!view || text === undefined) return undefined;
  const type = compiled(test.operand, setting)?.type ?? atom.type;
  const options = matchOptions(test, type, setting.rules);
  const pattern = toPattern(test.syntax, text, { ...options, dotAll: setting.rules.posixRegex });
  const domains = matching(atom, view, pattern, want);
  if (!setting.rules.keepsPadding || !type.fixedLength) return domains;
  // The pattern sees the padding, so only a text that needs none is sure to be read as it was drawn.
  return domains.flatMap((domain) => intersectDomains(atom.type, domain, { length: { min: type.length } }) ?? []);
};

const invertPrefix: Inversion = (atom) => {
  const { test, want, setting } = atom;
  const isCall = test.kind === 'call' && test.name === 'starts_with';
  const [term, start] = isCall
    ? test.args
    : test.kind === 'binary' && test.operator === '^@'
      ? [test.left, test.right]
      : [];
  const view = term && viewOf(term, atom);
  const text = textOf(start, setting);
  return view && text !== undefined ? matching(atom, view, { source: `^${quoteText(text)}` }, want) : undefined;
};

const invertMembership: Inversion = (atom) => {
  const member = membershipOf(atom.test, atom.want);
  const texts = member?.list.map((item) => textOf(item, atom.setting));
  if (!member || !texts?.every((text) => text !== undefined)) return undefined;
  const ignoreCase = !member.inside && atom.type.caseInsensitive;
  const among = (list: string[], before: string, after: string): Pattern => ({
    source: `${before}(?:${list.map(quoteText).join('|')})${after}`,
    ...(ignoreCase && { ignoreCase }),
  });
  const view = viewOf(member.term, atom);
  if (view && !member.inside) {
    return texts.join() === '' ? [notBlank(view)] : matching(atom, view, among(texts, '^', '$'), false);
  }
  const slice = sliceOf(member.term, atom);
  if (!slice || texts.some((text) => [...text].length !== slice.size)) return undefined;
  return matching(atom, slice.view, among(texts, slice.before, slice.after), member.inside);
};

/** `x = lower(x)`, `x = trim(x)` and `x > ''`. */
const invertComparison: Inversion = (atom) => {
  const { test, want, type, setting } = atom;
  if (test.kind !== 'compare') return undefined;
  const constant = comparisonOf(test);
  if (constant) {
    const view = viewOf(constant.term, atom);
    const above = (want ? constant.operator : NEGATED[constant.operator]) === '>';
    return view && above && textOf(constant.other, setting) === '' ? [notBlank(view)] : undefined;
  }
  if (test.operator !== (want ? '=' : '<>')) return undefined;
  // MySQL compares as bytes to mind the case.
  const [left, right] = [test.left, test.right].map((e) =>
    e.kind === 'cast' && e.type.kind === 'bytes' ? e.operand : e,
  );
  const view = isColumn(left, type) ? viewOf(right, atom) : isColumn(right, type) ? viewOf(left, atom) : undefined;
  return view && [unchangedBy(view)];
};

export const invertText: Inversion = (atom) =>
  invertMatch(atom) ?? invertPrefix(atom) ?? invertMembership(atom) ?? invertComparison(atom);
