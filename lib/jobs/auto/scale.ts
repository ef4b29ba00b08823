// Reads results in the points of one measure.
import type { CrossValidation } from "../../evaluation/comparison.ts";
import type { TestedFold } from "../../evaluation/evaluate-fold.ts";
import { gainOver, type MeasureName, scoresAnswers } from "../../evaluation/measures.ts";
import { forsakenClasses, losesClass, shortchangedClasses } from "../../evaluation/small-classes.ts";
import { gapBetween, outcomeOf } from "../../evaluation/statistics/gap.ts";
import { summarizeFolds } from "../../evaluation/summarize-folds.ts";
import { againstGuess } from "../../evaluation/verdict.ts";
import type { Fault } from "./summary.ts";

/** One result set against another on the same folds. */
export interface Reading {
  result: CrossValidation;
  score: number;
  /** In points, as is `noise`, its standard error. */
  loss: number;
  noise: number;
  /** How it stands to the other, by a paired test. */
  outcome: "better" | "level" | "worse";
}

export class Scale {
  constructor(
    readonly measure: MeasureName,
    /** One point, in the measure's own units. */
    readonly point: number,
    /** The measure in which a result must beat guessing: the same, if that scores answers. */
    private readonly ofAnswers: MeasureName = measure,
  ) {}

  /** A result that the measure cannot be taken of loses everything. */
  read(own: readonly TestedFold[], other: readonly TestedFold[], repeats: number): Reading {
    const { measure, point } = this;
    const result = summarizeFolds(own);
    const [score, rival] = [result, summarizeFolds(other)].map(({ measures }) => measures[measure] ?? Number.NaN);
    const [ours, theirs] = [own, other].map((folds) => folds.map(({ evidence }) => evidence.own));
    const gap = gapBetween(measure, ours, theirs, repeats);
    const loss = gainOver(measure, rival, score) / point;
    return {
      result,
      score,
      loss: Number.isNaN(loss) ? Infinity : loss,
      noise: (gap?.noise ?? 0) / point,
      outcome: gap ? outcomeOf(gap) : "level",
    };
  }

  /** "ahead" is a lead that may be luck. */
  overGuessing(folds: readonly TestedFold[], repeats: number): "better" | "ahead" | "no better" {
    const evidence = folds.map((fold) => fold.evidence);
    const gap = againstGuess(evidence, null, { measures: [this.ofAnswers], repeats })?.gap;
    if (!gap || gap.gain <= 1e-12) return "no better";
    return outcomeOf(gap) === "better" ? "better" : "ahead";
  }

  faultOf(own: readonly TestedFold[], full: readonly TestedFold[], repeats: number): Fault | null {
    if (this.overGuessing(own, repeats) !== "better") return "guessing";
    return this.sacrifices(summarizeFolds(own), summarizeFolds(full), repeats) ? "class" : null;
  }

  /** Whether the score was bought with a class that all rows recognise. */
  sacrifices(own: CrossValidation, full: CrossValidation, repeats: number): boolean {
    // These ask how the rows are ranked or placed, and not where the line between the classes is drawn.
    if (this.measure === "auc" || !scoresAnswers(this.measure)) return losesClass(own);
    const hidden = this.measure === "accuracy" ? shortchangedClasses(own, full, repeats) : [];
    return forsakenClasses(own, full, repeats).length + hidden.length > 0;
  }
}
