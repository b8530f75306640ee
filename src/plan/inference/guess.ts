import { type Column, plainColumnsOf, primaryKeyOf, type Table } from '../../schema/table.ts';
import { isBookkeeping } from './bookkeeping.ts';
import { FLAG_NAMES, NUMBER_RULES } from './rules/numbers.ts';
import { fits } from './rules/rule.ts';
import { LOOKUP } from './rules/subjects.ts';
import { singular, snakeOf, wordsOf } from './spelling.ts';

export interface GuessedReference {
  table: string;
  columns: string[];
  parent: string;
  parentColumns: string[];
  reason: string;
  /** For a `*_type`/`*_id` pair: the column that names the parent's kind, and what it holds. */
  typeColumn?: { name: string; value: string };
}

interface Target {
  table: Table;
  key: Column;
}

/** Tables with a one-column primary key, by their singular name without separators. */
type Targets = Map<string, Target[]>;

const USER_ROLES = 'author|owner|creator|assignee|reviewer|approver|sender|recipient|receiver|editor|actor|by';
/** Such an id is another system's, whatever follows. */
const FOREIGN_SYSTEM =
  /^(?:external|ext|remote|legacy|provider|stripe|paypal|github|google|facebook|slack|sentry|jira|shopify|oauth)$/;
/** `sharding_key_id` is no row of `keys`. */
const TOO_GENERAL = /^(?:key|type|value|version|object|item|event|source|target|request|session|status|line)$/;

/** Only such a pair names any table's row. `media_type` beside `media_id` describes one thing. */
const ANY_ROW =
  '[a-z]+[ai]ble|subject|target|source|resource|record|entity|object|item|parent|model|reference|ref|context|container|' +
  `content|data|scope|related|causer|principal|${USER_ROLES}`;

function indexTargets(tables: readonly Table[]): Targets {
  const targets: Targets = new Map();
  for (const table of tables) {
    const primary = primaryKeyOf(table);
    const names = primary && plainColumnsOf(primary);
    const key = names?.length === 1 ? table.columns.find((column) => column.name === names[0]) : undefined;
    if (!key || table.closed || isBookkeeping(table)) continue;
    const name = wordsOf(table.name).join('');
    targets.set(name, [...(targets.get(name) ?? []), { table, key }]);
  }
  return targets;
}

function holds(column: Column, key: Column): boolean {
  const [own, other] = [column.type, key.type];
  if (own.kind !== other.kind) return false;
  if (own.kind === 'integer') return Number(own.max ?? Infinity) >= Math.min(Number(other.max ?? Infinity), 32_767);
  const keyKind = own.kind === 'uuid' || own.kind === 'text' || own.kind === 'bytes' || own.kind === 'decimal';
  return keyKind && (own.length ?? Infinity) >= (other.length ?? (own.length === undefined ? 0 : 36));
}

/** The one table that fits, where that of the row's own schema wins. */
function choose(candidates: Target[] | undefined, table: Table, column: Column): Target | undefined {
  const fitting = (candidates ?? []).filter(({ key }) => key !== column && holds(column, key));
  const near = fitting.filter((target) => target.table.schema === table.schema);
  return near.length === 1 ? near[0] : fitting.length === 1 ? fitting[0] : undefined;
}

/** The words before a closing `id`. */
function stemOf(column: Column): string[] | undefined {
  const words = wordsOf(column.name);
  const last = words.at(-1) ?? '';
  if (last === 'id' || last === 'uuid') return words.length > 1 ? words.slice(0, -1) : undefined;
  if (last === 'by') return words;
  return /^.{3,}id$/.test(last) ? [...words.slice(0, -1), singular(last.slice(0, -2))] : undefined;
}

/** An integer that is called just as a table is, such as `book`, in a table that spells no reference with `_id`. */
function isBareName(table: Table, column: Column): boolean {
  const name = `.${snakeOf(column.name)}`;
  const isSingular = column.name.toLowerCase().replaceAll('_', '') === wordsOf(column.name).join('');
  const isNumber = fits(FLAG_NAMES, name) || NUMBER_RULES.some(({ names }) => fits(names, name));
  // So weak a guess must not cap the table's rows at its parent's.
  const isUnique = table.uniqueKeys.some((key) => plainColumnsOf(key)?.join() === column.name);
  const spellsIds = table.columns.some(({ name }) => /._id$|[a-z]I[dD]$/.test(name));
  if (isNumber || isUnique || spellsIds) return false;
  return column.type.kind === 'integer' && column.default === undefined && isSingular;
}

function isFree(table: Table, column: Column): boolean {
  const declared = table.foreignKeys.some((key) => key.columns.includes(column.name));
  const primary = primaryKeyOf(table);
  const isOwnKey = primary?.parts.length === 1 && plainColumnsOf(primary)?.[0] === column.name;
  return !declared && !isOwnKey && !column.identity && column.generated === undefined;
}

function className(table: Table): string {
  return table.name
    .split(/_+|(?<=[a-z])(?=[A-Z])/)
    .map((word, at, all) => (at === all.length - 1 ? singular(word.toLowerCase()) : word.toLowerCase()))
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
}

/** The links between tables, declared and guessed, so that no guess closes a cycle. */
class Links {
  private readonly parents = new Map<string, Set<string>>();

  constructor(tables: readonly Table[]) {
    for (const table of tables) this.parents.set(table.id, new Set(table.foreignKeys.map((key) => key.table)));
  }

  add(child: string, parent: string): void {
    this.parents.get(child)?.add(parent);
  }

  leadsTo(from: string, to: string): boolean {
    const seen = new Set([from]);
    for (const id of seen) for (const parent of this.parents.get(id) ?? []) seen.add(parent);
    return seen.has(to);
  }
}

class Guesser {
  readonly guesses: GuessedReference[] = [];
  private readonly targets: Targets;
  private readonly links: Links;
  private readonly children = new Map<string, number>();

  constructor(tables: readonly Table[]) {
    this.targets = indexTargets(tables);
    this.links = new Links(tables);
    for (const key of tables.flatMap((table) => table.foreignKeys)) this.countChild(key.table);
  }

  private countChild(parent: string): void {
    this.children.set(parent, (this.children.get(parent) ?? 0) + 1);
  }

  private isOpen(table: Table, column: Column, parent: Table): boolean {
    return parent === table ? column.nullable : !this.links.leadsTo(parent.id, table.id);
  }

  private record(
    table: Table,
    column: Column,
    target: Target,
    more: Pick<GuessedReference, 'reason' | 'typeColumn'>,
  ): void {
    const parent = target.table.id;
    this.guesses.push({ table: table.id, columns: [column.name], parent, parentColumns: [target.key.name], ...more });
    this.links.add(table.id, parent);
    this.countChild(parent);
  }

  private named(table: Table, column: Column, stem: string[]): Target | undefined {
    const own = wordsOf(table.name);
    const endings = stem.slice(1).map((_, at) => stem.slice(at + 1).join(''));
    const names = [
      stem.join(''),
      ...endings.filter((ending) => !TOO_GENERAL.test(ending)),
      // Tables often share a prefix that their columns leave out: `user_id` in `wp_posts`.
      ...(own.length > 1 ? [own[0] + stem.join('')] : []),
      ...(stem.join('') === 'parent' ? [own.join('')] : []),
      ...(fits(USER_ROLES, `.${stem.join('_')}`) ? ['user'] : []),
    ];
    for (const name of names) {
      const target = choose(this.targets.get(name), table, column);
      // In `events`, `event_id` is the row's own name for itself.
      if (target) return target.table === table && name === stem.join('') ? undefined : target;
    }
    return undefined;
  }

  hasTable(words: string[]): boolean {
    return this.targets.has(words.join(''));
  }

  plain(table: Table, column: Column, stem: string[]): void {
    const target = FOREIGN_SYSTEM.test(stem[0]) ? undefined : this.named(table, column, stem);
    if (!target || !this.isOpen(table, column, target.table)) return;
    this.record(table, column, target, { reason: `its name and type fit ${target.table.id}.${target.key.name}` });
  }

  /** Any table may be meant. One that the default names is likeliest, then the most referred to. */
  polymorphic(table: Table, column: Column, kind: Column): void {
    const listed = kind.type.labels ?? this.literalsFor(table, kind);
    const stem = `.${stemOf(column)?.join('_')}`;
    if (listed.length === 0 && !fits(ANY_ROW, stem)) return;
    const spelling = (parent: Table): string | undefined =>
      listed.length === 0
        ? className(parent)
        : listed.find((label) => wordsOf(label).join('') === wordsOf(parent.name).join(''));
    const hinted = wordsOf(/'(.*?)'/.exec(kind.default ?? '')?.[1] ?? '').join('');
    const score = (parent: Table): number => {
      const name = wordsOf(parent.name).join('');
      if (hinted === name) return Number.MAX_SAFE_INTEGER;
      // An owner mostly is a user, but what is commented on, tagged or attached to seldom is.
      if (name === 'user') return fits(USER_ROLES, stem) ? 1e6 : 0.5;
      return (this.children.get(parent.id) ?? 0) + (fits(LOOKUP, `.${name}`) ? -1e6 : 1);
    };
    const target = [...this.targets.values()]
      .flat()
      .filter(({ table: parent, key }) => parent !== table && holds(column, key))
      .map((each) => ({ ...each, score: score(each.table) }))
      .sort((a, b) => b.score - a.score)
      .find(({ table: parent }) => {
        const value = spelling(parent);
        return (
          value !== undefined && value.length <= (kind.type.length ?? Infinity) && this.isOpen(table, column, parent)
        );
      });
    const value = target && spelling(target.table);
    if (!target || value === undefined) return;
    const reason = `${kind.name} and ${column.name} name a row of any table, such as ${target.table.id}`;
    this.record(table, column, target, { reason, typeColumn: { name: kind.name, value } });
  }

  private literalsFor(table: Table, kind: Column): string[] {
    return table.checks
      .filter((check) => check.expression.includes(kind.name))
      .flatMap((check) => [...check.expression.matchAll(/'([^']*)'/g)].map((match) => match[1]));
  }
}

/** References that no foreign key declares, but that names and types make likely. None closes a cycle. */
export function guessReferences(tables: readonly Table[]): GuessedReference[] {
  const guesser = new Guesser(tables);
  const pairs: Parameters<Guesser['polymorphic']>[] = [];
  for (const table of tables.filter((each) => !isBookkeeping(each))) {
    const byName = new Map(table.columns.map((column) => [wordsOf(column.name).join(''), column]));
    for (const column of table.columns) {
      const words = wordsOf(column.name);
      const isBare = guesser.hasTable(words) && !TOO_GENERAL.test(words.join('')) && isBareName(table, column);
      const stem = stemOf(column) ?? (isBare ? words : undefined);
      if (!stem || !isFree(table, column)) continue;
      const kind = byName.get(`${stem.join('')}type`);
      const namesTable = kind && ['text', 'enum'].includes(kind.type.kind) && isFree(table, kind);
      const isPair = namesTable && !FOREIGN_SYSTEM.test(stem[0]) && !guesser.hasTable(stem);
      if (isPair) pairs.push([table, column, kind]);
      else guesser.plain(table, column, stem);
    }
  }
  for (const pair of pairs) guesser.polymorphic(...pair);
  return guesser.guesses;
}
