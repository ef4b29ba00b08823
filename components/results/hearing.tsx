import { type ReactNode, useState } from "react";
import { formatSeconds } from "../../lib/base/wording.ts";
import type { Hearing, ValidatedRun } from "../../workers/api/runs.ts";
import { Button } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { Stack } from "../ui/layout.tsx";
import { Busy, TimedProgress } from "../ui/progress.tsx";
import { useAnswer } from "../ui/use-answer.ts";

const MOST_UNASKED_SECONDS = 20;

/** Trains the usual judges on a run's reduced set, at once if that is quick, and hands what they score to `children`. */
export function WithHearing({
  run,
  children,
}: {
  run: ValidatedRun;
  children(hearing: Hearing): ReactNode;
}): ReactNode {
  const [insistedOn, setInsistedOn] = useState<ValidatedRun | null>(null);
  const mostSeconds = insistedOn === run ? null : MOST_UNASKED_SECONDS;
  const { value, error, pending, progress } = useAnswer("judge", { run, mostSeconds });
  if (error) return <Callout tone="warning">No model could be trained. {error}</Callout>;
  if (pending || !value) {
    return (
      <Stack>
        <Busy>Training models on these rows, and on as many random ones</Busy>
        <TimedProgress label="Training" fraction={progress} />
      </Stack>
    );
  }
  if ("judged" in value) return children(value);
  return (
    <Callout action={<Button onClick={() => setInsistedOn(run)}>Train them</Button>}>
      Training models to see what these rows are worth takes about {formatSeconds(value.seconds)}.
    </Callout>
  );
}
