import type { Expression } from '../../expression/ast.ts';
import { parseExpression } from '../../expression/parse.ts';
import { type ExpressionRules, FORMAT_RULES } from '../../expression/rules.ts';
import { mapExpression } from '../../expression/walk.ts';
import { errorAt } from '../../schema/errors.ts';
import type { JsonNode } from '../json-tree.ts';
import { straightenQuotes } from '../syntax/curly-quotes.ts';
import { relocated } from '../syntax/scanner.ts';

export interface JsonTemplate {
  text: string;
  /** The columns, where they are all known. Any other name is then a generator whose `()` were left out. */
  columns?: readonly string[];
}

const PLACEHOLDER_RULES: ExpressionRules = { ...FORMAT_RULES, doubleQuotes: 'string' };
const WITHOUT_DOMAIN = new Set(['integer', 'bool', 'uuid']);
/** Up to the closing braces, which do not count inside quotes. */
const CONTENT = /((?:[^'"}]|'[^']*'|"[^"]*"|\}(?!\}))*)\}\}/y;

/** The parser writes names in lower case, but a saved format should read as the template did. */
function respell(expression: Expression, spellings: Map<string, string>): Expression {
  return mapExpression(expression, (node) => {
    if (node.kind !== 'call') return undefined;
    const name = WITHOUT_DOMAIN.has(node.name) ? `core.${node.name}` : (spellings.get(node.name) ?? node.name);
    return { ...node, name, args: node.args.map((arg) => respell(arg, spellings)) };
  });
}

function readPlaceholder(content: string, columns: JsonTemplate['columns']): Expression {
  const expression = parseExpression(straightenQuotes(content), PLACEHOLDER_RULES, columns);
  const dotted = content.match(/[\w.]+/g)?.filter((word) => word.includes('.')) ?? [];
  const spellings = new Map(dotted.map((name) => [name.toLowerCase(), name]));
  if (expression.kind !== 'column' || !columns) return respell(expression, spellings);
  const { qualifier, name } = expression;
  if (qualifier === undefined && columns.includes(name)) return expression;
  return respell(
    { kind: 'call', name: (qualifier ? `${qualifier}.${name}` : name).toLowerCase(), args: [] },
    spellings,
  );
}

/** A JSON string as its runs of text and its `{{placeholders}}`. */
export function stringParts(node: JsonNode & { kind: 'string' }, { text, columns }: JsonTemplate): Expression[] {
  const { value } = node;
  const parts: Expression[] = [];
  let at = 0;
  for (let open = value.indexOf('{{'); open >= 0; open = value.indexOf('{{', at)) {
    // In `{{{x}}}` the outer braces are text.
    while (value[open + 2] === '{') open++;
    if (open > at) parts.push({ kind: 'string', value: value.slice(at, open) });
    const offset = node.offset + 1 + open;
    CONTENT.lastIndex = open + 2;
    const content = CONTENT.exec(value)?.[1];
    if (content === undefined) {
      const hint = `End it with }}, and close its quotes. For the braces themselves, write {{'{{'}}.`;
      throw errorAt(text, offset, 2, 'This placeholder is never closed.', hint);
    }
    at = open + content.length + 4;
    parts.push(
      relocated(
        text,
        (inner) => offset + 2 + inner,
        () => readPlaceholder(content, columns),
      ),
    );
  }
  if (at < value.length || parts.length === 0) parts.push({ kind: 'string', value: value.slice(at) });
  return parts;
}
