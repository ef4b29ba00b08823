import type { UMAP } from "umap-js";
import { sequence } from "../base/indices.ts";
import { Random } from "../base/random.ts";
import { formatCount } from "../base/wording.ts";
import { type Work, within } from "../base/work.ts";
import { type Matrix, matrixOf, pickRows, zeros } from "../data/matrix.ts";
import { squaredDistance } from "../neighbors/distance.ts";
import { neighborsOf, neighborsWithin } from "../neighbors/search.ts";
import type { Placement, View } from "./view.ts";

const MOST_FITTED_ROWS = 2000;
const NEIGHBORS = 14;
const EPOCHS = 200;
const PLACING_NEIGHBORS = 5;
/** In the units of the layout. A neighbour further than this from the nearest one lies on another island. */
const ISLAND_RADIUS = 2;

/** The layout repeats with the seed in one engine. umap-js uses Math.pow, so another engine may draw it differently. */
export function* umapView(Umap: typeof UMAP, data: Matrix, seed: number): Work<View> {
  const random = new Random(seed, "umap");
  const points = pickRows(data, random.sample(sequence(data.rows), MOST_FITTED_ROWS).sort());
  const { k, rows, squaredDistances } = yield* within(0, 0.15, neighborsWithin(points, NEIGHBORS));
  const umap = new Umap({
    nNeighbors: Math.min(k + 1, points.rows - 1),
    nEpochs: EPOCHS,
    random: () => random.uniform(),
  });
  // It expects each row first in its own list and, given the lists, reads nothing of the rows but their number.
  const everyRow = [...sequence(points.rows)];
  umap.setPrecomputedKNN(
    everyRow.map((row) => [row, ...rows.subarray(row * k, (row + 1) * k)]),
    everyRow.map((row) => [0, ...squaredDistances.subarray(row * k, (row + 1) * k).map(Math.sqrt)]),
  );
  umap.initializeFit(everyRow.map(() => []));
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    yield 0.2 + (0.8 * epoch) / EPOCHS;
    umap.step();
  }
  const notices = ["UMAP keeps neighbours together; the sizes of its groups and the gaps between them mean little."];
  if (points.rows < data.rows) {
    notices.push(
      `It was fitted on a random ${formatCount(points.rows)} of the ${formatCount(data.rows)} rows. ` +
        "The others are placed by their nearest fitted rows.",
    );
  }
  const places = matrixOf(umap.getEmbedding());
  return { axes: ["UMAP 1", "UMAP 2"], notices, placement: { rule: "nearest", points, places } };
}

/** A fitted row gets its own place; any other, a mean of its neighbours' places that favours the nearest. */
export function* placeNearFitted({ points, places }: Placement & { rule: "nearest" }, queries: Matrix): Work<Matrix> {
  const { k, rows, squaredDistances } = yield* neighborsOf(queries, points, PLACING_NEIGHBORS);
  const placed = zeros(queries.rows, 2);
  for (let query = 0; query < queries.rows; query++) {
    const nearest = query * k;
    let [total, across, up] = [0, 0, 0];
    for (let at = nearest; at < nearest + k; at++) {
      if (squaredDistance(places, rows[at], places, rows[nearest]) > ISLAND_RADIUS ** 2) continue;
      const weight = at === nearest ? 1 : squaredDistances[nearest] / squaredDistances[at] || 0;
      total += weight;
      across += weight * places.values[2 * rows[at]];
      up += weight * places.values[2 * rows[at] + 1];
    }
    placed.values[2 * query] = across / total;
    placed.values[2 * query + 1] = up / total;
  }
  return placed;
}
