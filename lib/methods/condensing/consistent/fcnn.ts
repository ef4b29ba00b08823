import { countKeys, indexOfLargest, indicesWhere, sequence } from "../../../base/indices.ts";
import type { Work } from "../../../base/work.ts";
import type { Dataset } from "../../../data/dataset.ts";
import { pairSeconds, passSeconds, quadraticWarning, searchSeconds } from "../../costs.ts";
import { defineMethod } from "../../define.ts";
import type { Context, Estimate, Outcome, Reducer, Shape } from "../../method.ts";
import { wholeNumber } from "../../params.ts";
import { type CanonicalSet, sparedIn } from "../canonical-set.ts";
import { classCentroids } from "../centroids.ts";
import {
  alpha,
  alphaConsistent,
  condense,
  consistent,
  FLORES_VELAZCO,
  type Selection,
  workingBytes,
} from "../guaranteed.ts";
import type { Cell } from "./cell.ts";
import { GrowingSubset } from "./growing-subset.ts";
import { growInRounds, typicalSize } from "./rounds.ts";
import { MarginRule, VoteRule } from "./settling.ts";

const ANGIULLI =
  "F. Angiulli, Fast nearest neighbor condensation for large data sets classification, IEEE TKDE 19(11), 2007";

interface Variant {
  /** Which of the cells with unsettled rows add a row in one round. */
  serve: "all" | "fullest" | "in turn";
  /** What such a cell adds: its unsettled row nearest to its member, or the nearest of their class centroids. */
  add: "nearest" | "centroid";
}

/**
 * Fast condensed nearest neighbour. Unlike the paper's, the test for a row is strict, so that the promise holds under
 * any tie rule, and equal rows with different labels, on which the paper's loop never ends, are set aside.
 * `distances` counts each row outside the subset against each new member; `skippedDistances` are those of them that
 * the triangle inequality saved.
 * With k above 1, a vote that a tie in distance could swing does not count as won.
 */
function variant({ serve, add }: Variant): Pick<Reducer<Settings>, "playable" | "cost" | "estimate" | "run"> {
  return {
    playable: true,
    cost:
      serve === "all"
        ? "At most one distance per row and kept row, and far fewer with few columns."
        : "One round per kept row, each with at most one distance per row.",
    estimate: (shape: Shape, settings: Settings): Estimate => estimate(shape, serve, settings),
    run: (data: Dataset, settings: Settings, context: Context): Work<Outcome> => {
      const { k = 1 } = settings;
      if (k > 1)
        context.notice({
          kind: "chosen-for-vote",
          level: "info",
          text: `These rows were chosen for the vote of ${k} neighbours. Classify with "knn k=${k}".`,
          figures: { k },
        });
      return condense(data, context, (set) => select(set, { serve, add }, settings, context), settings.alpha);
    },
  };
}

type Settings = { k?: number; alpha?: number };

const ofAngiulli = {
  ...consistent,
  guarantee: `${consistent.guarantee} With k above 1, k-NN classifies every removed row correctly.`,
  citation: ANGIULLI,
  params: {
    k: wholeNumber("How many kept rows vote on each row. Use an odd number, and classify with it.").default(1),
  },
};

export const fcnn1 = defineMethod({
  ...ofAngiulli,
  ...variant({ serve: "all", add: "nearest" }),
  id: "fcnn1",
  title: "Fast condensed nearest neighbour 1",
  summary: "Starts from the class centres. In each round, every kept row adds the nearest row that it misclassifies.",
});

export const fcnn2 = defineMethod({
  ...ofAngiulli,
  ...variant({ serve: "all", add: "centroid" }),
  id: "fcnn2",
  title: "Fast condensed nearest neighbour 2",
  summary: "In each round, every kept row adds the most central row that it misclassifies. The fastest on large data.",
});

export const fcnn3 = defineMethod({
  ...ofAngiulli,
  ...variant({ serve: "fullest", add: "nearest" }),
  id: "fcnn3",
  title: "Fast condensed nearest neighbour 3",
  summary:
    "As fcnn1, but adds one row at a time, where the most rows are misclassified. Slower, often a little smaller.",
});

export const fcnn4 = defineMethod({
  ...ofAngiulli,
  ...variant({ serve: "fullest", add: "centroid" }),
  id: "fcnn4",
  title: "Fast condensed nearest neighbour 4",
  summary:
    "As fcnn2, but adds one row at a time, where the most rows are misclassified. Slower, often a little smaller.",
});

export const sfcnn = defineMethod({
  ...consistent,
  ...variant({ serve: "in turn", add: "nearest" }),
  id: "sfcnn",
  title: "Single FCNN",
  summary: "As fcnn1, but the kept rows take turns to add one row, which gives the size of the subset a proven bound.",
  citation: `${FLORES_VELAZCO}, Algorithm 5`,
  params: {},
});

export const alphaSfcnn = defineMethod({
  ...alphaConsistent,
  ...variant({ serve: "in turn", add: "nearest" }),
  id: "alpha-sfcnn",
  title: "Single FCNN with a margin",
  summary: "As sfcnn, but goes on until every row is classified correctly with a margin to spare.",
  citation: `${FLORES_VELAZCO}, Algorithm 12`,
  params: { alpha: alpha.default(0.5) },
});

export const alphaFcnn = defineMethod({
  ...alphaConsistent,
  ...variant({ serve: "all", add: "nearest" }),
  id: "alpha-fcnn",
  title: "FCNN with a margin",
  summary: "As fcnn1, but goes on until every row is classified correctly with a margin to spare.",
  citation: `${FLORES_VELAZCO}, section 5.3.3`,
  params: { alpha: alpha.default(0.5) },
});

function select(set: CanonicalSet, { serve, add }: Variant, settings: Settings, context: Context): Work<Selection> {
  const { k = 1 } = settings;
  const subset = new GrowingSubset(set, k > 1 ? new VoteRule(set, k) : new MarginRule(set, settings.alpha));
  const { cells, standings } = subset;
  let turn = -1;

  function served(): Cell[] {
    if (serve === "all") return cells.filter((cell) => cell.unsettled > 0);
    if (serve === "fullest") return [cells.reduce(fuller)];
    do turn = (turn + 1) % cells.length;
    while (cells[turn].unsettled === 0);
    return [cells[turn]];
  }

  function addedBy(cell: Cell): number {
    const { nearest, unsettled } = standings;
    const { rows } = cell;
    const open = new Int32Array(cell.unsettled);
    for (let at = 0, count = 0; count < open.length; at++) if (unsettled[rows[at]]) open[count++] = rows[at];
    const candidates = add === "nearest" ? open : classCentroids(set, open.sort());
    return candidates.reduce((best, row) => ((nearest[row] - nearest[best] || row - best) < 0 ? row : best));
  }

  return growInRounds(set, subset, context, function* (): Work<Int32Array> {
    yield 0;
    return cells.length === 0 ? firstMembers(set, serve) : Int32Array.from(served(), addedBy);
  });
}

function fuller(a: Cell, b: Cell): Cell {
  return (b.unsettled - a.unsettled || a.member - b.member) > 0 ? b : a;
}

/** The spared rows, and the centroid of every class or, where one row is added at a time, of the largest. */
function firstMembers(set: CanonicalSet, serve: Variant["serve"]): Int32Array {
  const largest = indexOfLargest(countKeys(set.labels, set.classCount));
  const pool = serve === "all" ? sequence(set.rows) : indicesWhere(set.rows, (row) => set.labels[row] === largest);
  return Int32Array.from(new Set([...classCentroids(set, pool), ...sparedIn(set)]));
}

function estimate(shape: Shape, serve: Variant["serve"], { k = 1, alpha: margin = 0 }: Settings): Estimate {
  const kept = Math.min(shape.rows, (1 + 3 * margin) * typicalSize(shape));
  const comparing =
    serve === "all"
      ? 9 * searchSeconds({ ...shape, rows: kept }, shape.rows)
      : pairSeconds(kept * (6 * kept + shape.rows * Math.min(0.5, shape.cols / 60)), shape.cols + 45);
  const seconds = passSeconds(shape, 20) + comparing * Math.sqrt(k);
  return {
    seconds,
    warning: serve === "all" ? undefined : quadraticWarning(seconds, margin > 0 ? "alpha-fcnn" : "fcnn2"),
    bytes: workingBytes(shape) + 24 * shape.rows * Math.min(k, shape.rows),
    rowsOut: kept,
  };
}
