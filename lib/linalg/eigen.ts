// Dense symmetric eigenproblems: reflections to tridiagonal form, then QL. The rotations are recorded and played
// back on the wanted vectors alone, so a few vectors cost little, and repeated eigenvalues need no special care.
import { gather, orderBy } from "../base/indices.ts";
import type { Work } from "../base/work.ts";
import { type Matrix, stackRows, zeros } from "../data/matrix.ts";
import { heap } from "../kernels/heap.ts";
import { linalgKernels } from "../kernels/linalg.ts";
import type { Block } from "./block.ts";
import { safeUnit, scale, transpose } from "./elementwise.ts";
import { makeReflection } from "./householder.ts";
import { diagonalise, OPERATIONS_PER_TURN, type Sweep } from "./tridiagonal.ts";
import { unload, Workspace } from "./workspace.ts";

export interface Eigen {
  values: Float64Array;
  /** One orthonormal column per value. */
  vectors: Matrix;
}

/** This many vectors at a time stay in the cache. */
const BATCH = 48;

/** The `count` largest eigenpairs of a symmetric matrix, largest first. Only its lower triangle is read. */
export function largestEigen(a: Matrix, count = a.rows): Work<Eigen> {
  return symmetricEigen(a, Math.min(count, a.rows), "descending");
}

/** The `count` smallest eigenpairs, smallest first. */
export function smallestEigen(a: Matrix, count = a.rows): Work<Eigen> {
  return symmetricEigen(a, Math.min(count, a.rows), "ascending");
}

function* symmetricEigen(a: Matrix, count: number, direction: "ascending" | "descending"): Work<Eigen> {
  const size = a.rows;
  const unit = safeUnit(a);
  using space = new Workspace(size * size * ((4 / 3) * size + OPERATIONS_PER_TURN + 8 * count));
  const reflections = space.load(scale(a, 1 / unit));
  const { diagonal, beside } = yield* tridiagonalise(space, reflections);
  const sweeps = (yield* diagonalise(space, diagonal, beside)).reverse();
  const wanted = orderBy(diagonal, direction).subarray(0, count);
  const batches = [zeros(0, size)];
  for (let start = 0; start < count; start += BATCH) {
    const vectors = yield* undoSweeps(space, sweeps, wanted.subarray(start, start + BATCH), size);
    batches.push(yield* undoReflections(space, reflections, vectors));
  }
  return { values: gather(diagonal, wanted).map((value) => value * unit), vectors: transpose(stackRows(batches)) };
}

/** From the last row up. What lies left of the diagonal in each row is replaced by its reflection. */
function* tridiagonalise(space: Workspace, a: Block): Work<{ diagonal: Float64Array; beside: Float64Array }> {
  const diagonal = new Float64Array(a.rows);
  const beside = new Float64Array(a.rows);
  const scratch = space.scratch(8 * a.rows);
  for (let i = a.rows - 1; i >= 0; i--) {
    diagonal[i] = heap().f64[a.at(i, i) / 8];
    if (i === 0) break;
    beside[i - 1] = makeReflection(a.at(i), i, i - 1);
    linalgKernels().reflectSymmetric(a.pointer, i, a.rowStride, a.at(i), scratch);
    if (space.spend(4 * i * i)) yield space.progress;
  }
  return { diagonal, beside };
}

/** Eigenvectors of the tridiagonal matrix, as rows. */
function* undoSweeps(space: Workspace, sweeps: Sweep[], wanted: Int32Array, size: number): Work<Matrix> {
  const width = wanted.length + (wanted.length % 2);
  using batch = new Workspace(0);
  const vectors = batch.zeros(size, width);
  const scratch = batch.scratch(16 * size);
  for (const [col, row] of wanted.entries()) heap().f64[vectors.at(row, col) / 8] = 1;
  for (const { first, turns } of sweeps) {
    heap().f64.set(turns, scratch / 8);
    linalgKernels().rotateBack(vectors.at(first), width, scratch, turns.length / 2);
    if (space.spend(3 * turns.length * width)) yield space.progress;
  }
  return transpose(unload(vectors.colRange(0, wanted.length)));
}

function* undoReflections(space: Workspace, reflections: Block, vectors: Matrix): Work<Matrix> {
  using batch = new Workspace(0);
  const rows = batch.load(vectors);
  for (let i = 2; i < reflections.rows; i++) {
    linalgKernels().reflectRows(rows.pointer, rows.rows, rows.rowStride, reflections.at(i), i);
    if (space.spend(4 * i * rows.rows)) yield space.progress;
  }
  return unload(rows);
}
