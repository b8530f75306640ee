import { withContainerDigit, withGs1Digit, withPostalDigit } from '../check-digits.ts';
import type { GeneratorContext, GeneratorPlugin } from '../contract.ts';
import { digitsLike } from '../digits.ts';
import { checkedGenerator, fieldsOf, listGenerator, recordReader, templateGenerator } from '../makers.ts';
import { decimalGenerator, fitNumber } from '../measures.ts';
import { type TextForm, textGenerator } from '../text-forms.ts';

const OWNERS = `MSKU;Maersk*3|MSCU;MSC*3|CMAU;CMA CGM*2|CSNU;COSCO*2|HLXU;Hapag-Lloyd*2|ONEU;Ocean Network Express
EGHU;Evergreen|HMMU;HMM|YMLU;Yang Ming|ZIMU;ZIM`;
/** The ISO 6346 size and type, then typical figures: cubic metres, and kilograms empty and full. */
const SIZES = `22G1;33;2230;30480*4|42G1;67;3750;30480*3|45G1;76;3900;32500*5|L5G1;86;4800;32500|22R1;28;3000;30480
45R1;67;4500;34000`;

const ownerField = fieldsOf('container owner', OWNERS);

function serialNumber({ entity }: GeneratorContext): TextForm {
  const [stream, digits] = [entity('container serial'), digitsLike('!#####')];
  return (draw) => digits(stream.seek(draw.index, draw.attempt));
}

function containerNumber(context: GeneratorContext): TextForm {
  const [owner, serial] = [recordReader(context, 'container owner', OWNERS), serialNumber(context)];
  return (draw) => withContainerDigit(owner(draw, 0)[0] + serial(draw));
}

function figureGenerator(name: string, description: string, figure: (size: string[]) => number): GeneratorPlugin {
  return {
    name,
    description,
    examples: [name],
    outputs: { value: 'integer' },
    create(_, context) {
      const size = recordReader(context, 'container size', SIZES);
      return fitNumber(context, (draw) => figure(size(draw)));
    },
  };
}

export const logisticsGenerators: GeneratorPlugin[] = [
  checkedGenerator(
    'logistics.trackingNumber',
    "A parcel's international tracking number (UPU S10) with its check digit",
    '[C,E,L,R]?########[US,US,GB,DE,FR,CN,JP,NL]',
    withPostalDigit,
    ['logistics.postalTrackingId'],
  ),
  listGenerator(
    'logistics.packageType',
    'A kind of postal item',
    'Parcel*5|Letter*3|Small packet*3|Large envelope*2|Padded bag*2|Tube|Pallet',
    ['logistics.postalPackageType'],
  ),
  decimalGenerator('logistics.packageWeight', "A parcel's weight in kilograms", {
    min: 0.05,
    max: 31.5,
    scale: 2,
    curve: ['lognormal', 1.2, 1],
  }),
  listGenerator('logistics.carrier', 'A parcel carrier', 'UPS*3|DHL*3|FedEx*3|USPS*2|DPD|GLS|Royal Mail|Japan Post'),
  listGenerator(
    'logistics.shipmentStatus',
    'The state of a shipment',
    'delivered*12|in transit*4|out for delivery|label created|at customs|returned',
  ),
  listGenerator('logistics.incoterm', 'A trade term', 'EXW*2|FCA*2|CPT|CIP|DAP*2|DPU|DDP*2|FAS|FOB*3|CFR|CIF*2'),
  templateGenerator('logistics.binLocation', 'An aisle, rack and shelf in a warehouse', '[A,B,C,D,E,F]-[0,1,2]!-!'),
  checkedGenerator('logistics.sscc', "A pallet's SSCC with its check digit", '[0,3]40##############', withGs1Digit),
  textGenerator('logistics.containerNumber', "The container's ISO 6346 number with its check digit", containerNumber),
  textGenerator('logistics.containerSerialNumber', "The six digits inside the container's number", serialNumber),
  ownerField('logistics.containerBic', "The code of the container's owner", 0),
  ownerField('logistics.containerBicCompany', "The container's owner", 1),
  fieldsOf('container size', SIZES)('logistics.containerSizeIso', "The container's size and type code", 0),
  figureGenerator('logistics.containerCubicCapacity', "The container's volume in cubic metres", ([, room]) => +room),
  figureGenerator('logistics.containerTareWeight', "The empty container's kilograms", ([, , tare]) => +tare),
  figureGenerator('logistics.containerMaxWeight', "The full container's kilograms", ([, , , gross]) => +gross),
  figureGenerator(
    'logistics.containerMaxPackWeight',
    'The kilograms that the container can carry',
    ([, , tare, gross]) => +gross - +tare,
  ),
];
