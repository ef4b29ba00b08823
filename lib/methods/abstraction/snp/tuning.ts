import { indexOfLargest, sequence } from "../../../base/indices.ts";
import type { Random } from "../../../base/random.ts";
import { type Work, within } from "../../../base/work.ts";
import type { LabelledPoints } from "../../method.ts";
import { planMoves } from "./reseating.ts";
import { Tuner } from "./tuner.ts";

export const SAMPLE_ROWS = 2000;
/** A larger set is sampled afresh whenever candidates are found. */
export const MOST_ROWS_PER_EPOCH = 250_000;
const BATCH_ROWS = 256;
/** A small set gets smaller batches, so that it still takes enough steps. */
const LEAST_BATCHES = 16;
const EPOCHS_PER_SEARCH = 3;
/** Seats move only in this first part of the run, which leaves time to settle. */
const RESEATING_SHARE = 0.6;
const FIRST_RATE = 0.2;
/** The softmax ends this many times sharper than it began, and so nearer to the 1-NN rule that will be used. */
const SHARPENING = 3;
/** In -ln(floor + share), it stops a hopeless row, which is most likely noise, from pulling hardest. */
const LOSS_FLOOR = 0.5;
const SHARPNESS_CHOICES = Array.from({ length: 17 }, (_, i) => (2 ** (i >> 1) * (i % 2 ? Math.SQRT2 : 1)) / 4);

export interface Tuning {
  prototypes: LabelledPoints;
  /** The loss on a sample of rows at the final sharpness, at the start and after each epoch. */
  objective: number[];
  distances: number;
  moves: number;
}

export interface TuningOptions {
  epochs: number;
  random: Random;
  onEpoch(epoch: number, prototypes: () => LabelledPoints): void;
}

/** Expects units in which a typical row is 1 away from its nearest prototype. */
export function* tunePrototypes(data: LabelledPoints, start: LabelledPoints, options: TuningOptions): Work<Tuning> {
  const { epochs, random } = options;
  using tuner = new Tuner(data, start);
  const sample = random.sample(sequence(data.rows), SAMPLE_ROWS);
  yield* within(0, 0, tuner.findCandidates(sample));
  const sharpness =
    SHARPNESS_CHOICES[indexOfLargest(SHARPNESS_CHOICES.map((choice) => -tuner.loss(sample, choice, 0.001)))];
  const objective = [tuner.loss(sample, SHARPENING * sharpness, LOSS_FLOOR)];
  const epochRows = Math.min(data.rows, MOST_ROWS_PER_EPOCH);
  const batchRows = Math.min(BATCH_ROWS, Math.ceil(epochRows / LEAST_BATCHES));
  const steps = epochs * Math.ceil(epochRows / batchRows);
  let rows = sequence(data.rows);
  let step = 0;
  let moves = 0;

  for (let epoch = 0; epoch < epochs; epoch++) {
    if (epoch % EPOCHS_PER_SEARCH === 0) {
      rows = random.sample(sequence(data.rows), epochRows).sort();
      const reseating = epoch > 0 && epoch <= RESEATING_SHARE * epochs;
      if (reseating) moves += yield* within(step / steps, step / steps, reseat(tuner, data, rows));
      yield* within(step / steps, step / steps, tuner.findCandidates(rows));
      if (epochRows < data.rows) yield* within(step / steps, step / steps, tuner.findCandidates(sample));
    }
    random.shuffle(rows);
    for (let first = 0; first < rows.length; first += batchRows) {
      const done = ++step / steps;
      tuner.accumulate(rows.subarray(first, first + batchRows), sharpness * (1 + (SHARPENING - 1) * done), LOSS_FLOOR);
      tuner.descend(FIRST_RATE * (1 - done));
      if (step % 16 === 0) yield done;
    }
    objective.push(tuner.loss(sample, SHARPENING * sharpness, LOSS_FLOOR));
    options.onEpoch(epoch + 1, () => tuner.prototypes());
  }
  return { prototypes: tuner.prototypes(), objective, distances: epochs * epochRows * start.rows, moves };
}

function* reseat(tuner: Tuner, data: LabelledPoints, rows: Int32Array): Work<number> {
  const moves = yield* planMoves(data, rows, tuner.prototypes());
  for (const { prototype, place, label } of moves) tuner.reseat(prototype, place, label);
  return moves.length;
}
