// Types that the server does not take or give as plain text, and the SQL that converts them.
import type { ColumnType } from '../../src/schema/column-type.ts';
import { type Syntax, syntaxOf } from '../writing/syntax.ts';
import { isNativeBit, string, syntax } from './literals.ts';
import type { Server } from './session.ts';

interface Conversion {
  fromText(sql: string): string;
  toText(sql: string): string;
}

type Flavour = Pick<Server, 'mariadb'>;

function spatial({ srid }: ColumnType, { mariadb }: Flavour): Conversion {
  // MySQL 8 would put the latitude first.
  const axes = srid && !mariadb ? ", 'axis-order=long-lat'" : '';
  const parse = (sql: string): string => `ST_GeomFromText(${sql}, ${srid ?? 0}${axes})`;
  return {
    // MariaDB reads a bad shape as NULL. The column refuses the text in its place.
    fromText: mariadb ? (sql) => `coalesce(concat(${parse(sql)}), cast(${sql} AS BINARY))` : parse,
    toText: (sql) => `ST_AsText(${sql}${axes})`,
  };
}

function calls(from: string, to: string): Conversion {
  return { fromText: (sql) => `${from}(${sql})`, toText: (sql) => `${to}(${sql})` };
}

export function conversionOf(type: ColumnType, server: Flavour): Conversion | undefined {
  if (type.kind === 'spatial') return spatial(type, server);
  if (type.kind === 'bytes') return { fromText: (sql) => `unhex(${sql})`, toText: (sql) => `lower(hex(${sql}))` };
  if (type.kind === 'bit' && isNativeBit(type)) {
    return {
      fromText: (sql) => `cast(conv(${sql}, 2, 10) AS UNSIGNED)`,
      toText: (sql) => `lpad(bin(${sql} + 0), ${type.length}, '0')`,
    };
  }
  if (type.special !== 'vector' || !type.declared.endsWith(NATIVE_VECTOR)) return undefined;
  return server.mariadb ? calls('VEC_FromText', 'VEC_ToText') : calls('STRING_TO_VECTOR', 'VECTOR_TO_STRING');
}

/** Ends the spelling of the server's own vector type. A format's `vector(3)` is created as text. */
export const NATIVE_VECTOR = ' /* native */';

/** The literals of scripts, but for the types whose spelling depends on the server. */
export function syntaxFor(server: Flavour): Syntax {
  return syntaxOf(syntax.quote, (type) => {
    const conversion = type.kind === 'bytes' || type.kind === 'bit' ? undefined : conversionOf(type, server);
    return conversion ? (value) => conversion.fromText(string(String(value))) : syntax.literalFor(type);
  });
}
