import { SECONDS_PER_DAY } from '../../schema/calendar.ts';
import { fits } from './rules/rule.ts';
import { snakeOf } from './spelling.ts';

const [MINUTE, DAY] = [60, SECONDS_PER_DAY];
const BRIEF =
  'job|run|build|call|session|request|execution|trip|ride|meeting|appointment|event|flight|import|export|sync';
const LASTING = 'history|contract|subscription|membership|employment|assignment|lease|policy|project|salary|term';
const END = 'end|ended|finish|finished|completed|stop|stopped|disconnected|arrival';

/** Patterns for `table.column`, with the mean seconds since the time before. The first that fits is taken. */
const PACES: [names: string, mean: number | undefined][] = [
  ['^(*_)?(last|latest|heartbeat|next|expire|expiry|expiration|renewal|valid_until|hire|hired)(_*)?', undefined],
  ['^(*_)?(updated|update|modified|changed|edited)(_*)?', 45 * DAY],
  ['^(*_)?(deleted|removed|archived|terminated|termination|discontinued)(_*)?', 150 * DAY],
  [`(${BRIEF})\\.(*_)?(${END})(_*)?`, 45 * MINUTE],
  [`(${BRIEF})\\.started(_*)?|^(finished|disconnected)(_*)?`, 10 * MINUTE],
  [`(${LASTING})\\.(*_)?(${END})(_*)?|^(to|thru|until|valid_to|sell_end|effective_to)(_*)?`, 300 * DAY],
  ['^(ship|shipped|dispatched|delivered|delivery|paid|sent|confirmed|verified|approved|check_out)(_*)?', 2 * DAY],
];
const USUAL_PACE = 9 * DAY;

/** How many seconds a time lies after the earlier times of its row, on average. Nothing where it lies anywhere after. */
export function paceOf(table: string, column: string): number | undefined {
  const phrase = `${snakeOf(table)}.${snakeOf(column)}`;
  const pace = PACES.find(([names]) => fits(names, phrase));
  return pace ? pace[1] : USUAL_PACE;
}
