import type { CountryData } from './country.ts';

/** The phone numbers are in Ofcom's ranges for drama. */
export const UNITED_KINGDOM: CountryData = {
  code: 'GB',
  continent: 'Europe',
  callingCode: '44',
  timeZone: 'Europe/London',
  addressLine: '{n} {s}',
  highestHouseNumber: 180,
  secondLine: 'Flat !',
  streets:
    '[High,Station,Church,Park,Victoria,Green,Manor,Queen,King,Mill,School,North,West,Albert,York,Windsor,Grange,' +
    'Orchard,Chapel,Bridge,Castle,Market,Springfield,Highfield,Stanley] [Road,Road,Street,Lane,Close,Avenue,Gardens]',
  mobile: '7700 900###',
  operators: '234 10 O2|234 15 Vodafone|234 20 Three|234 30 EE',
  cities: `9|London|England|ENG|[E1,E2,N1,N7,NW1,NW3,SE1,SE5,SW4,SW9,W2,W8] !??|51.51|-0.12|20 7946 0###
3|Birmingham|England|ENG|B[1,2,3,4,5,12,15,16] !??|52.48|-1.90|121 496 0###
3|Manchester|England|ENG|M[1,2,4,8,13,14,20] !??|53.48|-2.24|161 496 0###
2|Leeds|England|ENG|LS[1,2,3,4,6,7,8] !??|53.80|-1.55|113 496 0###
2|Glasgow|Scotland|SCT|G[1,2,3,4,5,11,12] !??|55.86|-4.25|141 496 0###
2|Liverpool|England|ENG|L[1,2,3,6,7,8,15] !??|53.41|-2.96|151 496 0###
2|Edinburgh|Scotland|SCT|EH[1,2,3,6,7,8,9] !??|55.95|-3.19|131 496 0###
2|Bristol|England|ENG|BS[1,2,3,5,6,8] !??|51.45|-2.59|117 496 0###
1|Sheffield|England|ENG|S[1,2,3,7,10,11] !??|53.38|-1.47|114 496 0###
1|Nottingham|England|ENG|NG[1,2,3,5,7] !??|52.95|-1.15|115 496 0###
1|Leicester|England|ENG|LE[1,2,3,4,5] !??|52.64|-1.13|116 496 0###
1|Reading|England|ENG|RG[1,2,4,30] !??|51.45|-0.97|118 496 0###
1|Newcastle|England|ENG|NE[1,2,3,4,6] !??|54.99|-1.61|191 498 0###
1|Cardiff|Wales|WLS|CF[10,11,14,23,24] !??|51.49|-3.18|29 2018 0###
1|Belfast|Northern Ireland|NIR|BT[1,2,4,7,9] !??|54.59|-5.93|28 9649 6###`,
};

/** The phone numbers are the Bundesnetzagentur's for drama. A city that has none gets a mobile one. */
export const GERMANY: CountryData = {
  code: 'DE',
  nativeName: 'Deutschland',
  continent: 'Europe',
  callingCode: '49',
  timeZone: 'Europe/Berlin',
  addressLine: '{s} {n}',
  highestHouseNumber: 140,
  secondLine: '[Wohnung,Etage] !',
  streets:
    '[Haupt,Schul,Garten,Bahnhof,Berg,Birken,Linden,Kirch,Wald,Ring,Wiesen,Schiller,Goethe,Mühlen,Amsel,Feld,Rosen,' +
    'Buchen,Eichen,Mozart,Beethoven,Lessing,Park,Markt,Post,Kastanien][straße,straße,straße,weg,allee]',
  mobile: '[171 39200,176 040690]##',
  operators: '262 01 Telekom|262 02 Vodafone|262 03 O2',
  cities: `7|Berlin|Berlin|BE|10[115,117,178,243,405,435,557,623,777,961]|52.52|13.40|30 23125###
4|Hamburg|Hamburg|HH|20[095,099,144,251,253,357,359]|53.56|9.99|40 66969###
4|München|Bayern|BY|80[331,333,335,469,538,636,799]|48.14|11.58|89 99998###
3|Köln|Nordrhein-Westfalen|NW|50[667,668,670,672,674,823]|50.94|6.96|221 4710###
3|Frankfurt am Main|Hessen|HE|60[311,313,316,318,322,385]|50.11|8.68|69 90009###
1|Stuttgart|Baden-Württemberg|BW|70[173,176,178,180,190]|48.78|9.18|171 39200##
1|Düsseldorf|Nordrhein-Westfalen|NW|40[210,211,213,215,223]|51.23|6.78|176 040690##
1|Leipzig|Sachsen|SN|04[103,105,107,109,275]|51.34|12.37|171 39200##
1|Dresden|Sachsen|SN|01[067,069,097,099,307]|51.05|13.74|176 040690##
1|Hannover|Niedersachsen|NI|30[159,161,163,167,169]|52.37|9.74|171 39200##
1|Bremen|Bremen|HB|28[195,199,203,209,215]|53.08|8.80|176 040690##
1|Nürnberg|Bayern|BY|90[402,403,408,419,443]|49.45|11.08|171 39200##
1|Mainz|Rheinland-Pfalz|RP|55[116,118,122,131]|49.99|8.25|176 040690##
1|Kiel|Schleswig-Holstein|SH|24[103,105,114,118]|54.32|10.12|171 39200##`,
};

/** The phone numbers are in ARCEP's blocks for audiovisual works. */
export const FRANCE: CountryData = {
  code: 'FR',
  continent: 'Europe',
  callingCode: '33',
  timeZone: 'Europe/Paris',
  addressLine: '{n} {s}',
  highestHouseNumber: 150,
  secondLine: '[Appt.,Étage] !',
  streets:
    "[rue,rue,rue,avenue,boulevard,place,allée] [de l'Église,du Moulin,Victor Hugo,de la Gare,Pasteur,Jean Jaurès," +
    'de la République,des Écoles,du Château,de la Paix,des Lilas,Voltaire,Gambetta,de la Liberté,du Stade,Carnot,' +
    'des Tilleuls,Jules Ferry,Émile Zola,de Verdun,des Roses,de la Fontaine]',
  mobile: '6 39 98 ## ##',
  operators: '208 01 Orange|208 10 SFR|208 15 Free|208 20 Bouygues Telecom',
  cities: `8|Paris|Île-de-France|IDF|750[01,03,05,07,09,10,11,12,14,15,17,18,20]|48.86|2.35|1 99 00 ## ##
3|Marseille|Provence-Alpes-Côte d'Azur|PAC|1300!|43.30|5.40|4 65 71 ## ##
3|Lyon|Auvergne-Rhône-Alpes|ARA|6900!|45.76|4.84|4 65 71 ## ##
2|Toulouse|Occitanie|OCC|31[0,1,2,3,4,5]00|43.60|1.44|5 36 49 ## ##
2|Nice|Provence-Alpes-Côte d'Azur|PAC|06[0,1,2,3]00|43.72|7.26|4 65 71 ## ##
2|Nantes|Pays de la Loire|PDL|44[0,1,2,3]00|47.22|-1.55|2 61 91 ## ##
1|Montpellier|Occitanie|OCC|340[0,7,8,9]0|43.61|3.88|4 65 71 ## ##
1|Strasbourg|Grand Est|GES|67[0,1,2]00|48.58|7.75|3 53 01 ## ##
1|Bordeaux|Nouvelle-Aquitaine|NAQ|33[0,1,2,3,8]00|44.84|-0.58|5 36 49 ## ##
1|Lille|Hauts-de-France|HDF|59[0,8]00|50.63|3.06|3 53 01 ## ##
1|Rennes|Bretagne|BRE|35[0,2,7]00|48.11|-1.68|2 61 91 ## ##
1|Rouen|Normandie|NOR|76[0,1]00|49.44|1.10|2 61 91 ## ##
1|Dijon|Bourgogne-Franche-Comté|BFC|21000|47.32|5.04|3 53 01 ## ##
1|Tours|Centre-Val de Loire|CVL|37[0,1,2]00|47.39|0.69|2 61 91 ## ##`,
};

export const SPAIN: CountryData = {
  code: 'ES',
  nativeName: 'España',
  continent: 'Europe',
  callingCode: '34',
  timeZone: 'Europe/Madrid',
  addressLine: '{s}, {n}',
  highestHouseNumber: 160,
  secondLine: '!.º [A,B,C,D]',
  streets:
    '[Calle,Calle,Calle,Avenida,Plaza,Paseo] [Mayor,Real,de la Iglesia,de la Constitución,de España,del Sol,' +
    'San Juan,de Cervantes,de la Paz,del Carmen,de Goya,de Colón,Antonio Machado,Ramón y Cajal,de Andalucía,' +
    'de la Fuente,del Molino,San José,de la Estación,de Velázquez]',
  mobile: '6## ### ###',
  operators: '214 07 Movistar|214 01 Vodafone|214 03 Orange|214 04 Yoigo',
  cities: `7|Madrid|Comunidad de Madrid|MD|280[0,1,2,3]!|40.42|-3.70|91! ### ###
5|Barcelona|Cataluña|CT|080[0,1,2,3]!|41.40|2.16|93! ### ###
3|Valencia|Comunidad Valenciana|VC|460[0,1]!|39.47|-0.38|963 ### ###
2|Sevilla|Andalucía|AN|410[0,1]!|37.39|-5.98|954 ### ###
2|Zaragoza|Aragón|AR|500[0,1]!|41.65|-0.89|976 ### ###
2|Málaga|Andalucía|AN|2900!|36.73|-4.44|952 ### ###
1|Murcia|Región de Murcia|MC|3000!|37.99|-1.13|968 ### ###
1|Palma|Islas Baleares|IB|0700!|39.59|2.65|971 ### ###
1|Bilbao|País Vasco|PV|4800!|43.26|-2.93|944 ### ###
1|Alicante|Comunidad Valenciana|VC|0300!|38.36|-0.49|965 ### ###
1|Valladolid|Castilla y León|CL|4700!|41.65|-4.72|983 ### ###
1|Vigo|Galicia|GA|3620!|42.22|-8.71|986 ### ###
1|Oviedo|Asturias|AS|3300!|43.36|-5.85|985 ### ###
1|Las Palmas|Canarias|CN|3500!|28.11|-15.44|928 ### ###|Atlantic/Canary`,
};
