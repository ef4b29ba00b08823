// The selectors' rankings on public data, pinned against drift, and their hits on data with planted columns.
import { expect, test } from "vitest";
import { orderBy, sequence } from "../../base/indices.ts";
import { Random } from "../../base/random.ts";
import { subset, UNLABELLED } from "../../data/dataset.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { columnOf, rowOf } from "../../data/matrix.ts";
import { referenceSet } from "../../testing/reference.ts";
import { plantedClusters, selected } from "../../testing/selection.ts";

test.each<[pipeline: string, set: string, labelledEvery: number]>([
  ["hiht", "keel/wine", 1],
  ["hiht", "features/lung_small", 1],
  ["ahiht", "keel/wine", 1],
  ["ahiht", "features/lung_small", 1],
  ["sfs-aggl keep=7", "keel/wine", 3],
  ["sfs-aggl keep=100", "features/lung_small", 3],
  ["mtfs-agl keep=8", "multitarget/jura", 1],
  ["mtfs-agl keep=15", "multitarget/andro", 1],
  ["blufs keep=7 clusters=3", "keel/wine", 1],
  ["blufs keep=100 clusters=7", "features/lung_small", 1],
  ["minmax | jllgsr keep=7 clusters=3", "keel/wine", 1],
  ["zscore | jllgsr keep=100 clusters=7", "features/lung_small", 1],
  ["kmeans-ufs keep=7 clusters=3", "keel/wine", 1],
  ["kmeans-ufs keep=100 clusters=7", "features/lung_small", 1],
  ["lgsp-usfs keep=30", "uci/sonar", 1],
  ["lgsp-usfs keep=100", "features/lung_small", 1],
  ["minmax | ufsrl keep=7", "keel/wine", 1],
  ["zscore | ufsrl keep=30", "uci/sonar", 1],
  ["zscore | mcfs keep=7 clusters=3", "keel/wine", 1],
  ["zscore | mcfs keep=100 clusters=7", "features/lung_small", 1],
  ["zscore | sfg", "uci/wdbc", 1],
  ["sfg", "uci/sonar", 1],
  ["minmax | variance keep=7", "keel/wine", 1],
  ["fisher keep=7", "keel/wine", 1],
  ["zscore | laplacian-score keep=7", "keel/wine", 1],
  ["relieff keep=7", "keel/wine", 1],
])("%s on %s", async (pipeline, name, every) => {
  const data = await referenceSet(name);
  const labels = data.labels.map((label, row) => (row % every === 0 ? label : UNLABELLED));
  const { columns, ranking, scores = [], objective = [] } = selected({ ...data, labels }, pipeline);
  const best = (ranking ?? [...orderBy(scores, "descending")]).slice(0, 10);
  expect({
    kept: columns.length,
    best: best.map((column) => `${column}: ${scores[column].toPrecision(5)}`).join(", "),
    objective: `${objective.length} rounds, from ${objective[0]?.toPrecision(5)} to ${objective.at(-1)?.toPrecision(5)}`,
  }).toMatchSnapshot();
});

const PLANTED = 12;

/** The planted columns come last. The others are copies of them in another row order, so spread gives nothing away. */
function amongDecoys(): ReturnType<typeof fromArrays> {
  const source = plantedClusters({ cols: PLANTED, planted: PLANTED });
  const random = new Random(0, "decoys");
  const decoys = Array.from({ length: 3 * PLANTED }, (_, j) =>
    columnOf(subset(source, random.permutation(source.rows)), j % PLANTED),
  );
  const rows = Array.from(source.labels, (_, row) => [...decoys.map((decoy) => decoy[row]), ...rowOf(source, row)]);
  return fromArrays(rows, [...source.labels]);
}

test.each<[pipeline: string, atLeast: number]>([
  ["hiht keep=12", 11],
  ["ahiht keep=12", 10],
  ["sfs-aggl keep=12", 11],
  ["blufs keep=12", 11],
  ["minmax | jllgsr keep=12", 11],
  ["kmeans-ufs keep=12", 11],
  ["lgsp-usfs keep=12", 11],
  ["ufsrl keep=12", 11],
  ["mcfs keep=12", 8],
  ["fisher keep=12", 11],
  ["laplacian-score keep=12", 11],
  ["relieff keep=12", 11],
  ["fsc keep=12", 11],
  ["groupfs keep=12", 11],
  ["groupfs", 11],
  ["minmax | grsslfs keep=12 init=flat maxIter=500", 11],
  ["nagfs keep=12", 8],
])("%s finds at least %i planted columns, in any row order and with any seed", (pipeline, atLeast) => {
  const data = amongDecoys();
  for (const seed of sequence(3)) {
    const shuffled = subset(data, new Random(seed, "row order").permutation(data.rows));
    const found = selected(shuffled, pipeline, seed).columns.filter((column) => column >= 3 * PLANTED);
    expect(found.length, `seed ${seed}`).toBeGreaterThanOrEqual(atLeast);
  }
});
