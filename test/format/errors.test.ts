import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/format/limits.ts';
import { parseFormat } from '../../src/format/parse.ts';
import { failureOf, markedBy, saying } from './support.ts';

const refusal = (text: string) => failureOf(() => parseFormat(text));

function expectRefusal(text: string, marked: string, advice: string) {
  const error = refusal(text);
  expect(saying(error)).toContain(advice);
  expect({ code: error.code, marked: markedBy(error) }).toEqual({ code: 'format', marked });
}

test('an error has its line, its column and carets', () => {
  expect(refusal('a#int\nb#int uniqe#~1')).toMatchObject({
    position: { line: 2, column: 7, offset: 12, length: 5 },
    excerpt: 'b#int uniqe#~1\n      ^^^^^',
    hint: 'Did you mean unique?',
  });
});

test.each([
  ['-- nothing', '-', 'The format is empty.'],
  ['a#int@a#text', 'a', 'defined twice'],
  ['a int', 'int', 'name#type#source'],
  ['first name#text', 'first name', 'Write "first name".'],
  ['# a comment', '#', 'A comment starts with --.'],
  ['a#~1', '~', 'a##~'],
  ['a#varchar(5#~x', '(', 'never closed'],
  ['a#int primary', 'primary', 'Write primary key.'],
  ['a#int not nul', 'not nul', 'Did you mean not null?'],
  ['a#int unique hiden', 'hiden', 'Did you mean hidden?'],
  ['a#int default 0', 'default', '~value'],
  ['a#int references t(id)', 'references', 'ref#table.column'],
  ['a#int primary key hidden', 'a', 'cannot be the primary key'],
  ['a#int primary key@b#int primary key', 'b', 'primary key(a, b)'],
  ['a#int#g#1#b#text', '#', 'Put @ between columns'],
  ['a#int##1', '1', 'a source before the arguments'],
  ["a##'x'", "'", 'A fixed value starts with ~'],
  ["a##choice#'x\nb##choice#'y'", "'", 'never closed'],
  ["a##choice#'O'Brien'", 'Brien', 'write a quote twice'],
  ['a##choice#x,\nb#int', ',', 'No argument follows'],
  ['a##g#[1, 2', '[', 'End it with ].'],
  ['a##g#min => 1, 2', '2', 'must come before'],
  ['a##g#min => 1, min => 2', 'min => 2', 'given twice'],
  ['a##g#min=1', 'min=1', 'Write min => '],
  ['a##g#nulls: 0.1', 'nulls', 'Write nulls => '],
  ['a##g#nulls => 10', 'nulls => 10', 'from 0 to 1'],
  ['a##g#unique => yes', 'unique => yes', 'true or false'],
  ['a##g#param(1)', 'param(1)', 'param(name, default)'],
  ['a##ref', 'ref', 'ref#customers.id'],
  ['a##ref#t.id, pre => 2', 'pre => 2', 'Did you mean per?'],
  ['a##ref#t.id, per => 7..1', 'per => 7..1', 'a rising range'],
  ['a##from', 'from', 'from needs a file'],
  ['a##default#1', '1', 'one too many'],
  ['a##=1 + * 2', '*', 'Expected'],
  ['a##=upper(b', '(', 'never closed'],
  ['b#int@check(b >> > 1)', '>', 'Expected'],
  [`a##template#'{"it''s": nope}'`, 'nope', 'Expected a JSON value'],
  ['uniqe(a)', 'uniqe', 'Did you mean unique?'],
  ['unique(a, a)', 'a', 'names a twice'],
  ['rows(1.5)', 'rows(1.5)', 'one whole number'],
  ['rows(1)@rows(2)', 'rows(2)', 'given twice'],
  ['rows 500', '500', 'Write rows(…).'],
  ['foreign key(a, b) references t(x)', 'foreign key(a, b) references t(x)', '2 and 1 columns'],
  ['transform(1)', '1', "a transformer's name"],
  ['a##^numitrate~1', 'numitrate', 'Did you mean numiterate?'],
  ['a##^datiterate~06242017-13:32:00', '06242017-13:32:00', 'DDMMYYYY'],
  ['a##£t¤id¤rnage¤1,2', 'rnage', 'Did you mean range?'],
  ['a##Â£tÂ¤id', '£', 'wrong encoding'],
  ["a##dbms_random.string#'Q', 5", 'dbms_random.string', 'The kinds are'],
])('%j is refused at %j', expectRefusal);

describe('what could be read in two ways shows the quoted spelling', () => {
  test.each([
    ['a##~admin@example.com', 'admin@example.com', "~'admin@example.com'"],
    ['a##~Room #4', 'Room #4', "~'Room #4'"],
    ['a##~a--b', 'a--b', "~'a--b'"],
    ["a##~'tis' so", 'so', "~'''tis'' so'"],
    ['a##choice#09:00, 17:30', '09:00', "'09:00'"],
    ['a##choice#9:30, 17:30', '17:30', "'17:30'"],
    ['a##g#at => 9:30', 'at => 9:30', "'9:30'"],
    ['a##choice#a@b.org, c', 'a@b.org', "'a@b.org'"],
    ['a##choice#https://example.com', 'https://example.com', "'https://example.com'"],
    ['a##choice#wait..., go', 'wait...', "'wait...'"],
    ['a##mask#00,000', '00,000', "mask#'00,000'"],
    ['a##regex#[a-z]', '[a-z]', "regex#'[a-z]'"],
    ['a##regex#[a-z]{3}', '{', "'[a-z]{3}'"],
    ["a##=doc #>> '{a}'", '#>>', '=(…)'],
  ])('%s', expectRefusal);
});

describe('limits', () => {
  const columns = (count: number) => Array.from({ length: count }, (_, at) => `c${at}#int`).join('\n');

  test.each<[string, number, (size: number) => string]>([
    ['1,000,000 characters', LIMITS.characters, (size) => 'a#int -- '.padEnd(size, 'x')],
    ['4,096 columns', LIMITS.columns, columns],
    ['256 characters', LIMITS.nameLength, (size) => `${'n'.repeat(size)}#int`],
    ['100,000 characters', LIMITS.typeLength, (size) => `a#enum('${'x'.repeat(size - 8)}')`],
    ['64 levels', LIMITS.nesting, (size) => `a##g#${'['.repeat(size)}${']'.repeat(size)}`],
    ['100,000', LIMITS.repetitions, (size) => `a##dbms_random.string#U, ${size}`],
  ])('%s are taken, and no more', (limit, size, formatOf) => {
    expect(parseFormat(formatOf(size)).columns).not.toEqual([]);
    expect(refusal(formatOf(size + 1)).message).toContain(limit);
  });

  test('a list of 50,000 weighted values is read', () => {
    const values = Array.from({ length: 50_000 }, (_, at) => `v${at}:${at}`);
    expect(parseFormat(`a##choice#${values.join(', ')}`).columns[0].source).toHaveProperty('args.length', 50_000);
  });
});
