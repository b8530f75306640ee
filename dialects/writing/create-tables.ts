import type { ExpressionRules } from '../../src/expression/rules.ts';
import type { ColumnType } from '../../src/schema/column-type.ts';
import { SeederError } from '../../src/schema/errors.ts';
import {
  type Column,
  type ForeignKey,
  findByName,
  plainColumnsOf,
  primaryKeyOf,
  type Table,
  type UniqueKey,
} from '../../src/schema/table.ts';
import type { CreateOptions, Dialect } from '../dialect.ts';
import { TEXT } from './json.ts';
import type { Syntax } from './syntax.ts';
import { type TranslationTarget, type Translator, translatorFor } from './translate.ts';

/** Where one database's CREATE TABLE departs from the others'. */
export interface DdlStyle extends TranslationTarget {
  syntax: Syntax;
  typeName(type: ColumnType, keyed?: boolean): string;
  /** The type and clause of a column that numbers itself; nothing where this one cannot. */
  identity(column: Column, table: Table): string | undefined;
  /** A computed column's definition after its name. By default, the standard's stored form. */
  generated?(typeName: string, sql: string): string;
  /** The statements that make and mark the table, given what stands between its parentheses. */
  statements(table: Table, body: string): string[];
  enums?: boolean;
  /** A CHECK's name need only be unique in its table. Other constraints are left for the database to name. */
  namedChecks?: boolean;
  /** Unique indexes may hold expressions, and have a predicate. */
  expressionIndexes?: boolean;
  /** A unique constraint takes only one NULL, so a nullable key needs a filtered index. */
  nullsCollide?: boolean;
  /** A foreign key's columns must have their parents' very types. */
  referencesShareType?: boolean;
  /** A foreign key may name a table that does not exist yet. */
  forwardReferences?: boolean;
  deferrable?: boolean;
  /** Tables have no schemas, so a dot is part of the name. */
  flatNames?: boolean;
}

/** The table that a key refers to, as far as its id tells where it is not among those known. */
export function parentOf(key: ForeignKey, known: Table[], flatNames = false): Pick<Table, 'schema' | 'name'> {
  const dot = flatNames ? -1 : key.table.indexOf('.');
  const guess = dot < 0 ? { name: key.table } : { schema: key.table.slice(0, dot), name: key.table.slice(dot + 1) };
  return known.find(({ id }) => id === key.table) ?? guess;
}

/** One table's definition. */
class Definition {
  private readonly style: DdlStyle;
  private readonly table: Table;
  private readonly known: Table[];
  private readonly translate: Translator;
  readonly omissions: string[] = [];

  constructor(style: DdlStyle, table: Table, from: ExpressionRules, known: Table[]) {
    this.style = style;
    this.table = table;
    this.known = known;
    this.translate = translatorFor(table, from, style);
  }

  private unlessUnsayable(what: string, write: () => string): string[] {
    try {
      return [write()];
    } catch (error) {
      if (!(error instanceof SeederError)) throw error;
      this.omissions.push(`${what} is left out. ${error.message}`);
      return [];
    }
  }

  private typeOf({ name, type }: Column, table: Table, seen: Table[] = []): ColumnType {
    const key = table.foreignKeys.find(({ columns }) => columns.includes(name));
    const parent = this.known.find(({ id }) => id === key?.table);
    if (!this.style.referencesShareType || !key || !parent || seen.includes(table)) return type;
    const column = findByName(parent.columns, key.parentColumns[key.columns.indexOf(name)]);
    return column ? this.typeOf(column, parent, [...seen, table]) : type;
  }

  private column(column: Column): string {
    const { style, table, translate } = this;
    const { name, generated, default: fallback } = column;
    const quoted = style.syntax.quote(name);
    const typeName = style.typeName(this.typeOf(column, table), isKeyed(table, name));
    const [formula] = generated ? this.unlessUnsayable(`The formula of ${name}`, () => translate.value(generated)) : [];
    if (formula) {
      return `${quoted} ${style.generated?.(typeName, formula) ?? `${typeName} GENERATED ALWAYS AS (${formula}) STORED`}`;
    }
    const numbered = column === table.columns.find(({ identity }) => identity) && style.identity(column, table);
    const defaults =
      fallback === undefined || column.identity
        ? []
        : this.unlessUnsayable(`The default of ${name}`, () => `DEFAULT (${translate.value(fallback)})`);
    const required = !column.nullable || numbered || columnsIn(primaryKeyOf(table)).includes(name);
    return [quoted, numbered || typeName, ...defaults, ...(required ? ['NOT NULL'] : [])].join(' ');
  }

  private nullableIn(key: UniqueKey): string[] {
    return columnsIn(key).filter((name) => findByName(this.table.columns, name)?.nullable);
  }

  private needsIndex(key: UniqueKey): boolean {
    if (key.primary) return false;
    const filtered = this.style.nullsCollide === true && this.nullableIn(key).length > 0;
    return filtered || key.where !== undefined || plainColumnsOf(key) === undefined;
  }

  private keys(): string[] {
    const primaryFirst = this.table.uniqueKeys.toSorted((a, b) => Number(!a.primary) - Number(!b.primary));
    const byColumns = new Map<string, string>();
    for (const key of primaryFirst.filter((candidate) => !this.needsIndex(candidate))) {
      const list = this.style.syntax.columnList(columnsIn(key));
      if (!byColumns.has(list)) byColumns.set(list, `${key.primary ? 'PRIMARY KEY' : 'UNIQUE'} (${list})`);
    }
    return [...byColumns.values()];
  }

  private index(key: UniqueKey, position: number): string {
    const { style, table, translate } = this;
    const { quote, tableName } = style.syntax;
    if (!style.expressionIndexes && (key.where !== undefined || !plainColumnsOf(key))) {
      throw new SeederError('format', `It has an expression or a predicate, which ${style.rules.title} does not take.`);
    }
    const parts = key.parts.map((part) =>
      'column' in part ? quote(part.column) : `(${translate.value(part.expression)})`,
    );
    const present = style.nullsCollide ? this.nullableIn(key).map((name) => `${quote(name)} IS NOT NULL`) : [];
    const where = key.where === undefined ? present.join(' AND ') : translate.condition(key.where);
    const name = quote(`${table.name}_key_${position + 1}`);
    return `CREATE UNIQUE INDEX ${name} ON ${tableName(table)} (${parts.join(', ')})${where && ` WHERE ${where}`}`;
  }

  private checks(): string[] {
    const { style, table, translate } = this;
    const { quote, literal } = style.syntax;
    const labels = table.columns.flatMap(({ name, type }) => {
      const list = type.kind === 'enum' && !style.enums ? (type.labels ?? []) : [];
      return list.length ? [`CHECK (${quote(name)} IN (${list.map((label) => literal(label, TEXT)).join(', ')}))`] : [];
    });
    const own = table.checks.flatMap(({ name, expression }) => {
      const prefix = style.namedChecks && /^\w{1,63}$/.test(name) ? `CONSTRAINT ${quote(name)} ` : '';
      return this.unlessUnsayable(`CHECK (${expression})`, () => `${prefix}CHECK (${translate.condition(expression)})`);
    });
    return [...labels, ...own];
  }

  reference(key: ForeignKey, closesCycle = false): string {
    const { syntax, flatNames, deferrable } = this.style;
    const parent = `${syntax.tableName(parentOf(key, this.known, flatNames))} (${syntax.columnList(key.parentColumns)})`;
    const timing = deferrable && (key.deferrable || closesCycle) ? ' DEFERRABLE INITIALLY IMMEDIATE' : '';
    return `FOREIGN KEY (${syntax.columnList(key.columns)}) REFERENCES ${parent}${timing}`;
  }

  statements(references: ForeignKey[]): string[] {
    const { style, table } = this;
    const lines = [
      ...table.columns.map((column) => this.column(column)),
      ...this.keys(),
      ...references.map((key) => this.reference(key)),
      ...this.checks(),
    ];
    const indexes = table.uniqueKeys
      .filter((key) => this.needsIndex(key))
      .flatMap((key, at) => this.unlessUnsayable(`The key ${key.name}`, () => this.index(key, at)));
    // Command-line clients look for their own commands and for the end of a statement even inside a comment.
    const comments = this.omissions.map((note) => `\n  -- ${note.replace(/[\s;\\]+/g, ' ')}`).join('');
    return [...style.statements(table, `${comments}\n  ${lines.join(',\n  ')}\n`), ...indexes];
  }
}

export function columnsIn(key: UniqueKey | undefined): string[] {
  return key?.parts.flatMap((part) => ('column' in part ? [part.column] : [])) ?? [];
}

export function isKeyed({ uniqueKeys, foreignKeys }: Table, column: string): boolean {
  return [...uniqueKeys.map(columnsIn), ...foreignKeys.map(({ columns }) => columns)].flat().includes(column);
}

export function tableCreator(style: DdlStyle): Dialect['createTables'] {
  return (tables, from, { existing = [], onOmitted }: CreateOptions = {}) => {
    const known = [...tables, ...existing];
    const creations: string[] = [];
    const additions: string[] = [];
    for (const [position, table] of tables.entries()) {
      const definition = new Definition(style, table, from, known);
      const later = new Set(style.forwardReferences ? [] : tables.slice(position + 1).map(({ id }) => id));
      creations.push(...definition.statements(table.foreignKeys.filter((key) => !later.has(key.table))));
      for (const key of table.foreignKeys.filter((candidate) => later.has(candidate.table))) {
        additions.push(`ALTER TABLE ${style.syntax.tableName(table)} ADD ${definition.reference(key, true)}`);
      }
      for (const note of definition.omissions) onOmitted?.(`${table.id}: ${note}`);
    }
    return [...creations, ...additions];
  };
}
