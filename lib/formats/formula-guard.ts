// A spreadsheet runs a CSV cell that starts with = + - or @ as a formula. A leading apostrophe keeps it text.

// Apostrophes that are already there count as part of the start, which is what makes the guard reversible.
const FORMULA_START = /^'*\s*[=+\-@]/;
const NUMBER_OR_SIGNS = /^'*\s*(?:[+-][\d.,]+(?:e[+-]?\d+)?%?|[+-]+)$/i;

function looksLikeFormula(text: string): boolean {
  return FORMULA_START.test(text) && !NUMBER_OR_SIGNS.test(text);
}

/** Numbers such as -1 and +1, and bare signs, are left as they are. */
export function guardFormula(text: string): string {
  return looksLikeFormula(text) ? `'${text}` : text;
}

/** The exact inverse of `guardFormula`. */
export function unguardFormula(text: string): string {
  return text.startsWith("'") && looksLikeFormula(text) ? text.slice(1) : text;
}
