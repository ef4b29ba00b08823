import { type ReactNode, useState } from "react";
import type { ReadOptions } from "../../../lib/formats/read-options.ts";
import type { FileSource } from "../../../workers/source.ts";
import { Button } from "../../ui/button.tsx";
import { Callout, Notices } from "../../ui/callout.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Caption, Stack } from "../../ui/layout.tsx";
import { Busy } from "../../ui/progress.tsx";
import { ScrollArea } from "../../ui/table.tsx";
import { useAnswer } from "../../ui/use-answer.ts";
import { chooseSource, showDataDialog } from "../importing.ts";
import { OpeningStatus } from "../opening-status.tsx";
import { ColumnsPreview } from "./columns-preview.tsx";
import { describePreview } from "./describe-preview.ts";
import styles from "./preview.module.css";
import { SettingsForm } from "./settings-form.tsx";

/** Shows how a file is read, and lets each guess be changed. The open data changes only on "Use this data". */
export function PreviewDialog({ source, onClose }: { source: FileSource; onClose(): void }): ReactNode {
  const [options, setOptions] = useState<ReadOptions>(source.options);
  const draft = { ...source, options };
  const { value: preview, error: failure, pending } = useAnswer("preview", draft);
  const error = failure ?? preview?.error;
  const streaming = source.files.length === 1 && preview?.isTooLarge && (
    <Button onClick={() => showDataDialog({ kind: "stream", file: source.files[0] })}>Reduce it in one pass</Button>
  );
  return (
    <Dialog
      title={`How ${source.name} is read`}
      size="large"
      onClose={onClose}
      actions={
        <>
          <span className={styles.outcome}>{pending ? <Busy>Reading</Busy> : preview && describePreview(preview)}</span>
          <Button variant="quiet" disabled={JSON.stringify(options) === "{}"} onClick={() => setOptions({})}>
            Back to the guesses
          </Button>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" disabled={pending || Boolean(error)} onClick={() => chooseSource(draft)}>
            Use this data
          </Button>
        </>
      }
    >
      {error && (
        <Callout tone="danger" title="This file cannot be used as it is read now" action={streaming}>
          {error}
        </Callout>
      )}
      <OpeningStatus />
      {preview && (
        <>
          <SettingsForm preview={preview} options={options} onChange={setOptions} />
          {preview.notices.length > 0 && (
            <Stack>
              <Notices notices={preview.notices} />
            </Stack>
          )}
          {preview.columns.length > 0 && <ColumnsPreview preview={preview} options={options} onChange={setOptions} />}
          {preview.lines.length > 0 && (
            <Stack>
              <Caption>The start of the file</Caption>
              <ScrollArea label="The start of the file" className={styles.lines}>
                <pre>{preview.lines.join("\n")}</pre>
              </ScrollArea>
            </Stack>
          )}
        </>
      )}
    </Dialog>
  );
}
