import type { ReactNode } from "react";
import { Stack } from "../ui/layout.tsx";
import { WithHearing } from "./hearing.tsx";
import { JudgesTable } from "./judges-table.tsx";
import { measureTitle } from "./measure-words.ts";
import { NoticeList } from "./notice-list.tsx";
import type { Result } from "./run-store.ts";
import { TrainingWarning } from "./training-warning.tsx";

export function JudgesView({ result }: { result: Result }): ReactNode {
  return (
    <WithHearing run={result.run}>
      {({ judged, noticed }) => (
        <Stack>
          <p className="muted">
            {measureTitle(judged[0].measure)} of each model, trained in every fold on the reduced set as it would be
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
