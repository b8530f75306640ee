import { withImoDigit, withVinDigit } from '../check-digits.ts';
import type { GeneratorContext, GeneratorPlugin } from '../contract.ts';
import { fieldsOf, like, listGenerator, recordReader, templateGenerator } from '../makers.ts';
import { rangeGenerator } from '../measures.ts';
import { countryOfLocale } from '../places/locale-homes.ts';
import { type TextForm, textGenerator } from '../text-forms.ts';

const AIRPORTS = `ATL;KATL;Atlanta Hartsfield-Jackson|LAX;KLAX;Los Angeles|ORD;KORD;Chicago O'Hare|DEN;KDEN;Denver
DFW;KDFW;Dallas/Fort Worth|JFK;KJFK;New York Kennedy|SFO;KSFO;San Francisco|SEA;KSEA;Seattle-Tacoma|MIA;KMIA;Miami
BOS;KBOS;Boston Logan|YYZ;CYYZ;Toronto Pearson|YVR;CYVR;Vancouver|MEX;MMMX;Mexico City|GRU;SBGR;Sao Paulo Guarulhos
EZE;SAEZ;Buenos Aires Ezeiza|BOG;SKBO;Bogota El Dorado|SCL;SCEL;Santiago|LIM;SPJC;Lima|LHR;EGLL;London Heathrow
LGW;EGKK;London Gatwick|MAN;EGCC;Manchester|DUB;EIDW;Dublin|CDG;LFPG;Paris Charles de Gaulle|ORY;LFPO;Paris Orly
AMS;EHAM;Amsterdam Schiphol|FRA;EDDF;Frankfurt|MUC;EDDM;Munich|BER;EDDB;Berlin Brandenburg|MAD;LEMD;Madrid Barajas
BCN;LEBL;Barcelona El Prat|LIS;LPPT;Lisbon|FCO;LIRF;Rome Fiumicino|ZRH;LSZH;Zurich|VIE;LOWW;Vienna|CPH;EKCH;Copenhagen
ARN;ESSA;Stockholm Arlanda|OSL;ENGM;Oslo Gardermoen|HEL;EFHK;Helsinki|WAW;EPWA;Warsaw Chopin|ATH;LGAV;Athens
IST;LTFM;Istanbul|DXB;OMDB;Dubai|DOH;OTHH;Doha Hamad|CAI;HECA;Cairo|JNB;FAOR;Johannesburg|NBO;HKJK;Nairobi
LOS;DNMM;Lagos|DEL;VIDP;Delhi|BOM;VABB;Mumbai|BLR;VOBL;Bengaluru|SIN;WSSS;Singapore Changi|HKG;VHHH;Hong Kong
BKK;VTBS;Bangkok Suvarnabhumi|PEK;ZBAA;Beijing Capital|PVG;ZSPD;Shanghai Pudong|ICN;RKSI;Seoul Incheon
HND;RJTT;Tokyo Haneda|NRT;RJAA;Tokyo Narita|KIX;RJBB;Osaka Kansai|SYD;YSSY;Sydney|MEL;YMML;Melbourne|AKL;NZAA;Auckland`;
const AIRLINES = `AA;American Airlines|DL;Delta Air Lines|UA;United Airlines|AC;Air Canada|BA;British Airways
LH;Lufthansa|AF;Air France|KL;KLM|IB;Iberia|FR;Ryanair|TK;Turkish Airlines|EK;Emirates|QR;Qatar Airways|AI;Air India
SQ;Singapore Airlines|JL;Japan Airlines|QF;Qantas|LA;LATAM`;
/** The make, the model, and how the maker's VINs begin. */
const CARS = `Toyota;Corolla;JTD*2|Toyota;RAV4;JTM*2|Toyota;Camry;4T1|Honda;Civic;2HG*2|Honda;Accord;1HG|Ford;F-150;1FT*2
Ford;Focus;WF0|Chevrolet;Malibu;1G1|Volkswagen;Golf;WVW*2|Volkswagen;Tiguan;WVG|BMW;3 Series;WBA|Audi;A4;WAU
Mercedes-Benz;C-Class;WDD|Renault;Clio;VF1|Peugeot;208;VF3|Fiat;Panda;ZFA|Volvo;V60;YV1|Hyundai;Elantra;KMH
Kia;Sportage;KND|Nissan;Altima;1N4|Mazda;CX-5;JM3|Tesla;Model 3;5YJ`;
const PLATES: Record<string, string> = {
  GB: '??[18,19,20,21,22,23,68,69,70,71,72] ???',
  DE: '[B,M,K,F,S,HH]-?? !##',
  FR: '??-###-??',
  ES: '#### [G,H,J,K,L,M][B,C,D,F,G,H][P,R,S,T,V,X]',
  BR: '???#?##',
  IN: '[MH,KA,TN,GJ] 0! ?? ####',
  JP: '[品川,横浜,大阪,名古屋] [3,5]0# [さ,す,せ,そ] !#-##',
};

const airportField = fieldsOf('airport', AIRPORTS);
const carField = fieldsOf('car', CARS);

function vin(context: GeneratorContext): TextForm {
  const car = recordReader(context, 'car', CARS);
  // A VIN has no I, O or Q.
  const letter = '[A,B,C,D,E,F,G,H,J,K,L,M,N,P,R,S]';
  const rest = like(`${letter}${letter}#${letter}#${letter}${letter}######`);
  return (draw) => withVinDigit(car(draw, 0)[2] + rest(draw));
}

function flightNumber(context: GeneratorContext): TextForm {
  const airline = recordReader(context, 'airline', AIRLINES);
  return (draw) => airline(draw, 0)[0] + draw.random.int(10, 2999);
}

function imo({ column }: GeneratorContext): TextForm[] {
  const body = like('[8,9,9,9]#####');
  const bare: TextForm = (draw) => withImoDigit(body(draw));
  return column.type.kind === 'text' ? [(draw) => `IMO ${bare(draw)}`, bare] : [bare];
}

export const transportGenerators: GeneratorPlugin[] = [
  airportField('transport.iata', "The airport's three-letter IATA code", 0),
  airportField('transport.icao', "The airport's four-letter ICAO code", 1),
  airportField('transport.airport', "The airport's name", 2),
  fieldsOf('airline', AIRLINES)('transport.airline', "The airline's name, or its code in a short column", [1, 0]),
  textGenerator('transport.flightNumber', "A flight of the row's airline", flightNumber),
  templateGenerator('transport.seat', 'A seat on a plane', '[,1,2,3]![A,B,C,D,E,F]'),
  listGenerator('transport.cabinClass', 'A class of travel', 'Economy*16|Premium economy*2|Business*2|First'),
  templateGenerator('transport.bookingReference', 'The six characters that name a booking', '??!???|?!??!?|??????'),
  textGenerator('transport.imo', "A ship's IMO number with its check digit", imo),
  textGenerator('transport.vin', "The car's VIN, with its maker's prefix and a check digit", vin),
  carField('transport.vehicleMake', "The car's make", 0),
  carField('transport.vehicleModel', "The car's model", 1),
  textGenerator(
    'transport.vehicleRegistration',
    "A number plate, as written in the locale's country",
    ({ locale }) => [PLATES[countryOfLocale(locale.code) ?? ''] ?? '!???###', '???###'].map(like),
    ['transport.licensePlate'],
  ),
  listGenerator('transport.fuel', 'What a car runs on', 'Petrol*9|Diesel*4|Hybrid*3|Electric*3|LPG'),
  rangeGenerator('transport.mileage', "The reading of a car's odometer", [0, 400_000], 65_000),
];
