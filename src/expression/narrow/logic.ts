import { isNumeric } from '../../schema/column-type.ts';
import type { Expression, NodeOf } from '../ast.ts';
import { childrenOf, columnsOf, readsClock } from '../walk.ts';
import { atomFormula } from './atom.ts';
import { countedWays } from './counting.ts';
import { ALWAYS, all, any, type Formula, first, NEVER } from './formula.ts';
import { listValues } from './ranges.ts';
import { relationOf } from './relation.ts';
import { agreementOf, caseOf, isPredicate, plainerCondition } from './rewrite.ts';
import { compiled, constantOf, isConstant, limit, probeOf, rowProbeOf, type Setting, slotOf } from './setting.ts';
import { findNode, literal, NEGATED, replaceNode } from './shapes.ts';

/** How many conditions one CHECK may unfold into. What lies beyond is left to be tested. */
const MAX_STEPS = 4000;
const MAX_SPLIT = 16;
/** These give a value although an argument is NULL. */
const SKIPS_NULL =
  /^(concat|concat_ws|greatest|least|format|printf|typeof|quote|num_(non)?nulls|jsonb?_(build_)?(object|array))$/;

const openOn = (e: Expression): Formula => ({ kind: 'open', columns: columnsOf(e) });

/** Whether NULL in any of its columns makes the expression NULL. */
function passesNullOn(e: Expression): boolean {
  if (isConstant(e)) return true;
  if (/^(and|or|is|distinct|case|array|row|quantified)$/.test(e.kind)) return false;
  if (e.kind === 'call' && (SKIPS_NULL.test(e.name) || (e.name !== 'abs' && caseOf(e)))) return false;
  return childrenOf(e).every(passesNullOn);
}

/** Turns conditions in three-valued logic into formulas. */
export class Unfolder {
  private readonly setting: Setting;
  /** Sets of times at which a condition on the clock should hold, the most wanted first. */
  private readonly moments: string[][];
  private steps = 0;

  constructor(setting: Setting, moments: string[][] = []) {
    this.setting = setting;
    this.moments = moments;
  }

  /** What makes `e` come out as `want` or, with `orNull`, as NULL. */
  formulaOf(e: Expression, want: boolean, orNull: boolean): Formula {
    if (++this.steps > MAX_STEPS) return openOn(e);
    if (e.kind === 'not') return this.formulaOf(e.operand, !want, orNull);
    if (e.kind === 'and' || e.kind === 'or') {
      const parts = e.operands.map((operand) => this.formulaOf(operand, want, orNull));
      return (e.kind === 'and') === want ? all(parts) : any(parts);
    }
    if (e.kind === 'is' && e.what !== 'null') return this.formulaOf(e.operand, (e.what === 'true') === want, !want);
    if (isConstant(e)) return this.constant(e, want, orNull);
    if (e.kind === 'is') return this.nullTest(e, want);
    const plainer = plainerCondition(e, this.setting);
    if (plainer) return this.formulaOf(plainer, want, orNull);
    if (e.kind === 'compare' && [e.left, e.right].some((side) => constantOf(side, this.setting) === null)) {
      return orNull ? ALWAYS : NEVER;
    }
    const agreement = agreementOf(e, this.setting);
    const ways = agreement ? undefined : countedWays(e, want, this.setting);
    if (agreement) return this.orNulls(this.formulaOf(agreement, want, false), e, orNull);
    if (ways) return this.orNulls(this.formulaOf(ways, true, false), e, orNull);
    return this.cases(e, want, orNull) ?? this.comparison(e, want, orNull);
  }

  private constant(e: Expression, want: boolean, orNull: boolean): Formula {
    const truth = readsClock(e) ? undefined : probeOf(e, this.setting)?.(null);
    if (truth === undefined) return openOn(e);
    return truth === want || (orNull && truth === null) ? ALWAYS : NEVER;
  }

  /** Adds, as a last resort, the ways in which an operand of `e` is NULL. */
  private orNulls(formula: Formula, e: Expression, orNull: boolean): Formula {
    const nulling = (node: Expression): string[] => {
      if (passesNullOn(node)) return columnsOf(node);
      return /^(compare|binary|cast|not)$/.test(node.kind) ? childrenOf(node).flatMap(nulling) : [];
    };
    const columns = orNull ? [...new Set(nulling(e))].reverse() : [];
    return first([formula, ...columns.map((column) => limit(this.setting, column, { nulls: 'always' }))]);
  }

  private nullTest(e: NodeOf<'is'>, want: boolean): Formula {
    const { operand } = e;
    if (operand.kind === 'column') return limit(this.setting, operand.name, { nulls: want ? 'always' : 'never' });
    const isNull = (inner: Expression): Formula => this.formulaOf({ ...e, operand: inner }, want, false);
    if (isPredicate(operand)) {
      const outcomes = [true, false].map((truth) => this.formulaOf(operand, truth, want));
      return want ? all(outcomes) : any(outcomes);
    }
    const widens = operand.kind === 'cast' && operand.type.kind === 'text';
    const total = operand.kind === 'binary' && /^([-+*]|\|\|)$/.test(operand.operator);
    if (widens || total) return (want ? any : all)(childrenOf(operand).map(isNull));
    // The parser writes a row's IS NOT NULL as the negation of its IS NULL, and both are about every field.
    if (operand.kind === 'row') return all([...operand.items.map(isNull), ...(want ? [] : [openOn(e)])]);
    return this.cases(e, want, false) ?? this.comparison(e, want, false);
  }

  /** In SQLite a column converts a number that it is compared with to text, and a CASE around the column does not. */
  private comparesClasses(e: Expression): boolean {
    if (!this.setting.rules.storageClasses || e.kind !== 'compare') return false;
    const [left, right] = [e.left, e.right].map((side) => compiled(side, this.setting)?.type);
    return !!left && !!right && [left, right].some(isNumeric) && [left, right].some(({ kind }) => kind === 'text');
  }

  /** Splits on the first CASE inside a condition, or on what stands for one. */
  private cases(e: Expression, want: boolean, orNull: boolean): Formula | undefined {
    const chooses = (node: Expression): boolean =>
      (node !== e || !isPredicate(e)) && !!caseOf(node) && !isConstant(node);
    const node = findNode(e, chooses);
    const choice = node && caseOf(node);
    if (!choice || this.comparesClasses(e)) return undefined;
    const outcome = (result: Expression): Formula => this.formulaOf(replaceNode(e, node, result), want, orNull);
    const ways: Formula[] = [];
    let passedOver = ALWAYS;
    for (const { when, result } of choice.branches) {
      ways.push(all([passedOver, this.formulaOf(when, true, false), outcome(result)]));
      passedOver = all([passedOver, this.formulaOf(when, false, true)]);
    }
    return any([...ways, all([passedOver, outcome(choice.otherwise ?? { kind: 'null' })])]);
  }

  private comparison(e: Expression, want: boolean, orNull: boolean): Formula {
    const { setting } = this;
    const columns = columnsOf(e);
    if (columns.length === 1) return this.atom(e, columns[0], want, orNull);
    const solvable = e.kind === 'compare' && relationOf(want ? e : { ...e, operator: NEGATED[e.operator] }, setting);
    const split = solvable ? undefined : this.split(e, columns, want, orNull);
    if (split) return split;
    const strict = passesNullOn(e);
    const needsValues = solvable ? !orNull || !strict : !orNull && strict;
    const present = needsValues ? columns.map((column) => limit(setting, column, { nulls: 'never' })) : [];
    if (solvable) return this.orNulls(all([...present, solvable]), e, orNull);
    const probe = rowProbeOf(e, columns, setting);
    return all([...present, { kind: 'open', columns, accepts: probe && ((row) => probe(row) === want) }]);
  }

  /** Tries each value of a column that has only a few. */
  private split(e: Expression, columns: string[], want: boolean, orNull: boolean): Formula | undefined {
    for (const name of columns) {
      const { type } = slotOf(this.setting, name);
      const values = listValues(type, {}, MAX_SPLIT);
      if (!values) continue;
      const ways = values.map((value) => {
        const rest = replaceNode(e, { kind: 'column', name }, literal(value, type));
        return all([
          limit(this.setting, name, { nulls: 'never', values: [value] }),
          this.formulaOf(rest, want, orNull),
        ]);
      });
      return this.orNulls(any(ways), e, orNull);
    }
    return undefined;
  }

  private atom(test: Expression, column: string, want: boolean, orNull: boolean): Formula {
    const { type } = slotOf(this.setting, column);
    const at = (now: string): Formula =>
      atomFormula({ test, want, column, type, setting: { ...this.setting, now } }, orNull);
    if (!readsClock(test) || this.moments.length === 0) return at(this.setting.now);
    // With no margin left, the condition may stop holding at any moment.
    const ways = this.moments.map((times) => all([...times.map(at), times.length === 1 ? openOn(test) : ALWAYS]));
    const hasValues = (way: Formula): boolean => way.kind !== 'limit' || way.domain.nulls !== 'always';
    return first([...ways.filter(hasValues), ...ways.filter((way) => !hasValues(way))]);
  }
}
