// Random, well-typed expressions in each engine's own spelling. `$T` is a hole for an expression of that sort:
// I integer, K small count, N decimal, F float, T text, D date, S timestamp, V interval, J JSON, A array, B condition.
import type { Random } from '../../src/random/random.ts';
import type { Value } from '../../src/schema/value.ts';
import type { EngineName } from '../support/databases.ts';

type Grammar = Record<string, string>;

export const SAMPLES: Record<string, Value[]> = {
  'i int': [0, 1, -1, 2, 7, -13, 100, 2147483647],
  'j bigint': [0, 3, -5, 12, 1000, 86400],
  'n decimal(10,2)': ['0.00', '0.10', '-2.50', '19.99', '1234.55', '3.00'],
  'f double precision': [0, 0.5, -1.25, 2.5, 1000.125],
  't varchar(20)': ['', 'a', 'abc', 'ABC', ' a b ', 'a_b%c', "it's", '12', 'añb', 'a,b,,c', 'x1y22'],
  'u varchar(20)': ['', 'a', 'b', 'A', 'abc ', ',', 'bc'],
  'd date': ['2020-02-29', '2021-01-03', '1999-12-31', '2024-12-30', '2023-03-31'],
  's timestamp': ['2020-02-29 23:59:59', '2021-01-31 00:00:00', '2001-07-04 12:30:15', '2024-12-30 06:05:04'],
  'doc json': ['{}', '[]', '[1, 2, 3]', '{"a": 1, "b": [true, "x"]}', '{"a": "abc"}', '"a"', '1.5', 'null'],
};

const LEAVES: Grammar = {
  I: 'i ; j ; i ; j ; 0 ; 1 ; 3 ; (-4)',
  K: '0 ; 1 ; 2 ; 3 ; 5 ; (-1) ; (-2)',
  N: 'n ; n ; 1.5 ; 0.25 ; (-3.125)',
  F: 'f',
  T: "t ; t ; u ; 'a' ; 'abc' ; ''",
  D: 'd',
  S: 's',
  V: "interval '1 month' ; interval '36 hours' ; interval '1 year 2 days 03:00:00'",
  J: 'doc',
  A: "array[1, 2] ; array[i, 7] ; '{}'::int[]",
  B: 'i > 1 ; t is null ; n <= 3 ; t = u',
};

const SHARED: Grammar = {
  I: `$I + $I ; $I - $I ; $I * $K ; $I % $I ; abs($I) ; - $I ; length($T) ; coalesce($I, $I) ; nullif($I, $I) ;
    case when $B then $I else $I end ; case $I when 0 then $I when 1 then $I end ; i + j * 2 - 1`,
  N: '$N + $N ; $N - $I ; $N * $N ; $N / $I ; round($N, 1) ; abs($N) ; coalesce($N, $N) ; floor($N) ; ceil($N)',
  F: '$F + $I ; $F * $N ; sqrt(abs($F)) ; power($F, 2) ; exp($K)',
  T: `lower($T) ; upper($T) ; trim($T) ; ltrim($T) ; rtrim($T) ; substr($T, $K) ; substr($T, $K, $K) ; replace($T, $T, 'xy') ;
    coalesce($T, $T) ; nullif($T, $T) ; case when $B then $T else $T end ; concat($T, $I) ; concat_ws('-', $T, $T)`,
  B: `$B and $B ; $B or $B ; not $B ; $B or $B and not $B ; $I = $I ; $I < $N ; $N >= $N ; $F > $I ; $T = $T ; $T <> $T ; $D < $D ;
    $S >= $S ; $I between $I and $I ; $I not in ($I, 7, null) ; $T in ('a', 'abc') ; $T is not null ; $B is true ;
    $B is not false ; $B = $B ; $T like 'a%' ; $T not like '_b%' ; $T like '%!%%' escape '!' ; $D > '2021-01-01' ;
    ($I, $I) < ($I, $I)`,
};

const OWN: Record<EngineName, Grammar> = {
  postgres: {
    I: `$I / $I ; $I & $I ; $I # $I ; $N::int ; $D - $D ; strpos($T, $T) ; position($T in $T) ; octet_length($T) ; greatest($I, $I) ;
      num_nonnulls($I, $T) ; cardinality($A) ; array_length($A, 1) ; ($A)[$K] ; regexp_count($T, '[a-c]') ; $B::int ; ascii($T)`,
    N: `trunc($N, 1) ; $N % $N ; $N::numeric(8,1) ; extract(year from $D) ; extract(dow from $D) ; extract(week from $S) ;
      extract(doy from $S) ; extract(epoch from $S) ; extract(second from $S) ; extract(epoch from $V) ; extract(day from $V)`,
    F: "round($F) ; floor($F) ; ln($F) ; date_part('hour', $S)::float8",
    T: `$T || $T ; left($T, $K) ; right($T, $K) ; lpad($T, $K, 'xy') ; initcap($T) ; reverse($T) ; split_part($T, ',', $K) ; md5($T) ;
      translate($T, 'ab', 'x') ; btrim($T, 'a ') ; $N::text ; $S::text ; jsonb_typeof($J) ; $J ->> 'a' ; $J #>> '{b,1}' ;
      regexp_replace($T, '([a-z])([a-z0-9])', '\\2\\1') ; regexp_replace($T, 'b*', '-', 'gi') ; substring($T from '[0-9]+') ;
      regexp_substr($T, 'a|ab|abc') ; to_char($S, 'YYYY-MM-DD HH24:MI Mon FMDay IW Month') ; format('%s/%5s', $I, $T) ;
      to_hex($I) ; array_to_string($A, '+') ; array_to_string(regexp_split_to_array($T, ',|'), '/')`,
    D: '$D + $K ; $S::date ; date($S) ; make_date(2020, 2, 24 + $K) ; least($D, $D)',
    S: `$S + $V ; $D - $V ; date_trunc('week', $S) ; date_trunc('quarter', $S) ; date_trunc('hour', $S) ;
      $S at time zone 'UTC' at time zone 'America/New_York' ; $S at time zone 'Asia/Kolkata' at time zone 'UTC'`,
    V: '$S - $S ; age($S, $S) ; $V * $K ; $V + $V ; - $V ; make_interval(days => $K, hours => 5)',
    J: "$J -> 'b' ; $J -> 0 ; $J || $J ; jsonb_build_object('k', $I, 'a', $T::text) ; jsonb_build_array($N, $B)",
    A: '$A || $A ; array_append($A, $K) ; array_remove($A, 1)',
    B: `$T ~ '^[[:xdigit:]]+$' ; $T !~* '^A' ; $T ilike 'A%' ; $T similar to '(a|x)%' ; $I is distinct from $I ; $I = any ($A) ;
      $K < all ($A) ; $A <@ $A ; $J ? 'a' ; $J @> $J ; $V > $V ; $D <= $S ; daterange('2020-01-01', $D) @> $D`,
  },
  mysql: {
    I: `$I div $I ; char_length($T) ; locate($T, $T) ; datediff($D, $S) ; year($D) ; month($S) ; dayofweek($D) ; weekday($D) ;
      week($D) ; weekofyear($D) ; to_days($D) ; extract(minute from $S) ; timestampdiff(month, $S, $S) ;
      timestampdiff(hour, $S, $D) ; if($B, $I, $I) ; $B + $B ; least($I, $I) ; json_length($J) ; find_in_set($T, $T)`,
    N: '$I / $I ; truncate($N, 1) ; cast($N as decimal(8,1)) ; $N % $N',
    T: `left($T, $K) ; right($T, $K) ; rpad($T, $K, 'xy') ; reverse($T) ; substring_index($T, ',', $K) ; md5($T) ; hex($T) ; sha1($T) ;
      date_format($S, '%Y/%c/%e %h:%i %p %W %b %j') ; format($N, 1) ; regexp_replace($T, '[0-9]+', '#') ;
      regexp_substr($T, '[b-y]+') ; json_value($J, '$.a') ; trim(leading 'a' from $T)`,
    D: '$D + interval 1 month ; date_sub($D, interval 45 day) ; date($S) ; last_day($S)',
    S: '$S - interval 1 year ; $D + interval 90 minute ; timestampadd(hour, $K, $S)',
    J: "json_extract($J, '$.b')",
    B: "$T regexp '^[a-c]+$' ; $I <=> $I ; $B xor $B ; json_type($J) = 'ARRAY' ; json_valid($T) ; $T < $T ; $D <= $S ; binary $T = $T",
  },
  sqlite: {
    I: `$I / $I ; $I | $I ; instr($T, $T) ; cast($N as integer) ; cast($T as integer) ; max($I, $I) ; iif($B, $I, $I) ; $B + $B ;
      unixepoch($S) ; json_array_length($J) ; unicode($T)`,
    F: 'round($F) ; floor($F) ; julianday($S) - julianday($D) ; cast($I as real) ; $T * 1.0',
    T: `$T || $T ; $T || $I ; typeof($N) ; trim($T, 'a ') ; hex($T) ; strftime('%Y %j %H:%M:%f %w %W %s', $S) ; time($S) ;
      printf('%05d|%-4s|%,d', $I, $T, $I) ; json_type($J) ; $J ->> '$.a' ; date(u)`,
    D: "date($D, '+1 month') ; date($S, 'start of month', '-1 day') ; date($D, 'weekday 1')",
    S: "datetime($S, '-1 year') ; datetime($D, '+90 minutes') ; datetime($I, 'unixepoch')",
    B: "$T glob '[a-c]*' ; $I is $I ; $T < $T ; $T = $I ; $D <= $S ; json_valid($T) ; $T = $T collate nocase",
  },
};

const formsOf = (...lists: (string | undefined)[]): string[] => lists.flatMap((list) => list?.split(/\s;\s+/) ?? []);

function expand(form: string, engine: EngineName, random: Random, depth: number): string {
  return form.replace(/\$([A-Z])/g, (_, sort: string) => {
    const deeper = depth > 0 && random.bool(0.7) ? formsOf(SHARED[sort], OWN[engine][sort]) : [];
    const inner = expand(random.pick(deeper.length > 0 ? deeper : formsOf(LEAVES[sort])), engine, random, depth - 1);
    return /^(\w+|'\w*')$/.test(inner) ? inner : `(${inner})`;
  });
}

/** Conditions joined by AND and OR, as CHECKs are. */
export function conditionFor(engine: EngineName, random: Random): string {
  const atom = (): string => expand(random.pick(formsOf(SHARED.B, OWN[engine].B)), engine, random, random.int(0, 1));
  return random.pick(['$', '$', '$ and $', '$ or $', '$ and ($ or $)']).replace(/\$/g, () => `(${atom()})`);
}

/** Every form over plain operands, then `count` nested ones. */
export function expressionsFor(engine: EngineName, random: Random, count: number): string[] {
  const forms = formsOf(...Object.values(SHARED), ...Object.values(OWN[engine]));
  const nested = Array.from({ length: count }, () => expand(random.pick(forms), engine, random, 2));
  return [...forms.map((form) => expand(form, engine, random, 0)), ...nested];
}
