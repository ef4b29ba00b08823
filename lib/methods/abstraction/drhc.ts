import { groupIndices, sequence } from "../../base/indices.ts";
import { countOf, formatCount } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import { within } from "../../base/work.ts";
import type { LabelledRows } from "../../data/dataset.ts";
import { neighborsOf } from "../../neighbors/search.ts";
import { THESIS } from "../citations.ts";
import { pairSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import type { Absorbed, Prototypes } from "../method.ts";
import { inOrder, joinRows, noPrototypes, visitingOrder } from "../one-pass.ts";
import { shuffle, wholeNumber } from "../params.ts";
import { clusterMeans } from "./clusters.ts";
import { clusteringSeconds, homogeneousClusters } from "./homogeneous-clusters.ts";

export const drhc = defineMethod({
  id: "drhc",
  absorb: absorbDrhc,
  title: "Dynamic RHC",
  family: "abstraction",
  changes: { rows: "made" },
  summary: "Runs rhc a segment at a time, holding only the prototypes in between, so it also works on a stream.",
  citation: `${THESIS}, Algorithm 10`,
  needs: "labels",
  random: true,
  playable: true,
  params: { segmentSize: wholeNumber("How many rows are taken in at a time.").default(1000), shuffle },
  cost: "Per segment, one search among the prototypes and a little k-means.",
  estimate: (shape, { segmentSize }) => ({
    seconds: clusteringSeconds(shape) + pairSeconds((4 * shape.rows * shape.rows) / segmentSize, shape.cols),
    rowsOut: shape.rows / 5,
  }),
  *run(data, params, context) {
    const order = visitingOrder(data, params.shuffle, context);
    const ancestry = new Ancestry(data.rows);
    let prototypes = noPrototypes(data.cols);
    let distances = 0;
    for (let first = 0; first < data.rows; first += params.segmentSize) {
      const segment = order.subarray(first, first + params.segmentSize);
      const end = first + segment.length;
      const absorbed = yield* within(
        first / data.rows,
        end / data.rows,
        absorbDrhc(prototypes, inOrder(data, segment)),
      );
      prototypes = absorbed.prototypes;
      distances += absorbed.distances;
      ancestry.record(segment, absorbed.into, prototypes.rows);
      const caption = `${formatCount(end)} of ${countOf(data.rows, "row")} seen: ${countOf(prototypes.rows, "prototype")}`;
      context.frame(() => ({ caption, made: prototypes, labels: prototypes.labels }));
      yield end / data.rows;
    }
    return { rows: { made: prototypes, labels: prototypes.labels, into: ancestry.prototypeOfEachRow() }, distances };
  },
});

/** Each earlier prototype starts a cluster with the new rows nearest to it, and weighs as much as the rows behind it. */
export function* absorbDrhc(earlier: Prototypes, segment: LabelledRows): Work<Absorbed> {
  const all = joinRows(earlier, segment);
  const startOf = sequence(all.rows);
  if (earlier.rows > 0) startOf.set((yield* within(0, 0.3, neighborsOf(segment, earlier, 1))).rows, earlier.rows);
  const start = earlier.rows > 0 ? groupIndices(startOf, earlier.rows) : undefined;
  const { clusters, distances } = yield* within(0.3, 1, homogeneousClusters(all, { weights: all.weights, start }));
  const { made, labels, into, weights } = clusterMeans(all, clusters, all.weights);
  const prototypes = { ...made, labels, weights: weights.values };
  return { prototypes, into, distances: distances + segment.rows * earlier.rows };
}

/** Follows rows into prototypes that merge later on, without touching every row after every segment. */
class Ancestry {
  /** A row of the same prototype; the prototype's founder points to itself. */
  private readonly parent: Int32Array;
  private founders = new Int32Array();

  constructor(rowCount: number) {
    this.parent = sequence(rowCount);
  }

  record(segment: Int32Array, into: Int32Array, prototypeCount: number): void {
    const earlier = this.founders;
    this.founders = new Int32Array(prototypeCount).fill(-1);
    for (let item = 0; item < into.length; item++) {
      const row = item < earlier.length ? earlier[item] : segment[item - earlier.length];
      if (this.founders[into[item]] < 0) this.founders[into[item]] = row;
      this.parent[row] = this.founders[into[item]];
    }
  }

  prototypeOfEachRow(): Int32Array {
    const prototypeOf = new Map(Array.from(this.founders, (row, prototype) => [row, prototype]));
    return this.parent.map((row) => {
      let founder = row;
      while (this.parent[founder] !== founder) founder = this.parent[founder];
      return prototypeOf.get(founder) as number;
    });
  }
}
