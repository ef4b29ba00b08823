// What one more training row would do to a forest, without growing it again: in each tree, the row's leaf is cut as
// the tree would cut it, and the rows on its side of the cut take its answer.
import { doubleAt, intAt, setInt } from "../neighbors/access";
import { columnAt, linkOf, testOf } from "./nodes";
import { SPLITMIX_STEP, scramble } from "./splitmix";

/** Only so much of a huge leaf is looked at, which keeps the time linear in the rows. */
const MOST_MEMBERS = 64;
const MOST_ONLOOKERS = 1024;
const MOST_CUTS = 8;

/** Filled in, in this order, by lib/methods/sampling/guided/forest-student.ts. */
@unmanaged class Trial {
  bins: usize;
  rows: i32;
  cols: i32;
  tries: i32;
  /** 0 for a target. */
  classes: i32;
  answers: usize;
  trees: usize;
  standings: usize;
  /** Room for one more than the rows. */
  touched: usize;
  /** Room for `MOST_ONLOOKERS` rows. */
  members: usize;
  cuts: usize;
  /** How many rows the last trial bettered. */
  helped: i32;
  stamp: i32;
}

/** A tree, the rows that it was grown on, and the rows whose answers count. Both lists are grouped by leaf. */
@unmanaged class ShelvedTree {
  nodes: usize;
  memberStarts: usize;
  members: usize;
  onlookerStarts: usize;
  onlookers: usize;
}

/** How one row fares. `margin` is the vote for `wanted` less that for `rival`; for a target, the error. */
@unmanaged class Standing {
  margin: f32;
  worth: f32;
  wanted: i32;
  rival: i32;
  change: f32;
  stamp: i32;
}

@inline function standingOf(trial: Trial, row: i32): Standing {
  return changetype<Standing>(trial.standings + <usize>row * offsetof<Standing>());
}

/** Groups the listed rows by leaf. Those of node i are from `starts[i]` to `starts[i + 1]`; `starts` holds nodeCount + 2. */
export function shelve(leaves: usize, list: usize, count: i32, nodeCount: i32, starts: usize, shelf: usize): void {
  memory.fill(starts, 0, <usize>(nodeCount + 2) << 2);
  for (let i = 0; i < count; i++) {
    const at = intAt(leaves, intAt(list, i)) + 2;
    setInt(starts, at, intAt(starts, at) + 1);
  }
  for (let node = 2; node < nodeCount + 2; node++) setInt(starts, node, intAt(starts, node) + intAt(starts, node - 1));
  for (let i = 0; i < count; i++) {
    const row = intAt(list, i);
    const at = intAt(leaves, row) + 1;
    setInt(shelf, intAt(starts, at), row);
    setInt(starts, at, intAt(starts, at) + 1);
  }
}

/**
 * The gain in rows answered rightly, counted softly, or the fall in squared error. `step` is what one tree's change of
 * mind adds to a vote, and is negative to try the forest without the row. With `commit`, the margins are changed.
 */
export function tryRow(trial: Trial, row: i32, treeCount: i32, step: f32, softness: f32, commit: bool): f64 {
  const stamp = ++trial.stamp;
  const isTarget = trial.classes == 0;
  let touched = 0;
  for (let place = 0; place < treeCount; place++) {
    const tree = changetype<ShelvedTree>(trial.trees + <usize>place * offsetof<ShelvedTree>());
    const leaf = leafOf(trial, tree.nodes, row);
    const first = intAt(tree.onlookerStarts, leaf);
    const end = min(intAt(tree.onlookerStarts, leaf + 1), first + MOST_ONLOOKERS);
    const firstMember = intAt(tree.memberStarts, leaf);
    const sitting = intAt(tree.members, firstMember);
    const own = intAt(trial.answers, row);
    const other = intAt(trial.answers, sitting);
    const rise = isTarget ? <f32>(doubleAt(trial.answers, row) - doubleAt(trial.answers, sitting)) : <f32>(own != other);
    if (first == end || rise == 0) continue;

    const size = min(MOST_MEMBERS, intAt(tree.memberStarts, leaf + 1) - firstMember);
    for (let i = 0; i < size; i++) setInt(trial.members, i, intAt(tree.members, firstMember + i));
    const staying = isolate(trial, row, size, <u64>row * 1021 + <u64>place);
    const share = rise / (<f32>staying + 1);
    const reached = sift(trial, tree.onlookers + (<usize>first << 2), end - first);
    for (let i = 0; i < reached; i++) {
      const onlooker = intAt(trial.members, i);
      const standing = standingOf(trial, onlooker);
      setInt(trial.touched, touched, onlooker);
      touched += <i32>(standing.stamp != stamp);
      standing.stamp = stamp;
      const wanted = standing.wanted;
      const rival = standing.rival;
      standing.change += isTarget ? share : share * <f32>(<i32>(own == wanted) - <i32>(own == rival) - <i32>(other == wanted) + <i32>(other == rival));
    }
  }

  let gain: f64 = 0;
  trial.helped = 0;
  for (let i = 0; i < touched; i++) {
    const standing = standingOf(trial, intAt(trial.touched, i));
    const before = standing.margin;
    const after = before + step * standing.change;
    standing.change = 0;
    const own = standing.worth * (isTarget ? before * before - after * after : softSign(after, softness) - softSign(before, softness));
    gain += own;
    trial.helped += <i32>(own > 0);
    if (commit) standing.margin = after;
  }
  return gain;
}

@inline function softSign(margin: f32, softness: f32): f32 {
  return margin / sqrt<f32>(softness * softness + margin * margin);
}

@inline function leafOf(trial: Trial, nodes: usize, row: i32): i32 {
  let node = 0;
  for (let test = testOf(nodes, 0); test >= 0; test = testOf(nodes, node)) {
    node = linkOf(nodes, node) + <i32>(<i32>load<u8>(columnAt(trial.bins, test >> 8, trial.rows) + <usize>row) > (test & 255));
  }
  return node;
}

let cutCount = 0;

/** Cuts the leaf's members away from the row, each time by the best of a few columns. Returns how many stay with it. */
function isolate(trial: Trial, row: i32, size: i32, seed: u64): i32 {
  const members = trial.members;
  let random = seed * 0xd1342543de82ef95;
  for (cutCount = 0; size > 0 && cutCount < MOST_CUTS; cutCount++) {
    let most = 0;
    let cells: usize = 0;
    let low = 0;
    let high = 255;
    for (let tried = 0; most < size && tried < (most > 0 ? trial.tries : 4 * trial.cols); tried++) {
      const column = columnAt(trial.bins, scramble((random += SPLITMIX_STEP), trial.cols), trial.rows);
      const own = <i32>load<u8>(column + <usize>row);
      let under = 0;
      let over = 0;
      let below = -1;
      let above = 256;
      for (let i = 0; i < size; i++) {
        const bin = <i32>load<u8>(column + <usize>intAt(members, i));
        under += <i32>(bin < own);
        over += <i32>(bin > own);
        below = max(below, select<i32>(bin, -1, bin < own));
        above = min(above, select<i32>(bin, 256, bin > own));
      }
      if (max(under, over) <= most) continue;
      most = max(under, over);
      cells = column;
      low = under >= over ? ((below + own - 1) >> 1) + 1 : 0;
      high = under >= over ? 255 : (above + own - 1) >> 1;
    }
    if (most == 0) break;
    const cut = trial.cuts + <usize>cutCount * 12;
    store<usize>(cut, cells);
    store<i32>(cut, low, 4);
    store<i32>(cut, high - low, 8);
    let left = 0;
    for (let i = 0; i < size; i++) {
      setInt(members, left, intAt(members, i));
      left += <i32>passes(cut, intAt(members, i));
    }
    size = left;
  }
  return size;
}

@inline function passes(cut: usize, row: i32): bool {
  return <u32>load<u8>(load<usize>(cut) + <usize>row) - load<u32>(cut, 4) <= load<u32>(cut, 8);
}

/** Lists in `members` those of the rows that pass every cut, without a branch to mispredict. Returns their number. */
@inline function sift(trial: Trial, rows: usize, count: i32): i32 {
  const out = trial.members;
  if (cutCount == 0) memory.copy(out, rows, <usize>count << 2);
  for (let place = 0; place < cutCount; place++, rows = out) {
    const cut = trial.cuts + <usize>place * 12;
    const cells = load<usize>(cut);
    const low = load<u32>(cut, 4);
    const span = load<u32>(cut, 8);
    let passed = 0;
    for (let i = 0; i < count; i++) {
      const row = intAt(rows, i);
      setInt(out, passed, row);
      passed += <i32>(<u32>load<u8>(cells + <usize>row) - low <= span);
    }
    count = passed;
  }
  return count;
}
