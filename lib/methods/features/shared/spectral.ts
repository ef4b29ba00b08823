import { sum } from "../../../base/summaries.ts";
import { finish, type Work } from "../../../base/work.ts";
import type { Matrix } from "../../../data/matrix.ts";
import { type Eigen, largestEigen } from "../../../linalg/eigen.ts";
import { add, asColumn } from "../../../linalg/elementwise.ts";
import { largestEigenOf } from "../../../linalg/operator-eigen.ts";
import { multiply, rowGram, transposeTimes } from "../../../linalg/product.ts";
import { type SparseMatrix, sparseRowSums, sparseTimes, toDense } from "../../../linalg/sparse.ts";
import { normalisedGraph } from "./graphs.ts";

/** Up to here the dense solver is about as quick, and it does not mind close eigenvalues. */
export const MOST_DENSE_ROWS = 800;

/**
 * The `count` leading eigenpairs of D^-1/2 S D^-1/2 for a symmetric graph. `withoutTrivial` leaves out the vector
 * D^1/2 1, by moving its eigenvalue from 1 to below all others, which also works where the graph is in pieces.
 */
export function* spectralEmbedding(graph: SparseMatrix, count: number, { withoutTrivial = false } = {}): Work<Eigen> {
  const normalised = normalisedGraph(graph);
  const degrees = sparseRowSums(graph);
  const volume = sum(degrees) || 1;
  const trivial = asColumn(degrees.map((degree) => Math.sqrt(degree / volume)));
  const shift = withoutTrivial ? -2.1 : 0;
  if (graph.size <= MOST_DENSE_ROWS) {
    return yield* largestEigen(add(toDense(normalised), finish(rowGram(trivial)), shift), count);
  }
  function* times(columns: Matrix): Work<Matrix> {
    const image = yield* sparseTimes(normalised, columns);
    return withoutTrivial
      ? add(image, yield* multiply(trivial, yield* transposeTimes(trivial, columns)), shift)
      : image;
  }
  return yield* largestEigenOf({ size: graph.size, lowerBound: Math.min(-1, 1 + shift), times }, count);
}
