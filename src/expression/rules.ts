/** Where the dialects disagree on how an expression reads or what it means. */
export interface ExpressionRules {
  /** A backslash escapes inside a string. */
  backslashEscapes: boolean;
}

/** The format language's own rules. */
export const FORMAT_RULES: ExpressionRules = { backslashEscapes: false };
