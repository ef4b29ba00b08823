import type { ReactNode } from "react";
import { countOf } from "../../lib/base/wording.ts";
import type { Judged } from "../../lib/evaluation/comparison.ts";
import { proposePipeline } from "../pipeline/propose.ts";
import { useMethods } from "../shell/catalog.ts";
import { Button } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { toast } from "../ui/toasts.tsx";
import { measurePhrase } from "./measure-words.ts";
import styles from "./notice-list.module.css";
import type { Result } from "./run-store.ts";
import { measureText } from "./scorecard.ts";

interface TrainingWarningProps {
  judged: readonly Judged[];
  result: Result;
  /** Called once the offer has been taken. */
  onSwitch?(): void;
}

export function trainsWorse({ verdict, score, random }: Judged): boolean {
  return verdict?.outcome === "worse" || (score === null && random !== null);
}

/** Says which models these rows train worse than random ones, and offers the method that is meant for training. */
export function TrainingWarning({ judged, result: { fit }, onSwitch }: TrainingWarningProps): ReactNode {
  const forTraining = useMethods().find(({ meantFor, changes }) => meantFor !== null && changes.rows === "chosen");
  const worse = judged.filter(trainsWorse);
  if (worse.length === 0) return null;
  const offered = fit.steps.some(({ report }) => report.method === forTraining?.id) ? undefined : forTraining;
  const figures = worse.map(({ model, measure, score, random }) =>
    score === null
      ? `${model} cannot be trained`
      : `${model} ${measureText(measure, score)} against ${measureText(measure, random ?? undefined)}`,
  );

  async function take(): Promise<void> {
    const error = await proposePipeline(`${offered?.id} keep=${fit.rowsOut}`);
    if (error) toast(error, "danger");
    else onSwitch?.();
  }

  return (
    <Callout tone="warning" title="These rows train models worse than as many random rows">
      By {measurePhrase(worse[0].measure)}: {figures.join(", ")}.
      {offered && (
        <Button className={styles.offer} onClick={take}>
          Choose {countOf(fit.rowsOut, "row")} with {offered.id} instead
        </Button>
      )}
    </Callout>
  );
}
