/** The sizes that are offered, as shares of the rows. They are about evenly spaced on a logarithmic axis. */
export const SHARES = [0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5];

const LEAST_ROWS = 5;
const MOST_SHARES = 8;
/** More prototypes than this are no tiny model, and are slow to make. */
const MOST_MADE_ROWS = 1500;
const MOST_REAL_ROWS = 50_000;

/** Those that are worth trying on this many rows. */
export function sharesFor(rows: number, classes: number, made: boolean): number[] {
  const [least, most] = [Math.max(LEAST_ROWS, 2 * classes), made ? MOST_MADE_ROWS : MOST_REAL_ROWS];
  return SHARES.filter((share) => share * rows >= least && share * rows <= most).slice(-MOST_SHARES);
}
