import { withLuhnDigit } from '../check-digits.ts';
import type { Draw, DrawFunction, GeneratorContext, GeneratorPlugin } from '../contract.ts';
import { digitsLike } from '../digits.ts';
import { type PlaceReader, placeGenerator } from '../places/atlas.ts';
import type { Operator } from '../places/place.ts';
import { fitText, oneOf, type TextForm, textGenerator } from '../text-forms.ts';

const IMSI_LENGTH = 15;

/** A short or strict column gets the number without spaces, and then without its calling code. */
function phoneNumber(line: 'phone' | 'mobile'): (place: PlaceReader, context: GeneratorContext) => DrawFunction {
  return (place, context) => {
    const spaced: TextForm = (draw) => place(draw)[line](draw.random);
    const compact: TextForm = (draw) => spaced(draw).replaceAll(' ', '');
    const national: TextForm = (draw) => compact(draw).slice(place(draw).country.callingCode.length);
    return fitText(context, spaced, compact, national);
  };
}

/** A fact about the row's mobile network, which is one of those of its place's country. */
function networkGenerator(
  name: string,
  description: string,
  fact: (operator: Operator, draw: Draw) => string,
): GeneratorPlugin {
  return placeGenerator({
    name,
    description,
    create(place, context) {
      const stream = context.entity('operator');
      return fitText(context, (draw) =>
        fact(stream.seek(draw.index, draw.attempt).pick(place(draw).country.operators), draw),
      );
    },
  });
}

function imsi({ mcc, mnc }: Operator, draw: Draw): string {
  return (mcc + mnc + digitsLike('##########')(draw.random)).slice(0, IMSI_LENGTH);
}

export const phoneGenerators: GeneratorPlugin[] = [
  placeGenerator({
    name: 'phone.number',
    description: "A phone number in the place's city, in a range for fiction where the country has one",
    aliases: ['phone.phoneNumber'],
    create: phoneNumber('phone'),
  }),
  placeGenerator({
    name: 'phone.mobile',
    description: "A mobile number of the place's country",
    aliases: ['phone.msisdn'],
    create: phoneNumber('mobile'),
  }),
  placeGenerator({
    name: 'phone.countryCallingCode',
    description: "The calling code of the place's country",
    create: (place, context) =>
      fitText(
        context,
        (draw) => place(draw).country.callingCode,
        (draw) => place(draw).country.callingCode.slice(1),
      ),
  }),
  networkGenerator('phone.imsi', "A subscriber's identity that begins with the network's codes", imsi),
  networkGenerator('phone.mcc', "The network's mobile country code", ({ mcc }) => mcc),
  networkGenerator('phone.mnc', "The network's code inside its country", ({ mnc }) => mnc),
  networkGenerator('phone.operatorCode', "The network's MCC and MNC together", ({ mcc, mnc }) => mcc + mnc),
  networkGenerator('phone.operator', 'The name of the network', ({ name }) => name),
  textGenerator('phone.imei', "A handset's identity, with its check digit", () => {
    const digits = digitsLike('[35,35,35,86,01]############');
    return (draw) => withLuhnDigit(digits(draw.random));
  }),
  textGenerator(
    'phone.meid',
    "A CDMA handset's identity: 14 hexadecimal digits",
    () => (draw) =>
      (
        draw.random.int(0xa000000, 0xa1fffff).toString(16) + draw.random.int(0, 0xfffffff).toString(16).padStart(7, '0')
      ).toUpperCase(),
  ),
  textGenerator('phone.brand', 'A maker of phones', () =>
    oneOf(
      'Apple|Apple|Apple|Samsung|Samsung|Samsung|Xiaomi|Xiaomi|Oppo|Vivo|Motorola|Google|Huawei|OnePlus|Nokia|Sony',
    ),
  ),
  textGenerator('phone.callType', 'The direction of a call', () =>
    oneOf('outgoing|outgoing|outgoing|outgoing|outgoing|incoming|incoming|incoming|incoming|forwarded'),
  ),
  textGenerator('phone.callTypeService', 'The service that a call record is for', () =>
    oneOf('voice|voice|voice|voice|data|data|data|sms|sms|mms'),
  ),
];
