// A spreadsheet runs a CSV cell that starts with = + - or @ as a formula. A leading apostrophe keeps it text.

// Apostrophes that are already there count as part of the start, which is what makes the guard reversible.
const FORMULA_START = /^'*\s*[=+\-@]/;
const NUMBER_OR_SIGNS = /^'*\s*(?:[+-][\d.,]+(?:e[+-]?\d+)?%?|[+-]+)$/i;

function looksLikeFormula(text: string): boolean {
  return FORMULA_START.test(text) && !NUMBER_OR_SIGNS.test(text);
}

/** Without a letter, a phone number or a list can call nothing. */
const DIGITS_AND_MARKS = /^[+-][\d ().,:;/-]+$/;

/** Numbers such as -1 and +1, phone numbers and bare signs are left as they are. */
export function guardFormula(text: string): string {
  return looksLikeFormula(text) && !DIGITS_AND_MARKS.test(text) ? `'${text}` : text;
}

/** The exact inverse of `guardFormula`. */
export function unguardFormula(text: string): string {
  return text.startsWith("'") && looksLikeFormula(text) ? text.slice(1) : text;
}
