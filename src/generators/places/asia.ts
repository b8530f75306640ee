import type { CountryData } from './country.ts';

export const INDIA: CountryData = {
  code: 'IN',
  continent: 'Asia',
  callingCode: '91',
  timeZone: 'Asia/Kolkata',
  addressLine: '{n}, {s}',
  highestHouseNumber: 450,
  secondLine: '[Flat,Plot] !0!',
  streets:
    '[Mahatma Gandhi,Nehru,Station,Temple,Market,Subhash,Patel,Tilak,Ambedkar,Shivaji,Tagore,Ashok,College,Lake,' +
    'Shastri,Vivekananda,Rajaji,Azad,Indira,Kasturba] [Road,Road,Marg,Street,Nagar]',
  mobile: '[7,8,9]#### #####',
  operators: '404 10 Airtel|405 857 Jio|404 20 Vi',
  cities: `6|Mumbai|Maharashtra|MH|4000[0,1,2,5,6]!|19.08|72.88|22 2### ####
6|New Delhi|Delhi|DL|1100[0,1,2]!|28.61|77.21|11 2### ####
4|Bengaluru|Karnataka|KA|5600[0,1,2,3]!|12.97|77.59|80 2### ####
3|Hyderabad|Telangana|TS|5000[0,1,2]!|17.39|78.49|40 2### ####
3|Chennai|Tamil Nadu|TN|6000[0,1,2]!|13.07|80.24|44 2### ####
3|Kolkata|West Bengal|WB|7000[0,1,2]!|22.57|88.37|33 2### ####
2|Ahmedabad|Gujarat|GJ|38000!|23.02|72.57|79 2### ####
2|Pune|Maharashtra|MH|4110[0,1]!|18.52|73.86|20 2### ####
1|Jaipur|Rajasthan|RJ|30200[1,2,3,4,6]|26.91|75.79|141 2## ####
1|Lucknow|Uttar Pradesh|UP|22600[1,2,3,4,6]|26.85|80.95|522 2## ####
1|Surat|Gujarat|GJ|39500[1,2,3,4,7]|21.17|72.83|261 2## ####
1|Indore|Madhya Pradesh|MP|45200[1,2,3,5,6]|22.72|75.86|731 2## ####
1|Patna|Bihar|BR|80000[1,2,3,4,6]|25.59|85.14|612 2## ####
1|Kochi|Kerala|KL|6820[11,16,17,18,20]|9.98|76.30|484 2## ####`,
};

export const JAPAN: CountryData = {
  code: 'JP',
  nativeName: '日本',
  continent: 'Asia',
  callingCode: '81',
  timeZone: 'Asia/Tokyo',
  addressLine: '{s}-{n}',
  highestHouseNumber: 30,
  secondLine: 'Room !0!',
  streets: '[Honcho,Chuo,Sakae,Midori,Asahi,Saiwai,Shinmachi,Motomachi,Kotobuki,Wakaba,Sakura,Izumi] [1,2,3,4,5]-!',
  native: {
    addressLine: '{s}-{n}',
    secondLine: '!0!号室',
    streets: '[本町,中央,栄町,緑町,旭町,幸町,新町,元町,寿町,若葉,桜町,泉町][1,2,3,4,5]丁目!',
  },
  mobile: '[70,80,90] !### ####',
  operators: '440 10 NTT Docomo|440 20 SoftBank|440 50 au|440 11 Rakuten',
  cities: `9|Tokyo/東京|Tokyo/東京都|13|1[04,05,50,60]-00[0,1,2]!|35.68|139.73|3 [3,5]### ####
4|Yokohama/横浜市|Kanagawa/神奈川県|14|2[20,31]-00[0,1,2]!|35.45|139.61|45 [2,3,6]## ####
4|Osaka/大阪市|Osaka/大阪府|27|5[30,41,50]-00[0,1,2]!|34.69|135.50|6 6### ####
3|Nagoya/名古屋市|Aichi/愛知県|23|4[50,60]-000[1,2,3]|35.18|136.91|52 [2,5,9]## ####
2|Sapporo/札幌市|Hokkaido/北海道|01|060-000!|43.06|141.35|11 [2,5,7]## ####
2|Fukuoka/福岡市|Fukuoka/福岡県|40|81[0,2]-00[1,2]!|33.58|130.40|92 [2,4,7]## ####
2|Kobe/神戸市|Hyogo/兵庫県|28|650-00[0,1,2]!|34.70|135.19|78 [2,3]## ####
2|Kyoto/京都市|Kyoto/京都府|26|60[0,4]-80[0,1,2]!|35.01|135.77|75 [2,3]## ####
1|Saitama/さいたま市|Saitama/埼玉県|11|330-00[6,7]!|35.86|139.65|48 [6,8]## ####
1|Hiroshima/広島市|Hiroshima/広島県|34|730-00[1,3]!|34.39|132.46|82 [2,5]## ####
1|Sendai/仙台市|Miyagi/宮城県|04|980-00[1,2]!|38.27|140.87|22 [2,7]## ####
1|Chiba/千葉市|Chiba/千葉県|12|260-00[1,2]!|35.61|140.12|43 2## ####`,
};
