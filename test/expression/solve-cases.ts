import type { EngineName } from '../support/databases.ts';

/** Columns, a CHECK that must be met by construction, and conditions that some of the rows must meet. */
export type Case = [columns: string, check: string, ...branches: string[]];

const INT = 'a int not null';
const INTS = 'a int not null; b int not null';
const TEXT = 't varchar(30) not null';
const DATES = 'd date not null; e date not null';
const TIMES = 's timestamp not null; e timestamp not null';
const KINDS = 'kind varchar(10) not null; a int; b int';
const DOC = 'doc json not null';

const EVERYWHERE: Case[] = [
  [INT, 'a between 1 and 5', 'a = 1', 'a = 5'],
  [INT, 'a between 1 and 9 or a between 1000 and 1009', 'a < 10', 'a > 999'],
  [INT, 'not (a < 3 or a > 6) and a <> 4 and a not in (5, 99)', 'a = 3', 'a = 6'],
  [INT, 'a * 2 + 1 > 100001 and abs(a) < 50005'],
  [INT, 'a % 15 = 0 and a > 0'],
  [INT, 'a % 2 = 1'],
  ['a bigint not null', 'a > 9223372036854775800'],
  ['n decimal(6,2) not null', 'n > 0 and n < 0.03', 'n = 0.01', 'n = 0.02'],
  ['f double precision not null', 'f > -1 and f < 1 and f <> 0'],
  [
    'd date not null',
    "d between '1800-01-01' and '1900-01-01' or d between '2100-01-01' and '2200-01-01'",
    "d < '2000-01-01'",
    "d > '2000-01-01'",
  ],
  [TEXT, "t in ('a', 'b', 'it''s')", "t = 'a'", "t = 'b'", "t = 'it''s'"],
  [TEXT, "lower(t) in ('x', 'y')"],
  [TEXT, 'length(t) between 25 and 27'],
  [TEXT, "length(trim(t)) > 0 and t = lower(t) and t <> ''"],
  [TEXT, "t like 'AB-%' and t like '%.pdf' and t not like '% %'"],
  [TEXT, "t like '%_@_%._%' or t like '+%'", "t like '+%'", "t like '%@%'"],
  [TEXT, "substr(t, 1, 2) = 'zz' and length(t) = 6"],
  ['t char(3) not null', 't = upper(t) and length(t) = 3'],
  ['a int; b int', '(a is null) <> (b is null)', 'a is null', 'b is null'],
  ['a int; b int', '(a is null) = (b is null)', 'a is null', 'a is not null'],
  ['a int; b int', 'coalesce(a, b) is not null and coalesce(a, 0) >= 0', 'a is null', 'a is not null'],
  [
    'a int; b int; c int',
    'case when a is null then 0 else 1 end + case when b is null then 0 else 1 end + case when c is null then 0 else 1 end = 1',
    'a is not null',
    'b is not null',
    'c is not null',
  ],
  [KINDS, "kind in ('x', 'y') and (kind <> 'x' or a is not null)", "kind = 'x'", "kind = 'y'"],
  [
    KINDS,
    "case kind when 'x' then a > 5 and b is null when 'y' then a is null else false end",
    "kind = 'x'",
    "kind = 'y'",
  ],
  [INTS, 'a < b and b <= 10 and a >= 0'],
  [INTS, 'b between a + 3 and a + 5'],
  [INTS, 'a + b <= 100 and a > 0 and b > 0'],
  [INTS, 'abs(a - b) <= 2'],
  [`${INTS}; c int not null`, 'a < b and b < c and c < 4 and a > 0'],
  [`${INTS}; total bigint not null`, 'total = a * b and b between 1 and 9'],
  ['cost decimal(8,2) not null; price decimal(8,2) not null', 'cost > 0 and price > cost + 10'],
  ['d date not null; e date', 'e is null or e > d', 'e is null', 'e is not null'],
  [TIMES, 's < e'],
  ['flag boolean not null; d date', 'flag = (d is not null)', 'flag', 'not flag'],
];

export const CASES: Record<EngineName, Case[]> = {
  postgres: [
    ...EVERYWHERE,
    [TEXT, "t ~ '^[A-Z]{2}-\\d{4}$'"],
    [TEXT, "t ~* '^[a-z0-9._]+@[a-z]+\\.(com|org)$' and t !~ '^\\.'"],
    [TEXT, "t ~ '[[:digit:]]' and t ~ '[[:upper:]]' and char_length(t) >= 12"],
    [TEXT, "t similar to '(ab|cd)[0-9]+'", "t like 'ab%'", "t like 'cd%'"],
    [TEXT, "position('@' in t) > 1 and t !~ '\\s'"],
    [TEXT, "t like any (array['a%', 'b%'])", "t like 'a%'", "t like 'b%'"],
    ['t char(8) not null', "t ~ '^T-?[0-9]{6}-?$'"],
    ['raw bytea not null', 'octet_length(raw) = 20'],
    ['a int; b int; c int', 'num_nonnulls(a, b, c) = 1', 'a is not null', 'b is not null', 'c is not null'],
    [DOC, "jsonb_typeof(doc) in ('array', 'string')", "jsonb_typeof(doc) = 'array'", "jsonb_typeof(doc) = 'string'"],
    [DOC, "doc ?& array['x', 'y']"],
    [DOC, "jsonb_typeof(doc) = 'array' and jsonb_array_length(doc) between 2 and 3"],
    [DOC, "jsonb_typeof(doc -> 'tags') = 'array' and doc ? 'tags'"],
    [DOC, "doc ->> 'kind' in ('x', 'y') and doc ? 'kind'", "doc ->> 'kind' = 'x'", "doc ->> 'kind' = 'y'"],
    [DOC, `doc @> '{"version": 2}'`],
    ['tags text[] not null', "cardinality(tags) between 1 and 2 and tags <@ array['x', 'y']"],
    ['tags int[] not null', 'array_length(tags, 1) = 4 and 0 < all (tags)'],
    [DATES, 'e - d between 1 and 14'],
    [TIMES, "e >= s + interval '1 hour' and e - s <= interval '2 hours'"],
    ['d date not null', "d < current_date - interval '18 years'"],
    ['s timestamptz not null', 's > now()'],
    ['d date not null', "d = date_trunc('month', d)"],
    ['d date not null', 'extract(year from d) = 1999'],
    [TIMES, 'extract(epoch from e - s) between 60 and 120'],
    [
      DOC,
      "(doc #>> '{size,width}')::int between 5000 and 5001 and doc ? 'size' and doc -> 'size' ->> 'unit' is not null",
    ],
    ['span interval not null', "span > interval '0' and span <= interval '1 day'"],
  ],
  mysql: [
    ...EVERYWHERE,
    [TEXT, "t regexp '^[A-Z]{2}-[0-9]{4}$'"],
    [TEXT, "t not regexp '[^a-f]' and char_length(t) = 8"],
    ['a int; b int', 'a is null xor b is null', 'a is null', 'b is null'],
    ['a int; b int; c int', '(a is null) + (b is null) + (c is null) = 2', 'a is not null', 'c is not null'],
    [DOC, 'json_valid(doc)'],
    [DOC, "json_type(doc) = 'OBJECT' and json_contains_path(doc, 'all', '$.x')"],
    [DOC, "json_valid(doc) and coalesce(json_value(doc, '$.kind'), '') in ('x', 'y')"],
    [DATES, 'datediff(e, d) between 1 and 14'],
    [TIMES, 'e >= s + interval 1 hour and timestampdiff(hour, s, e) < 3'],
    ['d date not null', 'year(d) between 1990 and 1991'],
  ],
  sqlite: [
    ...EVERYWHERE,
    [TEXT, "t glob '[A-Z][A-Z]-[0-9]*' and t not glob '*[^A-Z0-9-]*'"],
    [INT, "typeof(a) = 'integer' and a in (0, 1)", 'a = 0', 'a = 1'],
    [DOC, "json_valid(doc) and json_type(doc) = 'array'"],
    [DOC, "json_type(doc) = 'array' and json_array_length(doc) > 0"],
    [DATES, 'julianday(e) - julianday(d) between 1 and 14'],
    [DATES, "e >= date(d, '+7 days')"],
    ['d date not null', "d is date(d) and strftime('%Y', d) = '1999'"],
    [DOC, "json_extract(doc, '$.version') is 2"],
  ],
};
