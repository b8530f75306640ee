/**
 * A cell as it travels through the engine. It is plain JSON, and its column's type says how to read it:
 *
 * | Kind      | Form                                                                    |
 * |-----------|-------------------------------------------------------------------------|
 * | integer   | a number, or its digits as text beyond 2^53                             |
 * | decimal   | text with exactly `scale` decimals where the type has a scale: `12.50`  |
 * | float     | a number                                                                |
 * | boolean   | a boolean                                                               |
 * | date      | `2020-01-31`                                                            |
 * | time      | `23:59:00`, with a fraction only if it is not zero                      |
 * | timestamp | `2020-01-31 23:59:00` in UTC, likewise                                  |
 * | bytes     | lower-case hexadecimal digits                                           |
 * | bit       | text of `0` and `1`                                                     |
 * | json      | JSON text                                                               |
 * | set       | its labels joined by commas                                             |
 * | spatial   | well-known text: `POINT(1 2)`                                           |
 * | array     | a list of its elements                                                  |
 * | composite | a list of its fields                                                    |
 * | the rest  | text, in the database's own input syntax                                |
 */
export type Value = null | string | number | boolean | Value[];

/** One value for each column of a list that travels beside it. */
export type Row = Value[];

export type Json = null | string | number | boolean | Json[] | { [key: string]: Json };

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
