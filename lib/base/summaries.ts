export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The sample standard deviation; 0 for a single value. */
export function deviation(values: ArrayLike<number>): number {
  const centre = mean(values);
  const squares = Array.from(values, (value) => (value - centre) ** 2);
  return values.length > 1 ? Math.sqrt(sum(squares) / (values.length - 1)) : 0;
}

/** Interpolates between the two nearest values, so that share 0.5 is the usual median. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = Float64Array.from(values).sort();
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return Number.isInteger(place) ? below : below + (place % 1) * (sorted[Math.ceil(place)] - below);
}
