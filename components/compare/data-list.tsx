import { Plus, Upload, X } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { messageOf } from "../../lib/base/errors.ts";
import { SAMPLES } from "../../lib/data/samples.ts";
import type { FileSource } from "../../workers/source.ts";
import { nameOf, useData } from "../data/data-store.ts";
import { describeSize, type Sizes, sizesOf } from "../data/describe-size.ts";
import { sourceOfFiles } from "../data/importing.ts";
import { useRecords } from "../storage/records.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Checkbox } from "../ui/fields.tsx";
import { chooseFiles } from "../ui/files.ts";
import { Caption, Row, Stack } from "../ui/layout.tsx";
import { passFocusOn } from "../ui/pass-focus.ts";
import { Busy } from "../ui/progress.tsx";
import { toast } from "../ui/toasts.tsx";
import styles from "./compare.module.css";
import { changeSetup, sourceOf, useCompare } from "./compare-store.ts";
import { LabelDialog } from "./label-dialog.tsx";
import type { DataRef } from "./stored-comparison.ts";

/** The data sets of a comparison. */
export function DataList({ data }: { data: DataRef[] }): ReactNode {
  const chooser = useRef<HTMLButtonElement>(null);
  const [choosing, setChoosing] = useState(false);
  return (
    <Stack>
      <Row className={styles.between}>
        <h2>Data sets</h2>
        <Button
          ref={chooser}
          variant="quiet"
          icon={Plus}
          aria-label="Choose data sets"
          onClick={() => setChoosing(true)}
        >
          Choose
        </Button>
      </Row>
      <ul aria-label="Data sets" className={styles.chips}>
        {data.map((ref) => {
          const source = sourceOf(ref);
          const name = source ? nameOf(source) : "A deleted set";
          return (
            <li key={ref.id}>
              <span>{name}</span>
              <IconButton
                label={`Remove ${name}`}
                icon={X}
                onClick={(event) => {
                  passFocusOn(event, chooser.current);
                  include(ref, false);
                }}
              />
            </li>
          );
        })}
      </ul>
      {choosing && <DataPicker data={data} onClose={() => setChoosing(false)} />}
    </Stack>
  );
}

function include(ref: DataRef, included: boolean): void {
  const others = useCompare.getState().setup?.data.filter(({ id }) => id !== ref.id) ?? [];
  // A test file belongs to the one set that it was chosen for.
  changeSetup({ data: included ? [...others, ref] : others, test: undefined });
}

function DataPicker({ data, onClose }: { data: DataRef[]; onClose(): void }): ReactNode {
  const sets = useRecords((records) => records.set);
  const open = useData((state) => state.open);
  const [reading, setReading] = useState<string | null>(null);
  const [unasked, setUnasked] = useState<FileSource[]>([]);
  const asked = unasked.at(0);

  /** Each file is a set of its own. */
  async function addFiles(files: File[]): Promise<void> {
    for (const file of files) {
      setReading(file.name);
      try {
        const source = await sourceOfFiles([file]);
        setUnasked((sources) => [...sources, source]);
      } catch (error) {
        toast(`${file.name} was not added. ${messageOf(error)}`, "danger");
      }
    }
    setReading(null);
  }

  const choice = (ref: DataRef, name: string, sizes: Sizes): ReactNode => (
    <Checkbox key={ref.id} checked={data.some(({ id }) => id === ref.id)} onChange={(on) => include(ref, on)}>
      <strong>{name}</strong> <span className="muted">{describeSize(sizes)}</span>
    </Checkbox>
  );
  return (
    <Dialog
      title="Choose data sets"
      size="medium"
      onClose={onClose}
      actions={
        <>
          {reading && <Busy>Reading {reading}</Busy>}
          <Button icon={Upload} onClick={() => chooseFiles(addFiles, { multiple: true })}>
            Add files
          </Button>
          <Button variant="primary" onClick={onClose}>
            Done
          </Button>
        </>
      }
    >
      {asked && (
        <LabelDialog
          key={asked.id}
          source={asked}
          onStored={() => include({ kind: "set", id: asked.id }, true)}
          onClose={() => setUnasked((sources) => sources.filter((source) => source !== asked))}
        />
      )}
      {sets.length > 0 && (
        <Stack>
          <Caption>Your sets</Caption>
          <div className={styles.picks}>
            {sets.map(({ id, value }) => choice({ kind: "set", id }, value.source.name, value))}
          </div>
        </Stack>
      )}
      <Stack>
        <Caption>Samples</Caption>
        <div className={styles.picks}>
          {SAMPLES.map((sample) =>
            // The open sample is taken as the user has tuned it.
            open?.source.kind === "sample" && open.source.id === sample.id
              ? choice(open.source, sample.title, sizesOf(open.summary))
              : choice({ kind: "sample", id: sample.id }, sample.title, sample),
          )}
        </div>
      </Stack>
    </Dialog>
  );
}
