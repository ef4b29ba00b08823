// Each row is an image. Minimises, over cluster indicators C with C'C = I, their non-negative copy F, and one
// non-negative template (in T) and one classifier (in W) per cluster, each an image of rank one,
//   |X - C T'|^2 + nu tr(C'L F) + eta |C - F|^2 + alpha |X W - F|^2 + beta sum |row of W|.
import { countKeys, indexOfLargest } from "../../../base/indices.ts";
import type { Random } from "../../../base/random.ts";
import { formatCount } from "../../../base/wording.ts";
import type { Work } from "../../../base/work.ts";
import { columnStatistics } from "../../../data/column-statistics.ts";
import type { Dataset } from "../../../data/dataset.ts";
import { type Matrix, mapCells, zeros } from "../../../data/matrix.ts";
import { stretchColumns } from "../../../linalg/columns.ts";
import {
  add,
  asColumn,
  innerProduct,
  rowSums,
  scale,
  scaleColumns,
  squaredNorm,
  squaredRowNorms,
  subtract,
  transpose,
} from "../../../linalg/elementwise.ts";
import { PackedMatrix } from "../../../linalg/packed-matrix.ts";
import { transposeTimes } from "../../../linalg/product.ts";
import { qr } from "../../../linalg/qr.ts";
import { sparseTimes } from "../../../linalg/sparse.ts";
import { polar } from "../../../linalg/svd.ts";
import { neighborsWithin } from "../../../neighbors/search.ts";
import { searchSeconds } from "../../costs.ts";
import type { Method } from "../../method.ts";
import { choice, number, positiveNumber, wholeNumber } from "../../params.ts";
import { defineSelector } from "../shared/define-selector.ts";
import { eigenSeconds, graphBytes, matrixBytes } from "../shared/estimates.ts";
import { heatWeights, identityPlus, neighborGraph, normalisedGraph } from "../shared/graphs.ts";
import { oneHot } from "../shared/least-squares.ts";
import { bestKMeans } from "../shared/seeded-k-means.ts";
import type { SelectorRun } from "../shared/selector-run.ts";
import { clusterCount, clusters, expectedClusters, neighborCount, requireVariation } from "../shared/settings.ts";
import { noticeUnscored } from "../shared/unscored.ts";
import { ClassifierTrainer, positivePart } from "./classifier.ts";
import { contract, otherFactor, pixelsOf, type RankOneImages, SIDES } from "./rank-one-images.ts";

interface Layout {
  height: number;
  width: number;
}

interface Start {
  indicators: Matrix;
  templates: RankOneImages;
  classifier: RankOneImages;
}

/**
 * The paper's multiplicative rules let the templates go negative, so we use the exact non-negative minimiser. From its
 * random start the clusters stay random, because eta pins them, so the default start is k-means. The step sizes and
 * the kernel width are found from the data.
 * At the paper's sigma = 1 the graph's weights vanish on large images. We run 100 rounds, not 500.
 */
function defineCpufs(described: Pick<Method, "id" | "title" | "summary">, nonNegative: boolean): Method {
  return defineSelector({
    ...described,
    citation:
      "B. Chen, J. Guan, Z. Li, Unsupervised feature selection via graph regularized nonnegative CP decomposition, " +
      "IEEE Trans. Pattern Analysis and Machine Intelligence, 2022",
    needs: "image",
    random: true,
    params: {
      clusters,
      nu: number("The weight of keeping neighbours in one cluster.").default(1),
      alpha: positiveNumber("The weight of predicting the clusters from the pixels.").default(1),
      beta: number("The penalty on using a pixel.").default(1),
      eta: positiveNumber("The weight that keeps the cluster indicators from going negative.").default(1e5),
      k: neighborCount(5),
      sigma: positiveNumber(
        "The graph's kernel width. By default the root mean squared neighbour distance.",
      ).optional(),
      maxIter: wholeNumber("The rounds to run.").default(100),
      innerIter: wholeNumber("The gradient steps on the classifier in each round.").default(2),
      init: choice("Where the clusters start. The paper's start is random.", ["kmeans", "random"]).default("kmeans"),
    },
    cost: "Per round, about 15 x rows x columns x clusters.",
    estimate(shape, params) {
      const { rows, cols } = shape;
      const count = expectedClusters(shape, params.clusters);
      const product = rows * cols * (count + 2) * 2e-10 + (rows + cols) * (count + 2) * 2e-8;
      const round = (2 + 6 * params.innerIter) * product + rows * count * count * 5e-10 + eigenSeconds(count);
      return {
        seconds: searchSeconds(shape) + (params.maxIter + 5) * round,
        bytes: matrixBytes(rows, cols, 5) + matrixBytes(rows + cols, count, 12) + graphBytes(rows, params.k),
      };
    },
    *select(data, params, run) {
      const { nu, alpha, beta, eta, sigma } = params;
      const count = clusterCount(data, params.clusters, run);
      requireVariation(data);
      const x = inUnitRange(data, run);
      const total = squaredNorm(x);
      const layout = layoutOf(data, run);

      const neighbors = yield* run.upTo(0.03, neighborsWithin(x, params.k));
      const graph = neighborGraph(neighbors, x.rows, heatWeights(neighbors, sigma && sigma * sigma));
      const laplacian = identityPlus(1, -1, normalisedGraph(graph));
      const start = yield* run.upTo(0.08, STARTS[params.init](x, layout, count, run.random));

      using rows = new PackedMatrix(x);
      using columns = new PackedMatrix(transpose(x));
      const trainer = new ClassifierTrainer({ rows, columns, alpha, beta, nonNegative });
      let { indicators, templates } = start;
      let targets = positivePart(indicators);
      let classifier = yield* trainer.classifierOf(start.classifier);
      yield* run.iterate(params, function* () {
        templates = fitTemplates(yield* columns.times(indicators), templates);
        const pixels = pixelsOf(templates);
        const matches = yield* rows.times(pixels);
        indicators = yield* polar(add(add(matches, targets, eta), yield* sparseTimes(laplacian, targets), -nu / 2));
        const rough = yield* sparseTimes(laplacian, indicators);
        const pull = add(add(scale(classifier.predicted, alpha), indicators, eta), rough, -nu / 2);
        targets = scale(positivePart(pull), 1 / (alpha + eta));
        for (let inner = 0; inner < params.innerIter; inner++) {
          for (const side of SIDES) classifier = yield* trainer.step(classifier, targets, side);
        }

        const misfit = total - 2 * innerProduct(indicators, matches) + squaredNorm(pixels);
        const drift = squaredNorm(subtract(indicators, targets));
        return misfit + nu * innerProduct(rough, targets) + eta * drift + trainer.loss(classifier, targets);
      });
      noticeUnscored(classifier.scores, run);
      return { scores: classifier.scores };
    },
  });
}

export const cpufs = defineCpufs(
  {
    id: "cpufs",
    title: "CP decomposition feature selection",
    summary:
      "Without labels, clusters images by their rows and columns of pixels, and keeps the pixels that tell them apart.",
  },
  false,
);

export const cpufsNn = defineCpufs(
  {
    id: "cpufs-nn",
    title: "CP decomposition feature selection, non-negative",
    summary: "As cpufs, but a pixel can only count in favour of a cluster, so that many pixels score exactly 0.",
  },
  true,
);

function inUnitRange(data: Dataset, run: SelectorRun): Matrix {
  const { min, max } = columnStatistics(data);
  // The slack is for the rounding of an earlier minmax.
  if (min.every((low) => low > -1e-9) && max.every((high) => high < 1 + 1e-9)) return positivePart(data);
  run.notice({
    kind: "judged-scaled",
    level: "info",
    text: "It needs values from 0 to 1, so it judged the columns scaled to that range. They are passed on unscaled.",
  });
  return stretchColumns(data);
}

/** An image stored column by column is read as its transpose, which has the same rank. */
function layoutOf({ image, cols }: Dataset, run: SelectorRun): Layout {
  if (image) return image.order === "row" ? image : { height: image.width, width: image.height };
  run.notice({
    kind: "no-image-shape",
    level: "warning",
    text: `The data has no image shape, so each row is read as an image of 1 x ${formatCount(cols)} pixels.`,
  });
  return { height: 1, width: cols };
}

function imagesOf({ height, width }: Layout, count: number, cell: (cluster: number) => number): RankOneImages {
  const [down, across] = [height, width].map((size) => mapCells(zeros(size, count), (_, cluster) => cell(cluster)));
  return { down, across };
}

const STARTS = {
  /** The classifiers are the flat images that fit the clusters best, which gives them the right scale. */
  *kmeans(x: Matrix, layout: Layout, count: number, random: Random): Work<Start> {
    const { clusterOf } = yield* bestKMeans(x, count, 3, random);
    for (let cluster = 0; cluster < count; cluster++) {
      const sizes = countKeys(clusterOf, count);
      if (sizes[cluster] === 0) clusterOf[clusterOf.indexOf(indexOfLargest(sizes))] = cluster;
    }
    const shrink = Float64Array.from(countKeys(clusterOf, count), (size) => 1 / Math.sqrt(size));
    const indicators = scaleColumns(oneHot(clusterOf, count), shrink);
    const brightness = asColumn(rowSums(x));
    const levels = scale(yield* transposeTimes(indicators, brightness), 1 / squaredNorm(brightness)).values;
    const classifier = imagesOf(layout, count, (cluster) => Math.sqrt(levels[cluster]));
    return { indicators, templates: imagesOf(layout, count, () => 1), classifier };
  },
  *random(x: Matrix, layout: Layout, count: number, random: Random): Work<Start> {
    const { q } = yield* qr(mapCells(zeros(x.rows, count), () => random.normal()));
    const draw = (): RankOneImages => imagesOf(layout, count, () => random.uniform());
    return { indicators: q, templates: draw(), classifier: draw() };
  },
};

/** One pass of alternating non-negative least squares towards X'C. A template that has vanished starts again flat. */
function fitTemplates(clusterImages: Matrix, { down, across }: RankOneImages): RankOneImages {
  const lengths = squaredRowNorms(transpose(across));
  const templates = { down, across: mapCells(across, (value, cluster) => (lengths[cluster] > 0 ? value : 1)) };
  for (const side of SIDES) {
    const squares = squaredRowNorms(transpose(otherFactor(templates, side)));
    const fitted = positivePart(contract(clusterImages, templates, side));
    templates[side] = mapCells(fitted, (value, cluster) => value / Math.max(squares[cluster], 1e-300));
  }
  return templates;
}
