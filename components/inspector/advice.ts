// All that the summary has to say about a result, the worst first.
import type { Notice } from "../../lib/base/notice.ts";
import { verdictsToTell } from "../../lib/evaluation/standing.ts";
import type { MethodInfo } from "../../lib/methods/catalog.ts";
import { eventOf } from "../../lib/pipeline/notices.ts";
import { unscaledStep } from "../../workers/unscaled-step.ts";
import { onRanges } from "../data-page/advice.ts";
import type { Request, Result } from "../results/run-store.ts";
import { scorecardOf } from "../results/scorecard.ts";

export const UNSCALED = "unscaled-columns";

/** What can be mended comes first, and causes before their effects: a wrong reading spoils all that follows. */
export function adviceOn(request: Request, result: Result | null, methods: readonly MethodInfo[]): Notice[] {
  const first = [...request.summary.noticed, ...scalingAdvice(request, methods), ...(result?.fit.noticed ?? [])];
  const scorecard = result && scorecardOf(result);
  // The folds repeat the fit's events with other figures, and the verdicts cover the columns.
  const told = new Set(first.map(eventOf));
  const further = (result?.comparison?.noticed ?? []).filter(
    (notice) => !told.has(eventOf(notice)) && notice.kind !== "unconvincing-columns",
  );
  // The headline has the first verdict. Any other follows here.
  const verdicts = (scorecard ? verdictsToTell(scorecard.own) : []).flatMap(
    ({ against, finding, outcome, fault }, place): Notice[] =>
      place === 0 && against !== "columns" && !fault
        ? []
        : [
            {
              kind: `against-${against}`,
              level: outcome === "better" ? "info" : "warning",
              text: `This pipeline ${finding}.`,
            },
          ],
  );
  return [...first, ...further, ...verdicts].sort((a, b) => Number(!a.remedy) - Number(!b.remedy));
}

function scalingAdvice({ run, summary }: Request, methods: readonly MethodInfo[]): Notice[] {
  const advice = onRanges(summary);
  const place = unscaledStep(run.steps, methods);
  const predicts = summary.classes.length + summary.targets.length > 0;
  if (!advice?.step || place === null || (place === run.steps.length && !predicts)) return [];
  return [
    {
      kind: UNSCALED,
      level: "warning",
      text: advice.text,
      remedy: { aim: "To scale them", action: "add-step", step: advice.step },
    },
  ];
}
