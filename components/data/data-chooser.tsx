import { Brush, ClipboardPaste, FolderOpen, Trash2, Upload, Waves } from "lucide-react";
import type { ReactNode } from "react";
import { SAMPLES } from "../../lib/data/samples.ts";
import { assetUrl } from "../../workers/asset-url.ts";
import { useRecords } from "../storage/records.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { chooseFiles } from "../ui/files.ts";
import { Row, Stack } from "../ui/layout.tsx";
import styles from "./data-chooser.module.css";
import { deleteSet, useData } from "./data-store.ts";
import { DeleteEverything } from "./delete-everything.tsx";
import { describeSize } from "./describe-size.ts";
import { chooseSource, importFiles, showDataDialog } from "./importing.ts";
import { OpeningStatus } from "./opening-status.tsx";
import { newPainting } from "./painting.ts";

/** Every way to get data in: a file, a folder, pasted text, painting, a stored set or a sample. */
export function DataChooser(): ReactNode {
  const sets = useRecords((records) => records.set);
  const openId = useData(({ open }) => open?.source.id);
  return (
    <div className={styles.chooser}>
      <Stack>
        <button type="button" className={styles.dropZone} onClick={() => chooseFiles(importFiles, { multiple: true })}>
          <Upload />
          <strong>Drop a file here, or choose one</strong>
          <span className="muted">
            CSV, Excel, Parquet, NumPy, ARFF, KEEL, LIBSVM, UCR or MATLAB, also in a zip or gzip
          </span>
        </button>
        <Row className={styles.otherWays}>
          <Button variant="quiet" icon={ClipboardPaste} onClick={() => showDataDialog({ kind: "paste" })}>
            Paste a table
          </Button>
          <Button variant="quiet" icon={FolderOpen} onClick={() => chooseFiles(importFiles, { webkitdirectory: true })}>
            Open a folder of folds
          </Button>
          <Button variant="quiet" icon={Brush} onClick={() => chooseSource(newPainting())}>
            Paint your own
          </Button>
          <Button variant="quiet" icon={Waves} onClick={() => chooseFiles(offerStreaming)}>
            Stream a huge file
          </Button>
        </Row>
        <OpeningStatus />
      </Stack>
      {sets.length > 0 && (
        <Stack>
          <Row className={styles.head}>
            <h2>Your sets</h2>
            <DeleteEverything />
          </Row>
          <ul className={styles.cards}>
            {sets.map(({ id, value }) => (
              <li key={id}>
                <button type="button" aria-current={id === openId} onClick={() => chooseSource(value.source)}>
                  <strong>{value.source.name}</strong>
                  <span className={styles.size}>{describeSize(value)}</span>
                </button>
                <IconButton label={`Delete ${value.source.name}`} icon={Trash2} onClick={() => deleteSet(id)} />
              </li>
            ))}
          </ul>
        </Stack>
      )}
      <Stack>
        <h2>Samples</h2>
        <ul className={styles.cards}>
          {SAMPLES.map((sample) => (
            <li key={sample.id}>
              <button
                type="button"
                aria-current={sample.id === openId}
                onClick={() => chooseSource({ kind: "sample", id: sample.id })}
              >
                <span
                  className={styles.thumbnail}
                  style={{ backgroundImage: `url(${assetUrl(`thumbnails/${sample.id}.svg`)})` }}
                />
                <strong>{sample.title}</strong>
                <span className={styles.size}>{describeSize(sample)}</span>
                <span className="muted">{sample.description}</span>
              </button>
            </li>
          ))}
        </ul>
      </Stack>
    </div>
  );
}

function offerStreaming([file]: File[]): void {
  showDataDialog({ kind: "stream", file: { name: file.name, contents: file } });
}
