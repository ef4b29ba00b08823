import { Download, FileUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import { countOf } from "../../lib/base/wording.ts";
import type { DetailOptions } from "../../lib/model/prediction-details.ts";
import type { Predictions } from "../../workers/api/downloads.ts";
import { ask } from "../../workers/client.ts";
import { sourceOfFiles } from "../data/importing.ts";
import { pipelineText } from "../pipeline/step-text.ts";
import type { Result } from "../results/run-store.ts";
import { Button } from "../ui/button.tsx";
import { Callout, Notices } from "../ui/callout.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Checkbox } from "../ui/fields.tsx";
import { chooseFiles, saveFile } from "../ui/files.ts";
import { formatPercent } from "../ui/format.ts";
import { JobStatus } from "../ui/job-status.tsx";
import { Caption, Row, Stack } from "../ui/layout.tsx";
import { useJob } from "../ui/use-job.ts";

/** Applies the result's model, or a model file, to the rows of another file. */
export function PredictDialog({ result, onClose }: { result: Result | null; onClose(): void }): ReactNode {
  const [files, setFiles] = useState<DetailOptions & { model?: File; rows?: File }>({});
  const job = useJob<Predictions>();
  const own = result?.fit.classifier ? result.run : null;

  function choose(change: typeof files): void {
    const { model: saved, rows, ...details } = { ...files, ...change };
    setFiles({ model: saved, rows, ...details });
    const model = saved ? { name: saved.name, contents: saved } : own;
    if (model && rows)
      void job.start(async (control) =>
        ask("predict", { model, ...details, file: await sourceOfFiles([rows]) }, control),
      );
  }

  const predicted = job.value;
  return (
    <Dialog
      title="Predict new rows"
      onClose={onClose}
      actions={
        <Button
          variant="primary"
          icon={Download}
          disabled={!predicted}
          onClick={() => predicted && saveFile(predicted.name, predicted.contents)}
        >
          Save the predictions
        </Button>
      }
    >
      <Stack>
        <Caption>Model</Caption>
        <Row>
          <Button icon={FileUp} onClick={() => chooseFiles(([model]) => choose({ model }), { accept: ".json" })}>
            Open a model file
          </Button>
          {files.model?.name ??
            (own ? (
              <span>
                Now: <code>{pipelineText(own.steps) || "knn"}</code>
              </span>
            ) : (
              <span className="muted">None yet</span>
            ))}
        </Row>
      </Stack>
      <Stack>
        <Caption>Rows</Caption>
        <Row>
          <Button data-autofocus icon={FileUp} onClick={() => chooseFiles(([rows]) => choose({ rows }))}>
            Choose the rows
          </Button>
          {files.rows?.name ?? <span className="muted">Columns are matched by name</span>}
        </Row>
      </Stack>
      <Stack>
        <Caption>With each prediction</Caption>
        <Checkbox checked={files.prototype ?? false} onChange={(prototype) => choose({ prototype })}>
          Name its prototype, by its number in the plot and in the reduced set
        </Checkbox>
        <Checkbox checked={files.scores ?? false} onChange={(scores) => choose({ scores })}>
          Add a score for each class
        </Checkbox>
      </Stack>
      <JobStatus label="Predicting" job={job} />
      {predicted && (
        <Stack role="status">
          <Callout tone="good">
            Predicted {countOf(predicted.rows, "row")}
            {predicted.accuracy !== null && `; ${formatPercent(predicted.accuracy)} agree with the file's labels`}.
          </Callout>
          <Notices notices={predicted.notices} />
        </Stack>
      )}
    </Dialog>
  );
}
