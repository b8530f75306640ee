import { describe, expect, test } from 'vitest';
import { type FileOptions, formatFromFile } from '../../src/format/from-file.ts';
import { failureOf, markedBy, saying } from './support.ts';

const read = (text: string, name: string, options?: FileOptions) =>
  formatFromFile(Buffer.from(text), name, options).trimEnd().split('\n');

const refusedIn = (name: string) => (text: string, marked: string, advice: string) => {
  const error = failureOf(() => read(text, name));
  expect(saying(error)).toContain(advice);
  expect(error.message).toContain(`${name}, line ${error.position?.line}: `);
  expect(markedBy(error)).toBe(marked);
};

describe('a CSV template', () => {
  test.each([
    ['a', '<<<ID>>>', "text#=format('%07d', row_number())"],
    ['a', '<<<ID|low=500|format=%d>>>', 'bigint#=row_number() + 499'],
    ['a:long', '<<<ID>>>', 'bigint#=row_number()'],
    ['a', '<<<LONG|low=9223372036854775806>>>', 'bigint#core.integer#9223372036854775806, 9223372036854775807'],
    ['a', '<<<LONG|high=9|format=%,d>>>', "text#=format('%,d', core.integer(0, 9))"],
    ['a', '<<<DOUBLE|high=1>>>', 'decimal(7,6)#core.decimal#0, 1, 6'],
    [
      'a',
      '<<< double | Low=2.5 | high=80 | format=%.2f | nulls=.25 >>>',
      'decimal(4,2)#core.decimal#2.5, 80, 2, nulls => 0.25',
    ],
    ['a:double', '<<<DOUBLE|high=1>>>', 'double precision#core.float#0, 1'],
    ['a', '<<<DATE|low=2020-02-01>>>', "timestamp#time.between#'2020-02-01 00:00:00', '2026-01-01 00:00:00'"],
    [
      'a:date',
      '<<<DATE|low=01/02/2020|high=31/03/2020|format=dd/MM/yyyy>>>',
      "date#time.between#'2020-02-01 00:00:00', '2020-03-31 00:00:00'",
    ],
    ['a:unicode', "<<<ENUM|values=a^b, c^it's^007>>>", "text#choice#a, 'b, c', 'it''s', '007'"],
    ['a', '<<<GUID>>>', 'uuid#core.uuid'],
    ['a:varchar(9)', '<<<EMAIL|nulls=0.5>>>', 'varchar(9)#web.email#nulls => 0.5'],
    ['a', '<<<NAME.LAST_FIRST>>>', "text#=concat(person.lastName(), ', ', person.firstName())"],
    ['a', '#<<<LONG|high=9>>>@<<<EMAIL>>>', "text#=concat('#', core.integer(0, 9), '@', web.email())"],
  ])('%s with %s', (heading, field, rest) => expect(read(`${heading}\n${field}\n`, 't.csv')).toEqual([`a#${rest}`]));

  test('a country agrees with an American address', () => {
    const countryBeside = (field: string) => read(`a,b\n<<<COUNTRY.TEXT_EN>>>,${field}`, 't.csv')[0];
    expect(countryBeside('<<<POSTAL_CODE.ZIP5_US>>>')).toBe('a#text#location.country#US');
    expect(countryBeside('<<<MONTH.FULL_en-US>>>')).toBe('a#text#location.country');
  });

  test('plain rows take turns, once or for each copy', () => {
    const text = 'first name:string;n:int;same\nAnn;1;x\n"B;o";;x\n';
    const columns = [`"first name"#text#=cycle('Ann', 'B;o')`, "n#int#=cycle('1', NULL)", 'same#text#~x'];
    expect(read(text, 't.csv')).toEqual([...columns, 'rows(2)']);
    expect(read(text, 't.csv', { copies: 50 })).toEqual([...columns, 'rows(100)']);
  });

  test('a given delimiter wins over the likelier one', () => {
    expect(read('a,b~c\n1,2~3', 't.txt', { delimiter: '~' })).toEqual([`"a,b"#text#~'1,2'`, 'c#text#~3', 'rows(1)']);
  });

  test.each([
    ['a\n<<<EMIAL>>>', 'EMIAL', 'Did you mean EMAIL?'],
    ['a\n<<<IPADDRESS>>>', 'IPADDRESS', 'IPADDRESS.IPV4 or IPADDRESS.IPV6'],
    ['a\n<<<EMAIL', '<<<', 'never closed'],
    ['a\n<<<LONG|hihg=1>>>', 'hihg=1', 'Did you mean high?'],
    ['a\n<<<LONG|low=2|high=1>>>', 'low=2', 'low is above high'],
    ['a\n<<<LONG|high=9223372036854775808>>>', 'high=9223372036854775808', 'up to 9223372036854775807'],
    ['a\n<<<DOUBLE|low=1,5>>>', 'low=1,5', 'a point before decimals'],
    ['a\n<<<DATE|low=01/02/2020>>>', 'low=01/02/2020', 'such as 2020-01-31'],
    ['a\n<<<GUID|nulls=25>>>', 'nulls=25', 'from 0 to 1'],
    ['a\n<<<ENUM>>>', '<<<ENUM>>>', 'needs its values'],
    ['a:strng\nx', 'strng', 'Did you mean string?'],
    ['a:date,b\n2020-01-31,x\n01/02/2020,y', '01/02/2020', 'does not fit the column a'],
    ['<<<ID>>>,<<<EMAIL>>>', '<<<ID>>>,<<<EMAIL>>>', 'no header'],
    ['a,b', 'a,b', 'No row follows'],
    ['a:int,a:long\n1,2', 'a:long', 'names a twice'],
  ])('%j is refused at %j', refusedIn('t.csv'));
});

describe('a JSON template', () => {
  test.each([
    ['"{{integer(-2, 9)}}"', '#core.integer#-2, 9'],
    ['"{{ uuid }}"', '#core.uuid'],
    ['"{{person.firstName}}"', '#person.firstName'],
    [String.raw`"{{choice(\"x\", '}}')}}"`, "#choice#x, '}}'"],
    ['"#{{bool()}}!"', "text#=concat('#', core.bool(), '!')"],
    ['"a@b"', "text#~'a@b'"],
    ['9223372036854775807', 'bigint#=9223372036854775807'],
    ['1.5', 'double precision#=1.5'],
    ['null', 'text#null'],
    ['{"2": [true], "1": {}}', "json#=json_object('2', json_array(TRUE), '1', json_object())"],
    ['["{{repeat(1, 3)}}", {"n": "{{integer()}}"}]', "json#=repeat(1, 3, json_object('n', core.integer()))"],
    ['["{{repeat(2)}}", 1, 2]', 'json#=repeat(2, 2, 1, 2)'],
  ])('%s', (value, rest) => expect(read(`{"a": ${value}}`, 't.json')).toEqual([`a#${rest}`]));

  test('a placeholder reads other columns, and objects take turns', () => {
    expect(read('["{{repeat(5)}}", {"a": 1, "b": "{{a}}"}, {"a": 2.5}]', 't.json')).toEqual([
      'a#double precision#=cycle(1, 2.5)',
      'b##=cycle(a, NULL)',
      'rows(10)',
    ]);
  });

  test('may have comments, a last comma and curly quotes', () => {
    expect(read('// one\n{ “a”: “x”, /* two */ }', 't.json')).toEqual(['a#text#~x']);
  });

  test.each([
    ['{"a": {{uuid()}}}', '{', 'A placeholder goes in quotes'],
    ['{"a": "x {{uuid()"}', '{{', 'never closed'],
    ['{\n"a": "{{1 + * 2}}"}', '*', 'Expected'],
    ['{"a": 1, "a": 2}', '"a"', 'given twice'],
    ['{"": 1}', '1', 'A name has 1 to 256'],
    ['{"a": "{{repeat(2)}}"}', '{{repeat(2)}}', 'first item of an array'],
    ['{"a": ["{{repeat(3, 1)}}", 1]}', '{{repeat(3, 1)}}', 'the smallest and the largest'],
    ['{"a": ["{{repeat(1000)}}", ["{{repeat(1000)}}", 1]]}', '[', 'more than 100,000 values'],
    [`{"a": ${'['.repeat(70)}`, '[', 'at most 64 levels'],
    ['[1]', '1', 'A row must be an object'],
  ])('%j is refused at %j', refusedIn('t.json'));
});

describe('the kind of a file', () => {
  test.each(['a#text#web.email', 'a\n<<<EMAIL>>>'])('is told from %j where its name does not tell', (text) => {
    expect(read(text, 'saved.txt')).toEqual(['a#text#web.email']);
  });

  test('decides whether it takes copies', () => {
    expect(read('{"a": "x"}', 'saved.txt', { copies: 3 })).toEqual(['a#text#~x', 'rows(3)']);
    expect(failureOf(() => read('a#int', 'a.format', { copies: 3 })).code).toBe('usage');
    expect(failureOf(() => read('a\nx', 'a.csv', { copies: 1.5 })).code).toBe('usage');
  });
});
