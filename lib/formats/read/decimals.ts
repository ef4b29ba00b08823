// Decimal digits to the nearest double, with no string in between.

const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const MOST_TAIL_DIGITS = 13;

/**
 * The digits of `head` (at most nine) followed by the `tailDigits` digits of `tail`, times ten to the `exponent`: the very double
 * that `Number` gives, or NaN where that cannot be vouched for.
 */
export function decimalValue(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (exponent < -22 || exponent > 22 || tailDigits > MOST_TAIL_DIGITS) return Number.NaN;
  const high = head * POWERS[tailDigits];
  // Up to 15 digits both operands are exact, so the one rounding is the right one (Clinger 1990).
  if (tailDigits <= 6) return exponent < 0 ? (high + tail) / POWERS[-exponent] : (high + tail) * POWERS[exponent];
  if (exponent > 0) return Number.NaN;
  // The digits are exactly high + low. Divide, then correct the quotient by its remainder.
  const low = productError(head, POWERS[tailDigits]) + tail;
  const divisor = POWERS[-exponent];
  const quotient = high / divisor;
  const correction = (high - quotient * divisor - productError(quotient, divisor) + low) / divisor;
  // The correction was rounded twice. That matters only next to a tie.
  const value = quotient + correction * (1 + 1e-14);
  return value === quotient + correction * (1 - 1e-14) ? value : Number.NaN;
}

const SPLITTER = 134217729;

/** Exactly what rounding takes from a * b (Dekker 1971). */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
