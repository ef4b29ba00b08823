import { countOf } from "../../../base/wording.ts";
import type { SelectorRun } from "./selector-run.ts";

/** For scores that can be exactly 0: says so if such columns have to make up the number. */
export function noticeUnscored(scores: Float64Array, run: SelectorRun): void {
  const scored = scores.filter((score) => score > 0).length;
  if (scored >= run.keep) return;
  run.notice({
    kind: "few-useful-columns",
    level: "warning",
    text: `It found a use for ${countOf(scored, "column")}. The rest of the ${run.keep} kept are simply the first in the file.`,
    figures: { useful: scored },
  });
}
