import { createHash } from 'node:crypto';
import { SEEDER_MARK } from '../dialect.ts';
import type { FunctionSource, FunctionSupport, FunctionWriter, Sql } from '../function-writer.ts';
import { dialect } from './dialect.ts';
import { string } from './literals.ts';

const { quote, typeName, literal } = dialect;

/** ORA_HASH is not for PL/SQL, and DBMS_RANDOM keeps state. Squares below this prime, 2^61 - 1, fit a NUMBER exactly. */
const DRAW = `  FUNCTION tdg_draw(p_stream NUMBER, p_seed NUMBER, p_at NUMBER, p_size NUMBER) RETURN NUMBER IS
    prime CONSTANT NUMBER := 2305843009213693951;
    mixed NUMBER := MOD(ABS(p_stream + p_seed * 1181783497276652981), prime);
  BEGIN
    mixed := MOD(mixed * mixed + p_at * 1442695040888963407, prime);
    FOR turn IN 1 .. 3 LOOP
      mixed := MOD(mixed * mixed + p_stream, prime);
    END LOOP;
    RETURN MOD(mixed, p_size);
  END;`;

/** A long expression is broken where that is safe, since SQL*Plus reads only short lines. */
const BREAK = '\n        ';

function packageScript({ name, columns, limit, defaults }: FunctionSource, lists: Map<string, string>): string {
  const unit = quote(`tdg_${name}`);
  const header = `FUNCTION ${quote(name)}(p_rows NUMBER DEFAULT ${defaults.rows}, p_seed NUMBER DEFAULT ${defaults.seed}) RETURN tdg_rows PIPELINED`;
  const used = [...lists].flatMap(([list, text]) => (columns.some(({ sql }) => sql.includes(`${list}(`)) ? text : []));
  const guard = limit
    ? `    IF p_rows > ${limit.rows} THEN\n      RAISE_APPLICATION_ERROR(-20001, ${string(limit.message).trimStart()});\n    END IF;\n`
    : '';
  return `${dialect.scriptStart}CREATE PACKAGE ${unit} AS
  -- ${SEEDER_MARK}
  TYPE tdg_row IS RECORD (
${columns.map((column) => `    ${quote(column.name)} ${typeName(column.type)}`).join(',\n')}
  );
  TYPE tdg_rows IS TABLE OF tdg_row;
  ${header};
END;
/
CREATE PACKAGE BODY ${unit} AS
${[...used, DRAW].join('\n')}
  ${header} IS
    tdg_out tdg_row;
    tdg_i NUMBER := 0;
  BEGIN
${guard}    WHILE tdg_i < p_rows LOOP
${columns.map((column) => `      tdg_out.${quote(column.name)} := ${column.sql};`).join('\n')}
      PIPE ROW (tdg_out);
      tdg_i := tdg_i + 1;
    END LOOP;
    RETURN;
  END;
END;
/
`.replace(/\s+\n/g, '\n');
}

function writer(): FunctionWriter {
  const lists = new Map<string, string>();
  const random = (stream: string, at: Sql, size: Sql): Sql =>
    `${BREAK}tdg_draw(${createHash('sha256').update(stream).digest().readUIntBE(0, 6)}, p_seed, ${at}, ${size})`;
  const hex = (stream: string, digits: number): Sql =>
    `TO_CHAR(${random(stream, 'tdg_i', String(16 ** digits))}, 'FM${'0'.repeat(digits - 1)}x')`;
  return {
    dialect,
    index: 'tdg_i',
    count: 'p_rows',
    random,
    quotient: (dividend, divisor) => `FLOOR(${dividend} / ${divisor})`,
    element(values, type, at) {
      const list = `tdg_list_${lists.size + 1}`;
      const items = values.map((value) => `    ${literal(value, type).trimStart()}`).join(',\n');
      lists.set(
        list,
        `  TYPE ${list}_type IS TABLE OF ${typeName(type)};\n  ${list} CONSTANT ${list}_type := ${list}_type(\n${items}\n  );`,
      );
      return `${BREAK}${list}(1 + ${at})`;
    },
    moment(steps, type) {
      if (type.kind === 'date') return `(DATE '1970-01-01' + ${steps})`;
      // An interval of seconds alone is not exact past 2^31.
      const days = `FLOOR(${steps} / 86400)`;
      const moment = `CAST(DATE '1970-01-01' + ${days} AS TIMESTAMP) + NUMTODSINTERVAL(${steps} - ${days} * 86400, 'SECOND')`;
      return type.withTimeZone ? `FROM_TZ(${moment}, '+00:00')` : `(${moment})`;
    },
    monthsAfter: (moment, months) => `ADD_MONTHS(${moment}, ${months})`,
    uuid(stream) {
      const [a, b, c, d, e] = [8, 4, 3, 3, 12].map((digits, at) => hex(`${stream} ${at}`, digits));
      return `LOWER(${a} || '-' || ${b} || '-4' || ${c} || '-8' || ${d} || '-' || ${e})`;
    },
    script: (source) => packageScript(source, lists),
  };
}

export const functions: FunctionSupport = { writer };
