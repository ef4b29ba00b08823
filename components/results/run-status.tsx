import { CircleStop, Play, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { formatSeconds } from "../../lib/base/wording.ts";
import { undo, usePipeline } from "../pipeline/pipeline-store.ts";
import { Button } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { TimedProgress } from "../ui/progress.tsx";
import { cancelRun, isStale, runNow, useRun } from "./run-store.ts";

/** One button for Run and Cancel, so that the keyboard's focus stays on it. */
export function RunButton(): ReactNode {
  const kind = useRun(({ status }) => status.kind);
  if (kind === "done") return null;
  const running = kind === "running";
  return (
    <Button
      variant={running ? "plain" : "primary"}
      icon={running ? CircleStop : Play}
      onClick={running ? cancelRun : runNow}
    >
      {running ? "Cancel" : "Run"}
    </Button>
  );
}

export function RunProgress(): ReactNode {
  const progress = useRun(({ status, progress }) => (status.kind === "running" ? progress : null));
  const request = useRun((state) => state.request);
  const phase = useRun((state) => {
    if (!state.forecast) return "Reading the data";
    return state.result && !isStale(state) ? "Testing on unseen rows" : "Reducing";
  });
  // Each request has a clock of its own.
  const key = JSON.stringify([request?.run.source.id, request?.run.steps, request?.run.seed, request?.run.validation]);
  return progress !== null && <TimedProgress key={key} floating label="Running" phase={phase} fraction={progress} />;
}

/** Why there is no current result. */
export function RunMessage(): ReactNode {
  const status = useRun((state) => state.status);
  const seconds = useRun(({ forecast }) => forecast?.seconds ?? 0);
  const canUndo = usePipeline(({ past }) => past.length > 0);
  if (status.kind === "waiting") {
    return (
      <Callout>
        This may take about {formatSeconds(seconds)}, so it waits for you. Press Run when the pipeline is ready.
      </Callout>
    );
  }
  if (status.kind === "cancelled") return <Callout>Cancelled. Press Run to start again.</Callout>;
  if (status.kind !== "failed") return null;
  const action = canUndo && status.step !== null && (
    <Button icon={Undo2} onClick={undo}>
      Undo the last edit
    </Button>
  );
  return (
    <Callout tone="danger" action={action}>
      {status.message}
    </Callout>
  );
}
