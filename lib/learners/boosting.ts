// Gradient boosting on binned rows, as scikit-learn's HistGradientBoosting does it.
import { countKeys, indexOfLargest } from "../base/indices.ts";
import { log } from "../base/portable-math.ts";
import { mean } from "../base/summaries.ts";
import type { Work } from "../base/work.ts";
import { type Matrix, mapCells, zeros } from "../data/matrix.ts";
import { Arena, int32At } from "../kernels/heap.ts";
import { treeKernels } from "../kernels/trees.ts";
import { joinColumns } from "../linalg/elementwise.ts";
import type { Binned } from "./bins.ts";
import type { Goal } from "./goal.ts";
import { ResidentBins, readTree, sumTrees, type Tree, type TreeAt } from "./resident-bins.ts";
import { softmaxRows } from "./softmax.ts";

const MOST_LEAVES = 31;
const CELL_BYTES = 32;
/** Past this, each leaf's histogram is counted afresh and not taken by subtraction. */
const MOST_HISTOGRAM_BYTES = 2e8;
const CELLS_PER_PAUSE = 2e6;

export interface BoostingOptions {
  rounds: number;
  rate: number;
}

export interface Boosted {
  readonly classes: number;
  /** The score of each output before any tree: one output for a target or two classes, and otherwise one per class. */
  readonly start: number[];
  /** Round by round, a tree per output. */
  readonly trees: readonly Tree[];
}

/** Every class must have a row. */
export function* boost(binned: Binned, goal: Goal, { rounds, rate }: BoostingOptions): Work<Boosted> {
  using arena = new Arena();
  const { rows, cols } = binned;
  const start = startingScores(goal);
  const outputs = start.length;
  const scores = arena.copy(mapCells(zeros(rows, outputs), (_, output) => start[output]).values);
  const answers = arena.copy(goal.answers);
  const slopes = arena.reserve(16 * rows * outputs);
  const tree = { nodes: arena.reserve(16 * MOST_LEAVES), values: arena.reserve(8 * MOST_LEAVES) };
  const booster = yield* layOutBooster(arena, binned, tree);
  const { takeGradients, startBoostedTree, boostOn } = treeKernels();
  const pausesWithinTrees = rows * cols > CELLS_PER_PAUSE;
  const trees: Tree[] = [];
  for (let round = 0; round < rounds; round++) {
    takeGradients(scores, rows, outputs, goal.classes, answers, slopes);
    for (let output = 0; output < outputs; output++) {
      startBoostedTree(booster, slopes + 16 * rows * output);
      while (boostOn(booster, rate, scores + 8 * output, outputs)) if (pausesWithinTrees) yield round / rounds;
      const [nodeCount] = int32At(booster, 1);
      trees.push(readTree(tree, nodeCount, (nodeCount + 1) / 2));
      yield round / rounds;
    }
  }
  return { classes: goal.classes, start, trees };
}

/** Class probabilities, or the target. */
export function* askBoosted({ classes, start, trees }: Boosted, binned: Binned): Work<Matrix> {
  const scores = mapCells(yield* sumTrees(binned, trees, start.length, 1), (total, output) => total + start[output]);
  if (classes === 0) return scores;
  return softmaxRows(classes === 2 ? joinColumns(zeros(scores.rows, 1), scores) : scores);
}

function startingScores({ classes, answers }: Goal): number[] {
  if (answers instanceof Float64Array) return [mean(answers)];
  const logs = Array.from(countKeys(answers, classes), (count) => log(count / answers.length));
  return classes === 2 ? [logs[1] - logs[0]] : logs;
}

/** The `Booster` of lib/kernels/assembly/trees/boosted-tree.ts. */
function* layOutBooster(arena: Arena, binned: Binned, tree: TreeAt): Work<number> {
  const { rows, cols, bins, binCounts } = binned;
  const firstCells = new Int32Array(cols + 1);
  const commonest = new Int32Array(cols);
  const rowStarts = new Int32Array(rows + 1);
  const columnsPerPause = Math.ceil(CELLS_PER_PAUSE / rows);
  for (let j = 0; j < cols; j++) {
    const column = bins.subarray(j * rows, (j + 1) * rows);
    const counts = new Int32Array(binCounts[j]);
    for (let row = 0; row < rows; row++) counts[column[row]]++;
    commonest[j] = indexOfLargest(counts);
    firstCells[j + 1] = firstCells[j] + binCounts[j];
    for (let row = 0; row < rows; row++) rowStarts[row + 1] += +(column[row] !== commonest[j]);
    if (j % columnsPerPause === 0) yield 0;
  }
  for (let row = 0; row < rows; row++) rowStarts[row + 1] += rowStarts[row];
  const entriesAt = arena.reserve(4 * rowStarts[rows]);
  const next = rowStarts.slice();
  for (let j = 0; j < cols; j++) {
    const entries = int32At(entriesAt, rowStarts[rows]);
    for (let row = 0; row < rows; row++) {
      const bin = bins[j * rows + row];
      if (bin !== commonest[j]) entries[next[row]++] = CELL_BYTES * (firstCells[j] + bin);
    }
    if (j % columnsPerPause === 0) yield 0;
  }
  const resident = new ResidentBins(arena, binned);
  const leastRows = Math.max(2, Math.min(20, Math.floor(rows / 50)));
  const histogramBytes = CELL_BYTES * firstCells[cols];
  const keepsHistograms = MOST_LEAVES * histogramBytes <= MOST_HISTOGRAM_BYTES;
  const histograms = arena.reserve(histogramBytes * (keepsHistograms ? MOST_LEAVES : 1));
  const fields = [
    ...[0, resident.bins, rows, cols, arena.copy(firstCells), arena.copy(commonest), arena.copy(rowStarts), entriesAt],
    ...[leastRows, MOST_LEAVES, histograms, Number(keepsHistograms), resident.everyRow.pointer],
    ...[arena.reserve(4 * rows), arena.reserve(4 * rows), arena.reserve(64 * MOST_LEAVES), tree.nodes, tree.values, 0],
  ];
  return arena.copy(Uint32Array.from(fields));
}
