import type { ForeignKey, Table } from '../../schema/table.ts';
import { fits } from './rules/rule.ts';
import { LOOKUP } from './rules/subjects.ts';
import { snakeOf } from './spelling.ts';

const SHARED = `${LOOKUP}|address|location|place`;
const ACTOR =
  'by|by_(user|staff|employee|account)|creator|author|editor|updater|modifier|approver|reviewer|assignee|reporter|' +
  'assigned_to|actor|moderator|inviter|invitee|sender|receiver|recipient|payer|payee|follower|followee|followed|' +
  'following|friend|referrer|(creator|author|actor|assigned|assignee|sender|recipient)_user|' +
  '^(from|to|source|target|origin|destination|previous|old|new|last|moved|merged|duplicated|forked)_*';
const ACCOUNT = 'user|account|person|profile|member|customer';
const RESPONSE =
  'reaction|comment|like|vote|review|rating|star|favorite|favourite|bookmark|follow|follower|watcher|view|mention|' +
  'reply|answer|share|emoji|note|report|message|bid';

/** Whether the key means "belongs to", so that the row's paths to one ancestor should agree. */
export function isOwnership(table: Table, key: ForeignKey, parent: Table): boolean {
  const parentName = `.${snakeOf(parent.name)}`;
  if (fits(SHARED, parentName)) return false;
  const roles = key.columns.map((column) => `.${snakeOf(column).replace(/_(?:id|uuid|key|fk|no)$/, '')}`);
  // `author_id` is a role among users, but plain belonging where it refers to `authors`.
  if (roles.some((role) => fits(ACTOR, role) && !parentName.endsWith(role.slice(1)))) return false;
  const respondsToAnother = table.foreignKeys.some((other) => other.table !== parent.id && other.table !== table.id);
  return !(respondsToAnother && fits(ACCOUNT, parentName) && fits(RESPONSE, `.${snakeOf(table.name)}`));
}
