/**
 * The countries that have no table of cities. A line holds the locales whose language names no country, the
 * country, its calling code, mobile country code, its capital's latitude and longitude, time zone and continent.
 */
const HOMES = `ar|SA|966|420|24.71|46.68|Asia/Riyadh|Asia
az|AZ|994|400|40.41|49.85|Asia/Baku|Asia
|BD|880|470|23.81|90.41|Asia/Dhaka|Asia
|CZ|420|230|50.08|14.44|Europe/Prague|Europe
da|DK|45|238|55.68|12.55|Europe/Copenhagen|Europe
|AT|43|232|48.21|16.37|Europe/Vienna|Europe
|CH|41|228|46.95|7.45|Europe/Zurich|Europe
dv|MV|960|472|4.18|73.51|Indian/Maldives|Asia
el|GR|30|202|37.98|23.73|Europe/Athens|Europe
|AU|61|505|-35.28|149.13|Australia/Sydney|Oceania
|CA|1|302|45.42|-75.70|America/Toronto|North America
|GH|233|620|5.60|-0.19|Africa/Accra|Africa
|HK|852|454|22.32|114.17|Asia/Hong_Kong|Asia
|IE|353|272|53.35|-6.26|Europe/Dublin|Europe
|NG|234|621|9.06|7.49|Africa/Lagos|Africa
ne|NP|977|429|27.72|85.32|Asia/Kathmandu|Asia
|ZA|27|655|-25.75|28.19|Africa/Johannesburg|Africa
|MX|52|334|19.43|-99.13|America/Mexico_City|North America
fa|IR|98|432|35.69|51.39|Asia/Tehran|Asia
fi|FI|358|244|60.19|24.94|Europe/Helsinki|Europe
|BE|32|206|50.85|4.35|Europe/Brussels|Europe
|LU|352|270|49.61|6.13|Europe/Luxembourg|Europe
|SN|221|608|14.72|-17.45|Africa/Dakar|Africa
he|IL|972|425|31.77|35.21|Asia/Jerusalem|Asia
hr|HR|385|219|45.81|15.98|Europe/Zagreb|Europe
hu|HU|36|216|47.50|19.04|Europe/Budapest|Europe
hy|AM|374|283|40.18|44.51|Asia/Yerevan|Asia
|ID|62|510|-6.21|106.85|Asia/Jakarta|Asia
it|IT|39|222|41.90|12.50|Europe/Rome|Europe
|GE|995|282|41.72|44.79|Asia/Tbilisi|Asia
ko|KR|82|450|37.57|126.98|Asia/Seoul|Asia
ku_ckb|IQ|964|418|33.32|44.37|Asia/Baghdad|Asia
lv|LV|371|247|56.95|24.11|Europe/Riga|Europe
mk|MK|389|294|42.00|21.43|Europe/Skopje|Europe
|MN|976|428|47.92|106.92|Asia/Ulaanbaatar|Asia
|NO|47|242|59.92|10.75|Europe/Oslo|Europe
nl|NL|31|204|52.37|4.90|Europe/Amsterdam|Europe
pl|PL|48|260|52.23|21.01|Europe/Warsaw|Europe
|PT|351|268|38.73|-9.15|Europe/Lisbon|Europe
ro|RO|40|226|44.43|26.10|Europe/Bucharest|Europe
|MD|373|259|47.01|28.86|Europe/Chisinau|Europe
ru|RU|7|250|55.76|37.62|Europe/Moscow|Europe
sk|SK|421|231|48.15|17.11|Europe/Bratislava|Europe
|SI|386|293|46.06|14.51|Europe/Ljubljana|Europe
|RS|381|220|44.79|20.45|Europe/Belgrade|Europe
sv|SE|46|240|59.33|18.07|Europe/Stockholm|Europe
th|TH|66|520|13.76|100.50|Asia/Bangkok|Asia
tr ku_kmr_latin|TR|90|286|39.93|32.86|Europe/Istanbul|Asia
uk|UA|380|255|50.45|30.52|Europe/Kyiv|Europe
ur|PK|92|410|33.69|73.05|Asia/Karachi|Asia
|UZ|998|434|41.30|69.24|Asia/Tashkent|Asia
vi|VN|84|452|21.03|105.85|Asia/Ho_Chi_Minh|Asia
|CN|86|460|39.90|116.41|Asia/Shanghai|Asia
|TW|886|466|25.03|121.57|Asia/Taipei|Asia`;

const WITH_CITIES: Record<string, string> = { cy: 'GB', de: 'DE', es: 'ES', fr: 'FR', ja: 'JP' };

export interface Home {
  code: string;
  callingCode: string;
  mobileCountryCode: string;
  latitude: number;
  longitude: number;
  timeZone: string;
  continent: string;
}

function lines(): string[][] {
  return HOMES.split('\n').map((line) => line.split('|'));
}

/** The country of a locale. Nothing for one that is at home everywhere, as `en` is. */
export function countryOfLocale(locale: string): string | undefined {
  const named = locale.split('_').find((part) => /^[A-Z]{2}$/.test(part));
  return named ?? WITH_CITIES[locale] ?? lines().find(([locales]) => locales.split(' ').includes(locale))?.[1];
}

export function homeOf(country: string): Home | undefined {
  const line = lines().find((each) => each[1] === country);
  if (!line) return undefined;
  const [, code, callingCode, mobileCountryCode, latitude, longitude, timeZone, continent] = line;
  return { code, callingCode, mobileCountryCode, latitude: +latitude, longitude: +longitude, timeZone, continent };
}
