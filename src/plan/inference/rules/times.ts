import type { Rule } from './rule.ts';

export type Moment = 'birth' | 'creation' | 'start' | 'hiring' | 'event' | 'dispatch' | 'update' | 'end' | 'deletion';

/** Unlike the other rules, these look for a word anywhere in the column's name. */
export interface TimeRule extends Rule {
  moment: Moment;
  /** How far from the reference time it may lie. Negative is in the past. */
  days: number;
}

const YEAR = 365;

function rule(names: string, meaning: string, moment: Moment, days: number, nulls?: number): TimeRule {
  return { names, meaning, moment, days, nulls };
}

// biome-ignore format: a rule on each line reads as a table
export const TIME_RULES: TimeRule[] = [
  rule('birth|birthday|born|dob', 'a birthday', 'birth', -65 * YEAR),
  rule('deleted|delete|deletion|removed|archived|discarded|destroyed|purged', 'a time of deletion', 'deletion', -YEAR, 0.85),
  rule('cancelled|canceled|revoked|banned|locked|suspended|disabled|blocked|failed|rejected|refunded|discontinued|terminated|termination|death|died', 'a rare event', 'end', -YEAR, 0.8),
  rule('updated|update|modified|modification|changed|edited|mtime', 'the last change', 'update', -YEAR, 0),
  rule('created|create|creation|inserted|added|registered|registration|joined|signup|signed_up|ctime|placed', 'the time of creation', 'creation', -3 * YEAR, 0),
  rule('expire|expiry|expiration|expired|valid_until|valid_to|next|renewal', 'a time to come', 'end', YEAR),
  rule('due|deadline|required', 'a deadline', 'end', -3 * YEAR),
  rule('end|ended|ending|disconnect|disconnected|finish|finished|stop|stopped|until|^to|thru|closed|completed|resolved|return|returned|delivered|delivery|arrival|check_out|left', 'an end', 'end', -3 * YEAR, 0.2),
  rule('hire|hired', 'a time of hiring', 'hiring', -8 * YEAR),
  rule('founded|established', 'a start long ago', 'start', -8 * YEAR),
  rule('start|started|begin|began|from|since|opened|effective|departure|check_in|issued', 'a start', 'start', -3 * YEAR),
  rule('ship|shipped|dispatched|sent', 'a time of dispatch', 'dispatch', -3 * YEAR, 0.15),
  rule('last|latest|heartbeat', 'a recent event', 'event', -90),
];

export const ANY_TIME: TimeRule = rule('', 'the time of an event', 'event', -3 * YEAR);

/** The moments of its row that each moment does not precede. */
export const FOLLOWS: Record<Moment, Moment[]> = {
  birth: [],
  creation: [],
  start: ['creation'],
  hiring: ['birth', 'creation'],
  event: ['creation'],
  dispatch: ['creation'],
  update: ['creation'],
  end: ['creation', 'start', 'hiring', 'dispatch'],
  deletion: ['creation', 'update'],
};

/** Names that make a time of a text or numeric column. */
export const TIME_NAMES =
  'at|date|date_time|timestamp|ts|epoch|birthday|dob|ctime|mtime|^date_[a-z]*|created|updated|modified|expire|' +
  'first_(login|seen)|last_(login|seen|update|sync|read|change|success)|next_(check|update|run)|heartbeat|(created|updated|modified|deleted|published)_on|' +
  '(create|created|creation|update|updated|modified|start|end|expire|expiry|login|event|submit|log|send|finish|stop)_time';
