import { type ColumnStatistics, columnStatistics } from "./column-statistics.ts";
import { type Matrix, mapCells } from "./matrix.ts";

/** What a long sum, or printing with 15 digits, can change a number by, as a share of it. */
const ROUNDING = 128 * Number.EPSILON;
const TWO_TO_THE_64 = Number(1n << 64n);

/** What is left of 0.1 + 0.2 - 0.3. A real measurement as small has more than a few binary digits. */
function isRoundedZero(value: number): boolean {
  return Math.abs(value) <= ROUNDING && Number.isInteger(value * TWO_TO_THE_64);
}

/** Per column, whether it is constant, or constant but for rounding. Stretching such a column would make noise of it. */
export function constantColumns({ min, max }: Pick<ColumnStatistics, "min" | "max">): boolean[] {
  return Array.from(min, (low, j) => {
    const high = max[j];
    if (Number.isSafeInteger(low) && Number.isSafeInteger(high)) return low === high;
    return high - low <= ROUNDING * Math.max(-low, high) || (isRoundedZero(low) && isRoundedZero(high));
  });
}

/** The matrix with such columns set to 0, where they can pass neither for a signal nor for a bias, and which they are. */
export function zeroConstants(matrix: Matrix): { zeroed: Matrix; constant: boolean[] } {
  const { min, max } = columnStatistics(matrix);
  const constant = constantColumns({ min, max });
  const areZero = constant.every((flat, j) => !flat || (min[j] === 0 && max[j] === 0));
  return { zeroed: areZero ? matrix : mapCells(matrix, (value, j) => (constant[j] ? 0 : value)), constant };
}
