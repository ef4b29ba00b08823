import { formatSeconds } from "../../../base/wording.ts";
import { type Work, within } from "../../../base/work.ts";
import { squaredDistance } from "../../../neighbors/distance.ts";
import { searchSeconds } from "../../costs.ts";
import { defineMethod } from "../../define.ts";
import { type CanonicalSet, sparedIn } from "../canonical-set.ts";
import { allPairs, type Enemies, findEnemies } from "../enemies.ts";
import { condense, consistent, type Selection, workingBytes } from "../guaranteed.ts";
import { GrowingSubset } from "./growing-subset.ts";
import { MarginRule } from "./settling.ts";

/** How many unsettled rows are followed ahead in each round. */
const WITNESSES = 64;

/**
 * The paper adds pairs of rows of different classes by increasing distance, in cubic time. A row first appears in the
 * pair with its nearest enemy, so the shortest consistent start of the rows in that order is the same subset.
 * `distances` counts every pair of rows once, and each row outside the subset against each new member.
 */
export const nnsrm = defineMethod({
  ...consistent,
  id: "nnsrm",
  title: "Structural risk minimisation",
  summary: "Keeps the rows nearest to another class, taking more until every row is classified correctly.",
  citation:
    "B. Karacali, H. Krim, Fast minimization of structural risk by nearest neighbor rule, " +
    "IEEE Trans. Neural Networks 14(1), 2003",
  params: {},
  cost: "A few neighbour searches per row: quadratic with many columns.",
  estimate(shape) {
    const seconds = 5.5 * searchSeconds(shape);
    const warning =
      `Its time can grow with the square of the rows (about ${formatSeconds(seconds)} here), ` +
      "and where classes overlap it keeps most of them.";
    return { seconds, bytes: workingBytes(shape), rowsOut: 0.8 * shape.rows, warning };
  },
  run: (data, _params, context) => condense(data, context, select),
});

function* select(set: CanonicalSet): Work<Selection> {
  const enemies = yield* within(0, 0.5, findEnemies(set));
  const { ascending } = enemies;
  const subset = new GrowingSubset(set, new MarginRule(set));
  const { unsettled, nearest } = subset.standings;
  if (set.spared.includes(1)) yield* within(0.5, 0.5, subset.add(sparedIn(set)));
  // No start is consistent while any one row stays unsettled, so all the rows up to there are added at once.
  for (let length = 0; subset.unsettled > 0; ) {
    const open = ascending.filter((row) => unsettled[row] === 1);
    let longer = length;
    for (let at = open.length - 1; at >= 0; at -= Math.ceil(open.length / WITNESSES)) {
      longer = Math.max(longer, lengthThatSettles(set, enemies, open[at], nearest[open[at]], length));
      yield 0.5;
    }
    yield* within(0.5, 1, subset.add(ascending.subarray(length, longer)));
    length = longer;
    yield 0.5 + (0.5 * length) / set.rows;
  }
  const kept = subset.cells.length;
  return { members: subset.members(), distances: allPairs(set) + kept * set.rows - (kept * (kept + 1)) / 2 };
}

/** The first length past `length` at which `row`, whose nearest member so far is an enemy at `gap`, is settled. */
function lengthThatSettles(set: CanonicalSet, enemies: Enemies, row: number, gap: number, length: number): number {
  const { ascending, squaredDistances } = enemies;
  let friend = gap;
  let enemy = gap;
  for (let at = length; at < ascending.length - 1; at++) {
    const member = ascending[at];
    const distance = member === row ? -1 : squaredDistance(set, row, set, member);
    if (set.labels[member] === set.labels[row]) friend = Math.min(friend, distance);
    else enemy = Math.min(enemy, distance);
    if (friend < enemy && squaredDistances[ascending[at + 1]] > squaredDistances[member]) return at + 1;
  }
  return ascending.length;
}
