import { type ExpressionRules, STANDARD_RULES } from '../../src/expression/rules.ts';

const FUNCTIONS = `abs acos age array_append array_cat array_length array_lower array_ndims array_position array_remove
  array_to_string array_upper ascii asin atan atan2 bit_length btrim cardinality cbrt ceil chr coalesce concat concat_ws
  cos date_trunc daterange degrees exp floor gcd greatest initcap int4range int8range isempty isfinite json_array_length
  json_typeof jsonb_array_length jsonb_typeof lcm least left length ln log log10 lower lower_inc lower_inf lpad ltrim
  make_date md5 now nullif num_nonnulls num_nulls numrange octet_length pi power radians regexp_count regexp_replace
  regexp_substr repeat replace reverse right round rpad rtrim scale sign sin split_part sqrt starts_with string_to_array
  strpos substr tan timezone to_char to_date to_hex to_timestamp translate trunc tsrange tstzrange upper upper_inc
  upper_inf gen_random_uuid`;

export const rules: ExpressionRules = {
  ...STANDARD_RULES,
  keepsPadding: true,
  localeOrder: true,
  posixRegex: true,
  spacedJson: true,
  title: 'PostgreSQL',
  functions: FUNCTIONS.split(/\s+/),
  operators: '% ^ || & | # << >> ~ -> ->> #> #>> @> <@ && ? ?| ?& @@ ^@ -|- &< &> <<= >>= overlaps'.split(' '),
  templates: {
    current_date: 'CURRENT_DATE',
    current_time: 'LOCALTIME',
    extract: 'EXTRACT($1 FROM $2)',
    'round/2': 'round(CAST($1 AS numeric), $2)',
    'trunc/2': 'trunc(CAST($1 AS numeric), $2)',
    'date/1': 'CAST($1 AS date)',
    'datediff/2': '(CAST($1 AS date) - CAST($2 AS date))',
    'json_valid/1': '(CAST($1 AS jsonb) IS NOT NULL OR NULL)',
    'json_typeof/1': 'jsonb_typeof(CAST($1 AS jsonb))',
    'json_array_length/1': 'jsonb_array_length(CAST($1 AS jsonb))',
    json_object: 'jsonb_build_object($*)',
    json_array: 'jsonb_build_array($*)',
    subscript: '($1)[$2]',
    div: 'div($1, $2)',
    exact_division: '(CAST($1 AS numeric) / $2)',
    integer_division: '($1 / $2)',
    distinct: '($1 IS DISTINCT FROM $2)',
    like: '($1 LIKE $2)',
    ilike: '($1 ILIKE $2)',
    regex: '($1 ~ $2)',
    iregex: '($1 ~* $2)',
    similar: '($1 SIMILAR TO $2)',
    array: 'ARRAY[$*]',
    bytes: "CAST('\\x$1' AS bytea)",
  },
  casts: {
    integer: 'CAST($1 AS bigint)',
    decimal: 'CAST($1 AS numeric$2)',
    float: 'CAST($1 AS double precision)',
    boolean: 'CAST($1 AS boolean)',
    text: 'CAST($1 AS text)',
    bytes: 'CAST($1 AS bytea)',
    bit: 'CAST($1 AS bit varying)',
    date: 'CAST($1 AS date)',
    time: 'CAST($1 AS time)',
    timestamp: 'CAST($1 AS timestamp)',
    interval: 'CAST($1 AS interval)',
    uuid: 'CAST($1 AS uuid)',
    json: 'CAST($1 AS jsonb)',
  },
};
