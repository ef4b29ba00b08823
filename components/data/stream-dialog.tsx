import { Download, Play } from "lucide-react";
import { type ReactNode, useState } from "react";
import { countOf, formatCount } from "../../lib/base/wording.ts";
import type { Streamed } from "../../workers/api/streaming.ts";
import { ask } from "../../workers/client.ts";
import type { SourceFile } from "../../workers/source.ts";
import { useMethods } from "../shell/catalog.ts";
import { Button } from "../ui/button.tsx";
import { Callout, Notices } from "../ui/callout.tsx";
import { Choices } from "../ui/choices.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Field, TextInput } from "../ui/fields.tsx";
import { saveFile } from "../ui/files.ts";
import { JobStatus } from "../ui/job-status.tsx";
import { Stack } from "../ui/layout.tsx";
import { useJob } from "../ui/use-job.ts";
import { importFiles } from "./importing.ts";

const ONE_PASS_METHODS = ["drhc", "aib2", "ib2"];

/** For a file too large to load: reduces it as it is read, holding only the prototypes. */
export function StreamDialog({
  file,
  reason,
  onClose,
}: {
  file: SourceFile;
  reason?: string;
  onClose(): void;
}): ReactNode {
  const methods = useMethods().filter(({ id }) => ONE_PASS_METHODS.includes(id));
  const [pipeline, setPipeline] = useState(ONE_PASS_METHODS[0]);
  const [label, setLabel] = useState("");
  const [news, setNews] = useState<{ status: string; notices: string[] }>({ status: "", notices: [] });
  const job = useJob<Streamed>();
  const done = job.value;

  function start(): Promise<void> {
    setNews({ status: "", notices: [] });
    return job.start((control) =>
      ask(
        "stream",
        { file, pipeline, label: label.trim() || undefined },
        {
          ...control,
          onUpdate: (update) =>
            setNews((before) =>
              "notice" in update
                ? { ...before, notices: [...before.notices, update.notice] }
                : { ...before, ...update },
            ),
        },
      ),
    );
  }

  const actions = done ? (
    <>
      <Button icon={Download} onClick={() => saveFile(done.model.name, done.model.contents)}>
        Model
      </Button>
      <Button icon={Download} onClick={() => saveFile(done.reduced.name, done.reduced.contents)}>
        Reduced set
      </Button>
      <Button variant="primary" onClick={() => importFiles([new File([done.reduced.contents], done.reduced.name)])}>
        Open in the workbench
      </Button>
    </>
  ) : job.progress === null ? (
    <Button variant="primary" icon={Play} onClick={start}>
      Start
    </Button>
  ) : (
    <Button onClick={job.reset}>Stop</Button>
  );

  return (
    <Dialog title={`Reduce ${file.name} in one pass`} onClose={onClose} actions={actions}>
      {reason && <Callout title="Too large to load">{reason}</Callout>}
      {job.progress === null && !done && (
        <>
          <p>
            Delimited text of any length, plain or gzipped, can be reduced as it is read, holding only the prototypes.
          </p>
          <Choices
            label="Method"
            value={pipeline}
            options={methods.map(({ id, title, summary }) => ({
              value: id,
              label: `${title} (${id})`,
              detail: summary,
            }))}
            onChange={setPipeline}
          />
          <Field label="Label column">
            {(attributes) => (
              <TextInput
                {...attributes}
                placeholder="Guessed, unless you name it"
                value={label}
                onChange={(event) => setLabel(event.target.value)}
              />
            )}
          </Field>
        </>
      )}
      <JobStatus label="Reducing" job={job} />
      {job.progress !== null && <p className="muted">{news.status}</p>}
      {(done || job.progress !== null) && (
        <Stack role="status">
          {done && (
            <Callout tone="good">
              Reduced {countOf(done.rowsIn, "row")} to {formatCount(done.rowsOut)}.
            </Callout>
          )}
          <Notices notices={done?.reduced.notices ?? news.notices} />
        </Stack>
      )}
    </Dialog>
  );
}
