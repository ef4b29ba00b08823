import type { Notice } from "../../base/notice.ts";
import type { FeatureCurve } from "../../evaluation/comparison.ts";
import type { Judgement } from "./judges.ts";
import type { Ground } from "./plan.ts";
import type { Row } from "./rows.ts";

/** What has come in for one data set. The lists keep the order of the plan, whatever order the work ended in. */
export interface Tally {
  ground: Ground;
  own: Row[];
  full: Row[];
  /** For each pipeline. */
  random: Row[][];
  judgements: Judgement[][];
  /** For each pipeline: its curve, or why it has none. */
  curves: (FeatureCurve | Notice | null)[];
}
