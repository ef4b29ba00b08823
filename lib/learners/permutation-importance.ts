import type { Random } from "../base/random.ts";
import { type Work, within } from "../base/work.ts";
import { Arena, int32At } from "../kernels/heap.ts";
import type { Binned } from "./bins.ts";
import { drawSeed } from "./forest.ts";
import type { Goal } from "./goal.ts";
import { ResidentBins, type Tree } from "./resident-bins.ts";
import { TreeGrower } from "./tree-grower.ts";

const MIXED = -1;
const ROWS_PER_PAUSE = 2048;

/** Columns that are shuffled together. */
export interface ColumnGroups {
  count: number;
  groupOf: Int32Array;
}

/**
 * By group, how much a tree's error on the rows that it never saw rises when they swap the group's values, as a mean
 * over a forest. The error is the share of wrong classes, or the squared error of the target.
 */
export function* permutationImportances(
  binned: Binned,
  goal: Goal,
  groups: ColumnGroups,
  trees: number,
  random: Random,
): Work<Float64Array> {
  using arena = new Arena();
  const resident = new ResidentBins(arena, binned);
  const grower = new TreeGrower(arena, resident, goal, binned.rows);
  const importances = new Float64Array(groups.count);
  for (let grown = 0; grown < trees; grown++) {
    const done = grown / trees;
    const list = yield* within(done, done, grower.grow(resident.everyRow, drawSeed(random)));
    const unseen = random.shuffle(int32At(list.pointer, list.count).slice());
    // Turning one shuffled order by a random amount gives each group a shuffle of its own.
    const turns = new Int32Array(groups.count).map(() => random.below(unseen.length));
    const rises = yield* within(done, done, errorRises(grower.read(), binned, goal, groups, unseen, turns));
    for (let group = 0; group < groups.count; group++) importances[group] += rises[group] / trees;
  }
  return importances;
}

/**
 * One tree's mean rise in error by group, when the row at each place of `rows` takes the group's values from the row
 * `turns[group]` places on. Only a group on a row's own path can change its leaf, so the width of the table costs nothing.
 */
export function* errorRises(
  tree: Tree,
  { bins, rows: stride }: Binned,
  goal: Goal,
  { count, groupOf }: ColumnGroups,
  rows: Int32Array,
  turns: Int32Array,
): Work<Float64Array> {
  const { nodes } = tree;
  const child = (node: number, row: number): number =>
    nodes[2 * node + 1] + Number(bins[(nodes[2 * node] >> 8) * stride + row] > (nodes[2 * node] & 255));

  function leafFrom(start: number, row: number, group: number, donor: number): number {
    let node = start;
    while (nodes[2 * node] >= 0) node = child(node, groupOf[nodes[2 * node] >> 8] === group ? donor : row);
    return node;
  }

  const rises = new Float64Array(count);
  const lastPlace = new Int32Array(count).fill(-1);
  for (let place = 0; place < rows.length; place++) {
    const row = rows[place];
    const ownError = errorAt(tree, leafFrom(0, row, -1, row), goal, row);
    for (let node = 0; nodes[2 * node] >= 0; node = child(node, row)) {
      const group = groupOf[nodes[2 * node] >> 8];
      if (lastPlace[group] === place) continue;
      lastPlace[group] = place;
      const leaf = leafFrom(node, row, group, rows[(place + turns[group]) % rows.length]);
      rises[group] += (errorAt(tree, leaf, goal, row) - ownError) / rows.length;
    }
    if (place % ROWS_PER_PAUSE === 0) yield place / rows.length;
  }
  return rises;
}

/** Leaves are laid out as lib/kernels/assembly/trees/nodes.ts says. */
function errorAt({ nodes, values }: Tree, leaf: number, { classes, answers }: Goal, row: number): number {
  const [kind, first] = [nodes[2 * leaf], nodes[2 * leaf + 1]];
  if (classes === 0) return (values[first] - answers[row]) ** 2;
  return kind === MIXED ? 1 - values[first + answers[row]] : Number(-2 - kind !== answers[row]);
}
