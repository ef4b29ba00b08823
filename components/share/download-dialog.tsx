import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { countOf } from "../../lib/base/wording.ts";
import { WRITE_FORMATS } from "../../lib/formats/write/formats.ts";
import type { DownloadChoice } from "../../workers/api/downloads.ts";
import { ask } from "../../workers/client.ts";
import { WithHearing } from "../results/hearing.tsx";
import type { Result } from "../results/run-store.ts";
import { TrainingWarning, trainsWorse } from "../results/training-warning.tsx";
import { Button } from "../ui/button.tsx";
import { Callout, Notices } from "../ui/callout.tsx";
import { Choices } from "../ui/choices.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Checkbox, Segmented } from "../ui/fields.tsx";
import { saveFile } from "../ui/files.ts";
import { JobStatus } from "../ui/job-status.tsx";
import { Stack } from "../ui/layout.tsx";
import { useJob } from "../ui/use-job.ts";
import { purposeOf } from "../workbench/purposes.ts";

export function DownloadDialog({ result, onClose }: { result: Result; onClose(): void }): ReactNode {
  const { run, fit } = result;
  const [choice, setChoice] = useState<DownloadChoice>({
    what: purposeOf(run.steps) === "model" ? "model" : "reduced",
    format: "csv",
  });
  const job = useJob<{ name: string; notices: string[] }>();
  const { what, format, sourceRows = false, formulaGuard = true, weights = fit.weights === "similarity" } = choice;

  function change(part: Partial<DownloadChoice>): void {
    setChoice({ ...choice, ...part });
    job.reset();
  }

  function save(): Promise<void> {
    return job.start(async (control) => {
      const { name, contents, notices } = await ask("download", { ...choice, run }, control);
      saveFile(name, contents);
      if (notices.length === 0) onClose();
      return { name, notices };
    });
  }

  return (
    <Dialog
      title="Download"
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>{job.value ? "Done" : "Cancel"}</Button>
          <Button data-autofocus variant="primary" icon={Download} onClick={save}>
            Save file
          </Button>
        </>
      }
    >
      <Choices<DownloadChoice["what"]>
        label="What to download"
        value={what}
        onChange={(next) => change({ what: next })}
        options={[
          {
            value: "reduced",
            label: "The reduced set",
            detail: `${countOf(fit.rowsOut, "row")} and ${countOf(fit.featuresOut, "feature column")}, in the original units`,
          },
          { value: "removed", label: "The removed rows", detail: "Each with the step that removed it" },
          {
            value: "folds",
            label: "Every fold, as a zip",
            detail: "The training, test and reduced rows of each",
            disabled: run.validation.test !== null,
          },
          {
            value: "model",
            label: "The fitted model",
            detail: "For predicting new rows: as JSON with Pith, or as ONNX in other programs",
            disabled: fit.classifier === null,
          },
          { value: "source", label: "The data as it was read", detail: "All rows, before any step" },
        ]}
      />
      {what === "model" && (
        <Segmented
          label="Model format"
          value={choice.modelFormat ?? "json"}
          options={[
            { value: "json" as const, label: "JSON" },
            { value: "onnx" as const, label: "ONNX" },
          ]}
          onChange={(modelFormat) => change({ modelFormat })}
        />
      )}
      {what !== "model" && (
        <Stack>
          <Segmented
            label="Format"
            value={format}
            options={WRITE_FORMATS.map(({ id, title }) => ({ value: id, label: title }))}
            onChange={(next) => change({ format: next })}
          />
          <Checkbox checked={sourceRows} onChange={(checked) => change({ sourceRows: checked })}>
            Add each row's number in the source, counted from 0
          </Checkbox>
          {fit.weights && (what === "reduced" || what === "folds") && (
            <Checkbox checked={weights} onChange={(checked) => change({ weights: checked })}>
              {fit.weights === "size" ? "Add how many rows each stands for" : "Add each row's weight"}
            </Checkbox>
          )}
          {(format === "csv" || format === "tsv") && (
            <Checkbox checked={formulaGuard} onChange={(checked) => change({ formulaGuard: checked })}>
              Guard against formulas: put an apostrophe before text such as =A1
            </Checkbox>
          )}
        </Stack>
      )}
      {what === "reduced" && fit.classifier !== null && fit.reduction > 0 && (
        <WithHearing run={run}>
          {({ judged }) =>
            judged.some(trainsWorse) ? (
              <TrainingWarning judged={judged} result={result} onSwitch={onClose} />
            ) : (
              <p className="muted">
                No model tried does clearly worse on these rows than on as many random ones. The Judges tab has the
                figures.
              </p>
            )
          }
        </WithHearing>
      )}
      <JobStatus label="Writing" job={job} />
      {job.value && (
        <Stack role="status">
          <Callout tone="good">Saved {job.value.name}.</Callout>
          <Notices notices={job.value.notices} tone="warning" />
        </Stack>
      )}
    </Dialog>
  );
}
