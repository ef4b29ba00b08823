import { sequence } from "../../../base/indices.ts";
import { countOf } from "../../../base/wording.ts";
import { within } from "../../../base/work.ts";
import { Arena } from "../../../kernels/heap.ts";
import { defineMethod } from "../../define.ts";
import { forEach, LEAST_ROWS, lessonOf } from "../../models/lesson.ts";
import { binTable } from "../../models/tree-model.ts";
import { keep, keptCount, wholeNumber } from "../../params.ts";
import { biasNotice } from "./bias-notice.ts";
import { BoostedExaminer } from "./boosted-examiner.ts";
import { estimateGuided } from "./estimate.ts";
import { wordGrounds } from "./grounds.ts";
import { Panel } from "./panel.ts";
import { selectRows } from "./selection.ts";
import { teach } from "./teacher.ts";

/**
 * A forest on all rows tells signal from noise. Each round, a small forest and a linear model learn from the rows kept
 * so far. Candidates are drawn where the small forest falls short, each is tried in its leaves, and those that better
 * the most answers on all rows are kept. Kept rows that are missed least make room. For a target, boosted trees
 * choose among the last rounds.
 */
export const guided = defineMethod({
  id: "guided",
  title: "Guided sampling",
  keywords: ["coreset", "real rows", "subsample", "training"],
  family: "sampling",
  changes: { rows: "chosen" },
  meantFor: "forest",
  summary: "Keeps the real rows that a model learns most from. The choice for training a forest or boosted trees.",
  citation: "Pith's own method, a relative of uncertainty sampling (D. Lewis, W. Gale, SIGIR 1994).",
  needs: "labels-or-targets",
  random: true,
  ignoresUnits: true,
  playable: true,
  params: {
    keep: keep("Rows to keep").default(0.1),
    rounds: wholeNumber("How often the kept rows are tried out and improved.").default(16),
  },
  cost: "About three forests on all rows.",
  estimate: estimateGuided,
  *run(data, params, context) {
    const { random } = context;
    const { goals } = lessonOf(data);
    const asked = keptCount(params.keep, data.rows);
    const size = Math.max(asked, goals[0].classes, LEAST_ROWS);
    if (size > asked) {
      const reason = size > LEAST_ROWS ? "each class needs one" : "no model learns from fewer";
      const text = `It keeps ${countOf(size, "row")}, not ${asked}, because ${reason}.`;
      context.notice({ kind: "keep-raised", level: "info", text, figures: { asked, kept: size } });
    }
    if (size === data.rows) return { rows: { kept: sequence(size) } };

    const { binned } = yield* within(0, 0.03, binTable(data));
    const teachings = yield* within(
      0.03,
      0.3,
      forEach(goals, (goal) => teach(binned, goal, random)),
    );
    using arena = new Arena();
    const selecting = selectRows(new Panel(arena, data, binned, teachings, size), {
      keep: size,
      rounds: params.rounds,
      examiner: goals[0].classes === 0 ? new BoostedExaminer(data, goals, random) : null,
      random,
      onRound: (round, kept) =>
        context.frame(() => ({
          caption: round === 0 ? "Start: typical rows" : `Round ${round} of ${params.rounds}`,
          kept: kept(),
        })),
    });
    const { kept, grounds } = yield* within(0.3, 1, selecting);
    context.notice(biasNotice(data, kept));
    return { rows: { kept }, grounds };
  },
  explainGrounds: wordGrounds,
});
