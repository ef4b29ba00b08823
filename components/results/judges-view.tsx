import type { ReactNode } from "react";
import { MEASURES } from "../../lib/evaluation/measures.ts";
import { Stack } from "../ui/layout.tsx";
import { WithHearing } from "./hearing.tsx";
import { JudgesTable } from "./judges-table.tsx";
import { NoticeList } from "./notice-list.tsx";
import type { Result } from "./run-store.ts";
import { TrainingWarning } from "./training-warning.tsx";

export function JudgesView({ result }: { result: Result }): ReactNode {
  return (
    <WithHearing run={result.run}>
      {({ judged, noticed }) => (
        <Stack>
          <p className="muted">
            {MEASURES[judged[0].measure].title} of each model, trained in every fold on the reduced set as it would be
            downloaded.
          </p>
          <JudgesTable lines={judged} />
          <TrainingWarning judged={judged} result={result} />
          <NoticeList noticed={noticed} />
        </Stack>
      )}
    </WithHearing>
  );
}
