// The server's text, under the session's fixed settings, to the form of `Value`.
import type { ColumnType } from '../../src/schema/column-type.ts';
import { type Decoder, decodeInteger } from '../live/decode.ts';

export function decoderFor(type: ColumnType): Decoder {
  switch (type.kind) {
    case 'integer':
      return decodeInteger;
    case 'decimal':
      // ZEROFILL pads on the left.
      return (text) => text.replace(/^0+(?=\d)/, '');
    case 'float':
      return Number;
    case 'boolean':
      return (text) => Number(text) !== 0;
    case 'time':
    case 'timestamp':
      return (text) => (text.includes('.') ? text.replace(/\.?0*$/, '') : text);
    default:
      return String;
  }
}
