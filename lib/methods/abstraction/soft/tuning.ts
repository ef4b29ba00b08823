import { indexOfLargest, sequence } from "../../../base/indices.ts";
import type { Notice } from "../../../base/notice.ts";
import type { Random } from "../../../base/random.ts";
import { type Work, within } from "../../../base/work.ts";
import { Holder, madePossible, type Possible } from "./possible.ts";
import { planMoves } from "./reseating.ts";
import type { Seats, Tuner } from "./tuner.ts";

export const SAMPLE_ROWS = 2000;
/** A larger set is sampled afresh whenever candidates are found. */
export const MOST_ROWS_PER_EPOCH = 250_000;
/** Shares of the run. Until the first, seats move and units may bend. Then cells are made whole, up to the second. */
export const FREE_SHARE = 0.6;
const WHOLE_SHARE = 0.85;
const HOLDING_TURNS = 16;
/** In -ln(floor + share), it stops a hopeless row, which is most likely noise, from pulling hardest. */
const LOSS_FLOOR = 0.5;
const SHARPNESS_CHOICES = Array.from({ length: 23 }, (_, i) => (2 ** (i >> 1) * (i % 2 ? Math.SQRT2 : 1)) / 4);
/** A prototype whose share of a row is below e to minus this is no candidate for it. */
const REACH = 14;
/**
 * In widths of the softmax. With many columns, rows are far from all prototypes and the prototypes near each other, so
 * a step in proportion to a row's distance would throw them past each other.
 */
const MOST_STEP = 0.5;
/** Noisy steps add up by the root of their number, so a long run takes shorter ones. */
const MOST_WANDERING = 10;
const STEPS_PER_PAUSE = 16;

export interface Schedule {
  epochs: number;
  epochsPerSearch: number;
  /** The first step of a prototype. */
  rate: number;
  /** The first and last sharpness, as multiples of that which fits the start. A sharp softmax is near the 1-NN rule. */
  sharpening: readonly [number, number];
  possible: Possible;
  random: Random;
  onEpoch(epoch: number): void;
}

export interface Tuning {
  /** Null if tuning has not improved on the start. */
  seats: Seats | null;
  /** The loss on a sample of rows at the final sharpness: of the start as it would be written, and after each epoch. */
  objective: number[];
  sharpness: number;
  distances: number;
  moves: number;
}

export const TUNING_UNDONE: Notice = {
  kind: "tuning-undone",
  level: "info",
  text: "Tuning did not improve the prototypes, so they stay where k-means put them.",
};

export function* tunePrototypes(tuner: Tuner, schedule: Schedule): Work<Tuning> {
  const { epochs, epochsPerSearch, possible, random } = schedule;
  const { space, candidates } = tuner;
  const sample = random.sample(sequence(space.rows), SAMPLE_ROWS);
  yield* within(0, 0, candidates.find(sample, Number.POSITIVE_INFINITY));
  const fitting =
    SHARPNESS_CHOICES[indexOfLargest(SHARPNESS_CHOICES.map((choice) => -tuner.loss(sample, choice, 0.001)))];
  const [first, last] = schedule.sharpening.map((factor) => factor * fitting);
  function* measure(done: number): Work<number> {
    yield* within(done, done, candidates.find(sample, REACH / first));
    return tuner.loss(sample, last, LOSS_FLOOR);
  }
  const start = tuner.read().points;
  tuner.put(madePossible(start, possible));
  const objective = [yield* measure(0)];
  tuner.put(start);
  const entered = (ends: Float64Array): Float64Array => ends.map((end, j) => space.enter(end, j));
  tuner.prototypes.confine(entered(possible.min), entered(possible.max));

  const epochRows = Math.min(space.rows, MOST_ROWS_PER_EPOCH);
  const mostSteps = (epochs * epochRows) / space.batchRows;
  const rate = Math.min(schedule.rate, MOST_STEP / Math.sqrt(fitting), MOST_WANDERING / Math.sqrt(mostSteps));
  let rows = sequence(0);
  let contested = rows;
  let holder: Holder | undefined;
  let [steps, moves] = [0, 0];
  for (let epoch = 0; epoch < epochs; epoch++) {
    const begun = epoch / epochs;
    if (epoch % epochsPerSearch === 0) {
      if (epoch > 0 && begun < FREE_SHARE) moves += reseat(tuner, rows, contested);
      rows = random.sample(sequence(space.rows), epochRows).sort();
      yield* within(begun, begun, candidates.find(rows, REACH / (first + (last - first) * begun)));
      contested = contestedOf(tuner, rows);
    }
    for (const [place, count] of candidates.batches(random.shuffle(contested))) {
      const done = (epoch + place / contested.length) / epochs;
      tuner.pull(count, first + (last - first) * done, LOSS_FLOOR);
      tuner.descend(count, rate, done);
      if (done >= FREE_SHARE) {
        holder ??= new Holder(tuner, possible);
        const turn = Math.ceil((HOLDING_TURNS * (done - FREE_SHARE)) / (WHOLE_SHARE - FREE_SHARE));
        holder.holdUpTo(Math.min(1, turn / HOLDING_TURNS));
      }
      if (++steps % STEPS_PER_PAUSE === 0) yield done;
    }
    if (epoch === epochs - 1) tuner.put(madePossible(tuner.read().points, possible));
    objective.push(yield* measure((epoch + 1) / epochs));
    schedule.onEpoch(epoch + 1);
  }
  const tuned = tuner.read();
  const seats = objective[epochs] < objective[0] ? { ...tuned, points: madePossible(tuned.points, possible) } : null;
  if (!seats) objective[epochs] = objective[0];
  return { seats, objective, sharpness: last, distances: epochs * epochRows * space.seats, moves };
}

/** A row whose candidates are all of one class pulls on none of them. */
function contestedOf(tuner: Tuner, rows: Int32Array): Int32Array {
  const { answers, candidates } = tuner;
  if (!(answers instanceof Int32Array)) return rows.slice();
  const labels = tuner.labels();
  const lists = candidates.all();
  const { k } = candidates;
  return rows.filter((row) => {
    for (let at = row * k; at < (row + 1) * k && lists[at] >= 0; at++)
      if (labels[lists[at]] !== answers[row]) return true;
    return false;
  });
}

function reseat(tuner: Tuner, rows: Int32Array, contested: Int32Array): number {
  const { answers, weights, candidates } = tuner;
  if (!(answers instanceof Int32Array)) return 0;
  tuner.loss(contested, 1, 1);
  const seatLabels = tuner.labels();
  const moves = planMoves({ rows, labels: answers, weights, nearest: candidates.all(), k: candidates.k, seatLabels });
  for (const { prototype, rows: pocket, label } of moves) {
    tuner.prototypes.move(prototype, tuner.middleOf(Int32Array.from(pocket)));
    seatLabels[prototype] = label;
  }
  tuner.space.placePrototypes();
  return moves.length;
}
