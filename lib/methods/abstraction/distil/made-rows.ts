import type { Random } from "../../../base/random.ts";
import type { Work } from "../../../base/work.ts";
import type { Dataset } from "../../../data/dataset.ts";
import { type Matrix, zeros } from "../../../data/matrix.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import { type Warp, warpRows } from "../../learned-map.ts";
import { sourceColumns } from "./warp.ts";

const PARTNERS = 8;

/** Crosses rows with near ones, a source column at a time, as MUNGE does (Buciluă et al., KDD 2006). */
export function* crossRows(data: Dataset, warp: Warp, count: number, random: Random): Work<Matrix> {
  const { rows, cols, values } = data;
  const warped = warpRows(warp, data);
  const k = Math.min(rows, PARTNERS + 1);
  const near = (yield* neighborsOf(warped, warped, k)).rows;
  const sources = sourceColumns(data.features);
  const made = zeros(count, cols);
  for (let row = 0; row < count; row++) {
    const own = row % rows;
    const partner = near[own * k + random.below(k)];
    let bits = 0;
    for (let source = 0; source < sources.length; source++, bits >>= 1) {
      if (source % 30 === 0) bits = random.below(2 ** 30);
      const from = (bits & 1 ? own : partner) * cols;
      const places = sources[source];
      for (let at = 0; at < places.length; at++) made.values[row * cols + places[at]] = values[from + places[at]];
    }
  }
  return made;
}
