import type { NumberRule, Rule } from './rule.ts';

function even(names: string, meaning: string, min: number, max: number, more: Partial<NumberRule> = {}): NumberRule {
  return { names, meaning, min, max, ...more };
}

function tailed(names: string, meaning: string, min: number, median: number, max: number, whole = false): NumberRule {
  return { names, meaning, min, max, median, whole };
}

const WHOLE = { whole: true };
const FRACTION = { fraction: true };

// biome-ignore format: a rule on each line reads as a table
export const NUMBER_RULES: NumberRule[] = [
  tailed('cent|minor_unit', 'money in cents', 99, 3500, 200_000, true),
  even('heart_rate|pulse|bpm', 'beats in a minute', 55, 130, WHOLE),
  tailed('salary|income|annual_pay', 'a salary', 24_000, 62_000, 250_000, true),
  tailed('revenue|budget|quota|ytd|last_year|turnover|^sale|valuation', 'a large sum', 5000, 250_000, 5_000_000),
  tailed('bonus|(credit|spending)_limit', 'a round sum', 100, 3000, 25_000, true),
  even('discount|(discount|commission|tax|vat|interest)_(rate|pct|ratio|fraction)', 'a small share', 0, 0.25, FRACTION),
  even('(discount|commission|tax|vat|interest)_(rate|pct|percent|percentage)|discount', 'a small percentage', 0, 25),
  even('percent|percentage|pct|progress|^(percent|pct)_*|humidity|utilization', 'a percentage', 0, 100),
  even('ratio|probability|confidence|fraction|factor|opacity', 'a share', 0, 1, FRACTION),
  tailed('(exchange|currency|conversion|fx)_rate|currency_rate\\.*rate', 'an exchange rate', 0.1, 1.2, 150),
  tailed('(track|song|download)_(unit_)?price', 'a small price', 0.69, 1.1, 2.5),
  tailed('(rental|ship|shipping)_(rate|base)', 'a small charge', 0.99, 3.5, 15),
  tailed('tax|vat|(tax|vat|discount|shipping|fee)_(amount|amt|cost|total)|freight|fee|shipping|tip|postage|surcharge|commission', 'a charge', 0.5, 9, 150),
  tailed('balance|credit', 'a balance', 0, 1200, 50_000),
  tailed('total|subtotal|total_(due|amount|price|cost|paid)', 'a total', 2, 90, 3000),
  tailed('amount|amt|paid|charge|refund|payment|deposit|debit', 'an amount', 1, 45, 2000),
  tailed('price|cost|msrp|rate|wage|fare|price_*', 'a price', 0.99, 25, 900),
  tailed('stock|in_stock|on_hand|inventory|stock_(level|quantity|qty)|inventory_quantity|capacity|availability', 'stock', 0, 60, 900, true),
  tailed('on_order(_qty|_quantity)?|reorder_(level|point)|threshold|max_*(qty|quantity)', 'a stock level', 5, 20, 200, true),
  even('min_*(qty|quantity|purchase)', 'a least quantity', 1, 5, WHOLE),
  tailed('(scrapped|rejected|returned|damaged)_(qty|quantity)', 'a few', 0, 0.3, 3, true),
  tailed('quantity|qty|unit|seat|guest|night', 'a quantity', 1, 2, 24, true),
  even('rating|star', 'a rating', 1, 5),
  even('credit_score', 'a credit score', 450, 850, WHOLE),
  even('gpa', 'a grade point average', 2, 4, FRACTION),
  even('score|grade|mark', 'a score', 0, 100),
  even('(exp|expiry|expiration)_year', 'a coming year', 2026, 2032, WHOLE),
  even('birth_year|year_of_birth', 'a year of birth', 1950, 2005, WHOLE),
  even('year', 'a year', 1985, 2025, WHOLE),
  even('month', 'a month', 1, 12, WHOLE),
  even('quarter', 'a quarter', 1, 4, WHOLE),
  even('day_of_week|weekday', 'a day of the week', 1, 6, WHOLE),
  even('week', 'a week', 1, 52, WHOLE),
  even('day|^day_*|lead_time', 'days', 1, 28, WHOLE),
  even('^hour', 'an hour', 0, 23),
  tailed('hour|hr|hrs', 'hours', 0, 16, 120),
  even('(film|movie)_(length|duration)|runtime', 'minutes', 60, 180, WHOLE),
  even('(rental|loan|trial)_(duration|period)', 'days', 3, 14, WHOLE),
  tailed('minute|[a-z]+_min', 'minutes', 1, 20, 59, true),
  tailed('(track|song|recording)_(millisecond|length|duration_ms)', 'milliseconds', 90_000, 230_000, 600_000, true),
  tailed('millisecond|ms|milli|latency', 'milliseconds', 1, 180, 30_000, true),
  tailed('second|sec|duration|timeout|ttl|interval|elapsed|delay|time', 'seconds', 1, 120, 7200, true),
  tailed('byte|(file|content|disk|storage|attachment|upload)_(size|length)|^size', 'a size in bytes', 200, 2_000_000, 50_000_000, true),
  tailed('(image|photo|video|screen|thumbnail)_(width|height)', 'pixels', 64, 800, 4096, true),
  even('(patient|person|player|body)_height(_cm)?', "a person's height", 150, 198),
  even('(patient|person|player|body)_weight(_kg)?', "a person's weight", 48, 110),
  even('(body|patient)_temperature', 'a body temperature', 36, 39),
  even('bedroom|bathroom|room_count', 'rooms', 1, 5, WHOLE),
  tailed('weight|mass|kg', 'a weight', 0.1, 4, 120),
  tailed('width|height|length|depth|radius|diameter|size', 'a measure', 1, 40, 250),
  tailed('distance|mileage|km|mile|area|volume|altitude|elevation', 'a measure', 1, 120, 4000),
  even('temperature|celsius', 'a temperature', -10, 38),
  tailed('population', 'a population', 500, 90_000, 20_000_000, true),
  even('port', 'a port', 1024, 49_151, WHOLE),
  even('page|page_count', 'pages', 40, 700, WHOLE),
  tailed('attempt|try|retry|failure|failed_login|(retry|attempt|error|failure)_count', 'a few tries', 0, 1, 8, true),
  tailed('view|visit|hit|download|click|impression|point|token|request|packet|(view|visit|download)_count', 'a large count', 0, 150, 30_000, true),
  tailed('count|counter|cnt|count_[a-z]*|^(num|number_of|total)_*|like|vote|follower|member|submission|sample', 'a count', 0, 6, 400, true),
  tailed('version|revision|(version|revision|change)_(number|no)', 'a version', 1, 2, 15, true),
  even('position|sort|order|ordering|rank|sequence|seq|index|ordinal|(line|track|sequence|build)_(number|no)|bin', 'a position', 1, 20, WHOLE),
  even('priority|level|severity|tier|floor|frequency', 'a level', 1, 5, WHOLE),
  even('(http|response)_(status|code)|status_code', 'an HTTP status', 200, 204, WHOLE),
  tailed('exit_(code|status)', 'an exit status', 0, 0.2, 2, true),
  even('status|state|type|kind|mode|role|visibility', 'a small code', 0, 3, WHOLE),
  tailed('limit|max|maximum|^max_*', 'a limit', 10, 100, 1000, true),
];

export interface FlagRule extends Rule {
  probability: number;
}

// biome-ignore format: a rule on each line reads as a table
export const FLAG_RULES: FlagRule[] = [
  { names: 'deleted|delete|del|removed|archived|banned|blocked|locked|suspended|disabled|inactive|deactivated|hidden|spam|revoked|cancelled|canceled|discontinued|expired|failed|deprecated', meaning: 'a rare flag', probability: 0.1 },
  { names: 'admin|superuser|is_staff|featured|pinned|system|default|bot|private|draft|vip|premium|test', meaning: 'an uncommon flag', probability: 0.15 },
  { names: 'active|enabled|visible|verified|confirmed|valid|available|published|approved|current|public|success|paid|completed', meaning: 'a flag that is mostly on', probability: 0.85 },
];

/** Names that make a flag of a column that is not boolean. */
export const FLAG_NAMES =
  '^(is|has|can|should|allow|use)_[a-z]*|flag|bool|active|enabled|disabled|visible|hidden|deleted|archived|' +
  'verified|discontinued|locked|banned|published|approved|featured|pinned|admin|completed|deactivated|synced|editable|required';
