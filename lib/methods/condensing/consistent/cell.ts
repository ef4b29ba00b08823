/** A member of the subset and the other rows that are nearest to it. */
export interface Cell {
  readonly member: number;
  rows: Int32Array;
  /** For each of the rows: a new member at a larger squared distance from `member` cannot matter to it. */
  reaches: Float64Array;
  /** The largest of them; negative without rows. */
  reach: number;
  /** How many of the rows are unsettled. */
  unsettled: number;
}
