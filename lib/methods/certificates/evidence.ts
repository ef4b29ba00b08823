// What every check of a subset starts from, and how it words its result.

import { gather } from "../../base/indices.ts";
import { countOf, formatCount } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import type { Dataset, LabelledRows } from "../../data/dataset.ts";
import { pickRows } from "../../data/matrix.ts";
import { neighborsOf } from "../../neighbors/search.ts";
import type { Certificate, Outcome, Params } from "../method.ts";

/** The parameters that shape a promise. A method's own parameters can be passed as they are. */
export interface Terms extends Params {
  alpha?: number;
  k?: number;
}

export function keptRowsOf({ rows }: Outcome): Int32Array {
  if (!rows || !("kept" in rows)) throw new Error("Only a subset of the rows can be certified.");
  return rows.kept;
}

export function labelledRows(data: Dataset, rows: Int32Array): LabelledRows {
  const whole = rows.length === data.rows && rows.every((row, place) => row === place);
  return whole ? data : { ...pickRows(data, rows), labels: gather(data.labels, rows) };
}

/** For each query, the squared distance to the nearest of `points` of the same or of another class. */
export function* gapsTo(queries: LabelledRows, points: LabelledRows, match: "same" | "other"): Work<Float64Array> {
  if (points.rows === 0) return new Float64Array(queries.rows).fill(Number.POSITIVE_INFINITY);
  const filter = { match, queryKeys: queries.labels, pointKeys: points.labels };
  return (yield* neighborsOf(queries, points, 1, filter)).squaredDistances;
}

/** How many rows lack a friend that is more than 1 + alpha times nearer than their enemy. Distances are squared. */
export function countTooFar(friends: Float64Array, enemies: Float64Array, alpha: number): number {
  const factor = (1 + alpha) * (1 + alpha);
  let count = 0;
  for (let row = 0; row < friends.length; row++) if (!(factor * friends[row] < enemies[row])) count++;
  return count;
}

/** 1.1 rather than 1.1000000000000001. */
export function formatFactor(margin: number): string {
  return String(Number((1 + margin).toPrecision(12)));
}

export interface Tally {
  guarantee: string;
  checked: number;
  failed: number;
  setAside: number;
  /** What the checked rows are, in the singular. */
  noun?: string;
  /** What is true of a row that passes, and of one that fails: "still classified correctly". */
  passing: string;
  failing: string;
  k?: number;
}

export function certificateOf(tally: Tally): Certificate {
  const { guarantee, checked, failed, setAside, noun = "training row", passing, failing, k = 1 } = tally;
  const all = checked === 1 ? `The one ${noun} is` : `All ${countOf(checked, noun)} are`;
  const passed = checked === 0 ? `No ${noun} is left to check` : `${all} ${passing}`;
  const verdict =
    failed === 0
      ? passed
      : `${formatCount(failed)} of ${countOf(checked, noun)} ${failed === 1 ? "is" : "are"} ${failing}`;
  const aside = countOf(setAside, "equal row with a different label was", "equal rows with different labels were");
  return { guarantee, holds: failed === 0, statement: `${verdict}${setAside > 0 ? `; ${aside} set aside` : ""}.`, k };
}
