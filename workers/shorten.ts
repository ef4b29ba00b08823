/** A mean has seventeen digits. This keeps five, or three decimals if those are more. A download keeps them all. */
export function shorten(number: string): string {
  const point = number.indexOf(".");
  return point < 0 ? number : String(Number(Number(number).toPrecision(Math.max(5, point + 3))));
}
