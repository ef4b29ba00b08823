import { gather, groupIndices } from "../../base/indices.ts";
import { type Work, within } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { RangeIndex } from "../../neighbors/range-index.ts";
import { neighborsOf } from "../../neighbors/search.ts";
import { firstEqualRows } from "./equal-rows.ts";
import { labelledRows } from "./evidence.ts";
import { VoronoiCell, wallsAround } from "./voronoi-cell.ts";

/** Covers the tolerance with which the cell's extent is found. */
const EXTENT_SLACK = 1.001;

interface RowFates {
  present: Int32Array;
  removed: Int32Array;
  kept: Int32Array;
}

/**
 * How many removed rows would share a Voronoi wall with an enemy if they were put back among the kept rows. Null if
 * the budget runs out before one is found. Most rows are cleared cheaply, by their nearest friends alone.
 */
export function* countBordering(data: Dataset, rows: RowFates, budget: number): Work<number | null> {
  const { cols, labels } = data;
  const { kept } = rows;
  const distinct = withoutRepeats(data, [...kept, ...rows.present]);
  const isRemoved = new Set(rows.removed);
  const open = distinct.filter((row) => isRemoved.has(row));
  if (open.length === 0) return 0;
  const friendCount = 6 * cols * cols;
  if (open.length * 8 * Math.min(friendCount, distinct.length) * cols * cols > budget) return null;

  const points = labelledRows(data, distinct);
  const queries = labelledRows(data, open);
  const filter = { match: "same", queryKeys: queries.labels, pointKeys: points.labels } as const;
  const nearest = yield* within(0, 0.1, neighborsOf(queries, points, friendCount, filter));
  using index = new RangeIndex(points);
  let work = 0;

  /** `enemiesOf` is asked only once the cell among the friends exists. */
  function isCut(
    row: number,
    friends: Int32Array,
    enemiesOf: (cell: VoronoiCell) => Int32Array | null,
  ): boolean | null {
    const own = wallsAround(data, row, friends);
    if (!own) return null;
    const cell = new VoronoiCell(own);
    const enemies = enemiesOf(cell);
    const others = enemies && wallsAround(data, row, enemies);
    const cut = enemies && (!others || cell.isCutBy(others, budget / 20));
    work += cell.work + (friends.length + (enemies?.length ?? 0)) * cols;
    return cut;
  }

  let bordering = 0;
  for (const [label, places] of groupIndices(queries.labels, data.classes.length).entries()) {
    if (places.length === 0) continue;
    const keptFriends = kept.filter((row) => labels[row] === label);
    const keptEnemies = kept.filter((row) => labels[row] !== label);
    for (const place of places) {
      const row = open[place];
      const listed = nearest.rows.subarray(place * nearest.k, (place + 1) * nearest.k);
      const friends = gather(
        distinct,
        listed.filter((friend) => friend >= 0 && distinct[friend] !== row),
      );
      const enemiesInReach = (cell: VoronoiCell): Int32Array | null => {
        const extent = EXTENT_SLACK * cell.squaredExtent(budget / 20);
        if (!Number.isFinite(extent)) return null;
        return gather(distinct, index.within(data, row, extent)).filter((other) => labels[other] !== label);
      };
      const cut = isCut(row, friends, enemiesInReach) !== false && isCut(row, keptFriends, () => keptEnemies);
      if (cut === null || work > budget) return bordering > 0 ? bordering : null;
      bordering += Number(cut);
      yield 0.1 + 0.9 * (work / budget);
    }
  }
  return bordering;
}

/** The first of `rows` for each combination of values and label. */
function withoutRepeats(data: Dataset, rows: number[]): Int32Array {
  const first = firstEqualRows(data);
  const seen = new Set<number>();
  return Int32Array.from(rows).filter((row) => {
    const key = first[row] * data.classes.length + data.labels[row];
    return !seen.has(key) && seen.add(key);
  });
}
