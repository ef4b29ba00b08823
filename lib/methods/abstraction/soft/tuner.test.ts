import { expect, test } from "vitest";
import { sequence } from "../../../base/indices.ts";
import { Random } from "../../../base/random.ts";
import { sum } from "../../../base/summaries.ts";
import { finish } from "../../../base/work.ts";
import { mapCells, rowOf, rowRange, zeros } from "../../../data/matrix.ts";
import { Arena } from "../../../kernels/heap.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import { LearnedSpace } from "../distil/learned-space.ts";
import { PlainSpace } from "../snp/plain-space.ts";
import { planMoves } from "./reseating.ts";
import { asItIs, readRows } from "./space.ts";
import { Tuner } from "./tuner.ts";

const random = new Random(0, "tuner");
const drawn = (rows, cols) => mapCells(zeros(rows, cols), () => Math.fround(2 * random.uniform() - 1));
const [COLS, SEATS, BATCH, SHARPNESS, FLOOR] = [5, 7, 10, 0.8, 0.5];
const data = drawn(16 * BATCH, COLS);
const weights = Float32Array.from(drawn(data.rows, 1).values, Math.abs);
const knots = Array.from({ length: COLS }, () => Float64Array.of(-1, 0, 1));
const goals = {
  classes: [sequence(data.rows).map((row) => row % 3), sequence(SEATS).map((seat) => seat % 3)],
  targets: [drawn(data.rows, 2), drawn(SEATS, 2)],
};

/** The summed loss of the first batch, over 2 x sharpness, in plain float64. */
function plainLoss({ rows, points, logGains, mix, seatAnswers }, answers) {
  const place = (cells) => {
    const gained = cells.map((value, j) => value * Math.exp(logGains.values[j]));
    return mix
      ? Array.from({ length: mix.cols }, (_, axis) => sum(gained.map((value, j) => value * rowOf(mix, j)[axis])))
      : gained;
  };
  const losses = Array.from({ length: BATCH }, (_, row) => {
    const own = place(rowOf(rows, row));
    const votes = Array.from({ length: SEATS }, (_, seat) =>
      Math.exp(-SHARPNESS * sum(place(rowOf(points, seat)).map((value, j) => (value - own[j]) ** 2))),
    );
    const meanOf = (answerOf) => sum(votes.map((vote, seat) => vote * answerOf(seat))) / sum(votes);
    if (answers instanceof Int32Array)
      return -Math.log(FLOOR + meanOf((seat) => Number(seatAnswers[seat] === answers[row])));
    return sum(rowOf(answers, row).map((target, j) => (meanOf((seat) => rowOf(seatAnswers, seat)[j]) - target) ** 2));
  });
  return sum(losses.map((loss, row) => loss * weights[row])) / (2 * SHARPNESS);
}

const spaces = { plain: undefined, "column by column": null, mixed: drawn(COLS, 3) };
const cases = Object.keys(goals).flatMap((goal) => Object.keys(spaces).map((space) => [goal, space]));

test.each(cases)("for %s in a space that is %s, each gradient matches finite differences", (goal, kind) => {
  using arena = new Arena();
  const [answers, seatAnswers] = goals[goal];
  const state = {
    rows: rowRange(data, 0, BATCH),
    points: drawn(SEATS, COLS),
    logGains: zeros(1, COLS),
    mix: spaces[kind],
    seatAnswers,
  };
  const space =
    kind === "plain"
      ? new PlainSpace(arena, data, SEATS, new Float64Array(COLS), 1)
      : new LearnedSpace(arena, [data], { knots, heights: knots }, state.mix, SEATS);
  const tuner = new Tuner(arena, space, answers, weights, { points: state.points, answers: seatAnswers });
  finish(tuner.candidates.find(sequence(BATCH), Number.POSITIVE_INFINITY));
  tuner.pull(BATCH, SHARPNESS, FLOOR);
  if (space.learns) space.pullBack(BATCH, true);

  const pointers = {
    points: space.stack.pulls,
    rows: space.learns && space.stack.pulls + 4 * SEATS * space.stack.width,
    logGains: space.logGains?.pulls,
    mix: space.mix?.pulls,
    seatAnswers: tuner.targets?.layer.pulls,
  };
  for (const [name, pointer] of Object.entries(pointers).filter(([, pointer]) => pointer)) {
    const { rows, cols, values } = state[name];
    const lossAt = (cell, shift) =>
      plainLoss({ ...state, [name]: { rows, cols, values: values.with(cell, values[cell] + shift) } }, answers);
    const factor = name === "seatAnswers" ? 2 * SHARPNESS : 1;
    for (const [cell, pull] of readRows(pointer, rows, cols, asItIs).values.entries()) {
      expect(pull, name).toBeCloseTo((factor * (lossAt(cell, 1e-5) - lossAt(cell, -1e-5))) / 2e-5, 3);
    }
  }
});

test("the pull on the rises of a warp matches finite differences, with the prototypes keeping their values", () => {
  using arena = new Arena();
  const [answers, seatAnswers] = goals.classes;
  const points = drawn(SEATS, COLS);
  const space = new LearnedSpace(arena, [data], { knots, heights: knots }, null, SEATS);
  const tuner = new Tuner(arena, space, answers, weights, { points, answers: seatAnswers });
  finish(tuner.candidates.find(sequence(BATCH), Number.POSITIVE_INFINITY));
  tuner.pull(BATCH, SHARPNESS, FLOOR);
  space.pullBack(BATCH, true);
  space.bending.gather(tuner.candidates.batch, BATCH);
  const pulls = space.bending.pullRises();
  for (let col = 0; col < COLS; col++) {
    const lossAt = (shift) => {
      const middle = -1 + (2 * Math.exp(shift)) / (1 + Math.exp(shift));
      const bend = (matrix) =>
        mapCells(matrix, (value, j) => (j === col ? value + middle * (1 - Math.abs(value)) : value));
      return plainLoss({ rows: bend(data), points: bend(points), logGains: zeros(1, COLS), seatAnswers }, answers);
    };
    expect(pulls[(col * pulls.length) / space.stack.width + 1]).toBeCloseTo((lossAt(1e-5) - lossAt(-1e-5)) / 2e-5, 3);
  }
});

test.each([37, 1600])("the candidates among %d prototypes are the nearest", (seats) => {
  using arena = new Arena();
  const points = drawn(seats, COLS);
  const space = new PlainSpace(arena, data, seats, new Float64Array(COLS), 1);
  const { candidates } = new Tuner(arena, space, goals.classes[0], weights, { points, answers: new Int32Array(seats) });
  finish(candidates.find(sequence(data.rows), Number.POSITIVE_INFINITY));
  const found = candidates.all().slice();
  expect(found).toEqual(finish(neighborsOf(data, points, candidates.k)).rows);
});

test("an idle prototype moves to a pocket of errors", () => {
  const nearest = Int32Array.of(0, 1, 0, 1, 1, 0, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1);
  const labels = Int32Array.of(0, 0, 0, 1, 1, 0, 0, 0, 0);
  const standings = { rows: sequence(9), labels, weights: new Float32Array(9).fill(1), nearest, k: 2 };
  const moves = planMoves({ ...standings, seatLabels: Int32Array.of(0, 0, 1) });
  expect(moves).toMatchObject([{ prototype: 0, label: 0, rows: [5, 6, 7, 8] }]);
});
