import type { CountryData } from './country.ts';

/** 555-0100 to 555-0199 are set aside for fiction in every area code. */
export const UNITED_STATES: CountryData = {
  code: 'US',
  continent: 'North America',
  callingCode: '1',
  timeZone: 'America/New_York',
  addressLine: '{n} {s}',
  highestHouseNumber: 9999,
  secondLine: '[Apt.,Apt.,Suite,Unit] !#',
  streets:
    '[Main,Oak,Pine,Maple,Cedar,Elm,Walnut,Willow,Chestnut,Spruce,Birch,Hickory,Magnolia,Laurel,Washington,Lincoln,' +
    'Jefferson,Madison,Franklin,Jackson,Adams,Monroe,Wilson,Grant,Lake,Hill,Park,River,Ridge,Valley,Meadow,Forest,' +
    'Spring,Sunset,Highland,Lakeview,Fairview,Prospect,Church,Mill,Market,College,Union,Liberty,Railroad,Center,' +
    'Second,Third,Fourth,Fifth] [Street,Street,Avenue,Avenue,Road,Drive,Lane,Court,Boulevard,Way]',
  operators: '310 260 T-Mobile|310 410 AT&T|311 480 Verizon',
  cities: `8|New York|New York|NY|100[01,02,03,09,11,14,16,19,23,25,28]|40.75|-73.98|212 555 01##
5|Los Angeles|California|CA|900[04,05,06,12,15,17,19,26,27]|34.05|-118.27|213 555 01##|America/Los_Angeles
4|Chicago|Illinois|IL|606[07,08,10,12,14,16,18,22]|41.88|-87.66|312 555 01##|America/Chicago
3|Houston|Texas|TX|770[02,03,04,06,07,08,19]|29.76|-95.37|713 555 01##|America/Chicago
2|Phoenix|Arizona|AZ|850[03,04,06,08,12,14]|33.45|-112.07|602 555 01##|America/Phoenix
2|Philadelphia|Pennsylvania|PA|191[02,03,04,06,07,30]|39.96|-75.17|215 555 01##
2|San Antonio|Texas|TX|782[01,04,05,09,12]|29.42|-98.49|210 555 01##|America/Chicago
2|San Diego|California|CA|921[01,02,03,04,05]|32.74|-117.14|619 555 01##|America/Los_Angeles
2|Dallas|Texas|TX|752[01,04,06,14,19]|32.78|-96.80|214 555 01##|America/Chicago
2|Austin|Texas|TX|787[01,02,03,04,05]|30.27|-97.74|512 555 01##|America/Chicago
2|San Francisco|California|CA|941[02,03,07,10,14,17]|37.77|-122.43|415 555 01##|America/Los_Angeles
2|Seattle|Washington|WA|981[01,02,03,05,22]|47.61|-122.32|206 555 01##|America/Los_Angeles
2|Denver|Colorado|CO|802[02,03,04,05,06]|39.74|-104.99|303 555 01##|America/Denver
2|Boston|Massachusetts|MA|021[08,14,15,16,18]|42.35|-71.08|617 555 01##
2|Washington|District of Columbia|DC|200[01,02,03,05,09]|38.91|-77.03|202 555 01##
2|Atlanta|Georgia|GA|303[03,06,08,09,12]|33.75|-84.39|404 555 01##
2|Miami|Florida|FL|331[25,27,30,35,45]|25.77|-80.22|305 555 01##
1|Jacksonville|Florida|FL|322[02,04,05,07]|30.33|-81.66|904 555 01##
1|Columbus|Ohio|OH|432[01,05,06,15]|39.96|-83.00|614 555 01##
1|Charlotte|North Carolina|NC|282[02,03,04,05]|35.23|-80.84|704 555 01##
1|Indianapolis|Indiana|IN|462[01,02,03,04]|39.77|-86.16|317 555 01##|America/Indiana/Indianapolis
1|Nashville|Tennessee|TN|372[03,06,08,12]|36.16|-86.78|615 555 01##|America/Chicago
1|Detroit|Michigan|MI|482[01,02,07,26]|42.36|-83.07|313 555 01##|America/Detroit
1|Portland|Oregon|OR|972[01,02,09,14]|45.52|-122.68|503 555 01##|America/Los_Angeles
1|Las Vegas|Nevada|NV|891[01,02,04,06]|36.17|-115.14|702 555 01##|America/Los_Angeles
1|Baltimore|Maryland|MD|212[01,02,17,18]|39.30|-76.61|410 555 01##
1|Milwaukee|Wisconsin|WI|532[02,04,08,12]|43.04|-87.93|414 555 01##|America/Chicago
1|Minneapolis|Minnesota|MN|554[01,03,04,08]|44.98|-93.27|612 555 01##|America/Chicago
1|Albuquerque|New Mexico|NM|871[02,04,06,08]|35.08|-106.65|505 555 01##|America/Denver
1|Kansas City|Missouri|MO|641[05,06,08,11]|39.09|-94.57|816 555 01##|America/Chicago
1|Omaha|Nebraska|NE|681[02,04,05,31]|41.26|-95.97|402 555 01##|America/Chicago
1|Oklahoma City|Oklahoma|OK|731[02,03,04,06]|35.47|-97.52|405 555 01##|America/Chicago
1|Louisville|Kentucky|KY|402[02,03,04,06]|38.23|-85.75|502 555 01##|America/Kentucky/Louisville
1|New Orleans|Louisiana|LA|701[12,15,16,19]|29.96|-90.08|504 555 01##|America/Chicago
1|Salt Lake City|Utah|UT|841[01,02,03,05]|40.76|-111.89|801 555 01##|America/Denver
1|Richmond|Virginia|VA|232[19,20,21,23]|37.54|-77.44|804 555 01##
1|Newark|New Jersey|NJ|071[02,03,04,05]|40.74|-74.17|973 555 01##
1|Honolulu|Hawaii|HI|968[13,14,16,17]|21.32|-157.84|808 555 01##|Pacific/Honolulu
1|Anchorage|Alaska|AK|995[01,03,04,08]|61.19|-149.86|907 555 01##|America/Anchorage
1|Birmingham|Alabama|AL|352[03,04,05,22]|33.52|-86.81|205 555 01##|America/Chicago
1|Little Rock|Arkansas|AR|722[01,02,04,05]|34.74|-92.31|501 555 01##|America/Chicago
1|Hartford|Connecticut|CT|061[03,05,06,14]|41.76|-72.69|860 555 01##
1|Wilmington|Delaware|DE|198[01,02,05,06]|39.75|-75.55|302 555 01##
1|Boise|Idaho|ID|837[02,04,05,06]|43.62|-116.21|208 555 01##|America/Boise
1|Des Moines|Iowa|IA|503[09,10,11,12]|41.59|-93.62|515 555 01##|America/Chicago
1|Wichita|Kansas|KS|672[02,03,08,11]|37.69|-97.34|316 555 01##|America/Chicago
1|Bangor|Maine|ME|04401|44.81|-68.78|207 555 01##
1|Jackson|Mississippi|MS|392[01,02,03,06]|32.30|-90.18|601 555 01##|America/Chicago
1|Billings|Montana|MT|591[01,02,05]|45.78|-108.52|406 555 01##|America/Denver
1|Nashua|New Hampshire|NH|030[60,62,63]|42.76|-71.48|603 555 01##
1|Fargo|North Dakota|ND|581[02,03,04]|46.87|-96.82|701 555 01##|America/Chicago
1|Providence|Rhode Island|RI|029[03,06,07,08]|41.82|-71.42|401 555 01##
1|Columbia|South Carolina|SC|292[01,04,05]|34.00|-81.03|803 555 01##
1|Sioux Falls|South Dakota|SD|571[03,04,05]|43.54|-96.73|605 555 01##|America/Chicago
1|Burlington|Vermont|VT|05401|44.48|-73.20|802 555 01##
1|Charleston|West Virginia|WV|253[01,02,04]|38.35|-81.63|304 555 01##
1|Cheyenne|Wyoming|WY|820[01,07,09]|41.14|-104.82|307 555 01##|America/Denver`,
};

export const BRAZIL: CountryData = {
  code: 'BR',
  nativeName: 'Brasil',
  continent: 'South America',
  callingCode: '55',
  timeZone: 'America/Sao_Paulo',
  addressLine: '{s}, {n}',
  highestHouseNumber: 2500,
  secondLine: '[Apto.,Apto.,Sala,Casa] !#',
  streets:
    '[Rua,Rua,Rua,Avenida,Travessa] [das Flores,São João,Santo Antônio,São José,Sete de Setembro,Quinze de Novembro,' +
    'Tiradentes,Dom Pedro II,Rui Barbosa,Santos Dumont,Castro Alves,Duque de Caxias,Getúlio Vargas,Rio Branco,' +
    'da Paz,Bela Vista,Boa Vista,Amazonas,Bahia,Paraná,das Palmeiras,da Liberdade,José Bonifácio,Princesa Isabel]',
  operators: '724 06 Vivo|724 05 Claro|724 02 TIM',
  cities: `8|São Paulo|São Paulo|SP|0[1,2,3,4,5]!##-##0|-23.55|-46.63|11 9[7,8,9]### ####
5|Rio de Janeiro|Rio de Janeiro|RJ|2[0,1,2]!##-##0|-22.92|-43.23|21 9[7,8,9]### ####
2|Brasília|Distrito Federal|DF|70!##-##0|-15.79|-47.88|61 9[8,9]### ####
2|Salvador|Bahia|BA|4[0,1]!##-##0|-12.96|-38.47|71 9[8,9]### ####|America/Bahia
2|Fortaleza|Ceará|CE|60[1,2,3,4,5]##-##0|-3.76|-38.53|85 9[8,9]### ####|America/Fortaleza
2|Belo Horizonte|Minas Gerais|MG|30[1,2,3,4,5]##-##0|-19.92|-43.94|31 9[8,9]### ####
2|Manaus|Amazonas|AM|690##-##0|-3.10|-60.02|92 9[8,9]### ####|America/Manaus
2|Curitiba|Paraná|PR|8[0,1][0,2,5]##-##0|-25.43|-49.27|41 9[8,9]### ####
1|Recife|Pernambuco|PE|5[0,1,2]0##-##0|-8.05|-34.91|81 9[8,9]### ####|America/Recife
1|Porto Alegre|Rio Grande do Sul|RS|90[0,2,4,6]##-##0|-30.04|-51.19|51 9[8,9]### ####
1|Belém|Pará|PA|660##-##0|-1.44|-48.47|91 9[8,9]### ####|America/Belem
1|Goiânia|Goiás|GO|74[0,1,2]##-##0|-16.68|-49.25|62 9[8,9]### ####
1|Campinas|São Paulo|SP|130##-##0|-22.91|-47.06|19 9[8,9]### ####
1|Florianópolis|Santa Catarina|SC|880##-##0|-27.59|-48.52|48 9[8,9]### ####`,
};

/** Names and codes, split by `|`. */
export const CANADIAN_PROVINCES =
  'AB Alberta|BC British Columbia|MB Manitoba|NB New Brunswick|NL Newfoundland and Labrador|NS Nova Scotia|' +
  'NT Northwest Territories|NU Nunavut|ON Ontario|PE Prince Edward Island|QC Quebec|SK Saskatchewan|YT Yukon';
