import { toIsoInstant } from '../../src/schema/calendar.ts';
import type { ColumnType } from '../../src/schema/column-type.ts';
import type { Value } from '../../src/schema/value.ts';
import { type Encoder, numberOr } from './syntax.ts';

export const TEXT: ColumnType = { kind: 'text', declared: 'text' };

const asString: Encoder = (value) => JSON.stringify(String(value));

/** Writes an array of any number of dimensions: `list` joins what `element` made of each item. */
export function arrayEncoder(type: ColumnType, element: Encoder, list: (items: string[]) => string): Encoder {
  const holdsLists = type.element?.kind === 'composite' || type.element?.kind === 'array';
  const item = (value: Value): string => (Array.isArray(value) && !holdsLists ? whole(value) : element(value));
  const whole = (value: Value): string => (Array.isArray(value) ? list(value.map(item)) : element(value));
  return whole;
}

function encoderFor(type: ColumnType, quoteNumbers: boolean): Encoder {
  switch (type.kind) {
    case 'integer':
      if (quoteNumbers) return (value) => JSON.stringify(value);
      return numberOr(asString);
    case 'decimal':
      return quoteNumbers ? asString : numberOr(asString);
    case 'float':
    case 'boolean':
      return (value) => JSON.stringify(value);
    case 'timestamp':
      return (value) => JSON.stringify(toIsoInstant(String(value)));
    case 'json':
      // In valid JSON a line break can only be space between tokens.
      return (value) => String(value).replace(/[\n\r]+[ \t]*/g, '');
    case 'array':
      return arrayEncoder(type, jsonOf(type.element ?? TEXT, quoteNumbers), (items) => `[${items.join(',')}]`);
    case 'composite': {
      const members = jsonMembersOf(type.fields ?? [], quoteNumbers);
      return (value) => (Array.isArray(value) ? `{${members(value)}}` : asString(value));
    }
    default:
      return asString;
  }
}

/**
 * A value as JSON text on one line, with every digit kept. It is also how an array or a composite is stored in a
 * database that has no such type. `quoteNumbers` makes strings of the numbers that a double may not hold exactly.
 */
function jsonOf(type: ColumnType, quoteNumbers = false): (value: Value) => string {
  const encode = encoderFor(type, quoteNumbers);
  return (value) => (value === null ? 'null' : encode(value));
}

/** An object's members, without the braces. */
export function jsonMembersOf(
  fields: { name: string; type: ColumnType }[],
  quoteNumbers: boolean,
): (values: Value[]) => string {
  const keys = fields.map(({ name }, at) => `${at === 0 ? '' : ','}${JSON.stringify(name)}:`);
  const encoders = fields.map(({ type }) => jsonOf(type, quoteNumbers));
  return (values) => {
    let text = '';
    for (let at = 0; at < keys.length; at++) text += keys[at] + encoders[at](values[at]);
    return text;
  };
}

/** A value as text, where the target has no type of its own for it. */
export function plainTextOf(type: ColumnType): Encoder {
  return type.kind === 'array' || type.kind === 'composite' ? jsonOf(type) : String;
}
