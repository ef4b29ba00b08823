"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { findSample, SAMPLES } from "../../lib/data/samples.ts";
import { assetUrl } from "../../workers/asset-url.ts";
import type { Source } from "../../workers/source.ts";
import { nameOf, useData } from "../data/data-store.ts";
import { DeleteEverything } from "../data/delete-everything.tsx";
import { describeSize, type Sizes } from "../data/describe-size.ts";
import { importFiles } from "../data/importing.ts";
import { OpeningStatus } from "../data/opening-status.tsx";
import { storedSource, useRecords } from "../storage/records.ts";
import { startSession } from "../storage/session.ts";
import { Button } from "../ui/button.tsx";
import { chooseFiles } from "../ui/files.ts";
import { Row } from "../ui/layout.tsx";
import { Split } from "../ui/panel.tsx";
import { toast } from "../ui/toasts.tsx";
import styles from "./data-page.module.css";
import { DatasetView } from "./dataset-view.tsx";

/** Looks at any set without opening it. It starts on the set in the address, or else on the workbench's. */
export function DataPage(): ReactNode {
  const sets = useRecords((records) => records.set);
  const open = useData((state) => state.open?.source);
  const [chosenId, setChosenId] = useState<string | null>(null);

  function choose(id: string): void {
    setChosenId(id);
    history.replaceState(null, "", `?${new URLSearchParams({ [findSample(id) ? "sample" : "set"]: id })}`);
  }

  useEffect(() => {
    const query = new URLSearchParams(location.search);
    let lastId: string | undefined;
    void startSession().then(() => {
      lastId = useRecords.getState().workbench[0]?.value.data?.id;
      const linked = query.get("sample") ?? query.get("set");
      if (linked !== null && !findSample(linked) && !storedSource(linked))
        toast("The link names a data set that is neither a sample nor stored in this browser.", "warning");
      setChosenId((clicked) => clicked ?? linked ?? useData.getState().open?.source.id ?? lastId ?? "");
    });
    // Data that the user opens comes into view. The data that a reload opens again does not.
    return useData.subscribe(({ open: now }, before) => {
      if (!now || now === before.open || (!before.open && now.source.id === lastId)) return;
      setChosenId(now.source.id);
      history.replaceState(null, "", location.pathname);
    });
  }, []);

  const sample: Source = { kind: "sample", id: (findSample(chosenId ?? "") ?? SAMPLES[0]).id };
  const source = open?.id === chosenId ? open : (sets.find(({ id }) => id === chosenId)?.value.source ?? sample);
  const entry = (listed: Source, sizes: Sizes): ReactNode => (
    <li key={listed.id}>
      <button
        type="button"
        aria-current={chosenId !== null && listed.id === source.id}
        onClick={() => choose(listed.id)}
      >
        {listed.kind === "sample" && (
          <span
            className={styles.thumbnail}
            style={{ backgroundImage: `url(${assetUrl(`thumbnails/${listed.id}.svg`)})` }}
          />
        )}
        <span>
          <strong>{nameOf(listed)}</strong>
          {describeSize(sizes)}
        </span>
      </button>
    </li>
  );
  const side = (
    <nav aria-label="Data sets" className={styles.sets}>
      <Row className={styles.between}>
        <h2>Your sets</h2>
        <Button variant="quiet" icon={Plus} onClick={() => chooseFiles(importFiles, { multiple: true })}>
          Add a file
        </Button>
      </Row>
      <OpeningStatus />
      {sets.length > 0 ? (
        <>
          <ul>{sets.map(({ value }) => entry(value.source, value))}</ul>
          <DeleteEverything />
        </>
      ) : (
        <p className="muted">Drop a file anywhere on this page. It stays in this browser.</p>
      )}
      <h2>Samples</h2>
      <ul>{SAMPLES.map((listed) => entry({ kind: "sample", id: listed.id }, listed))}</ul>
    </nav>
  );
  return <Split side={side}>{chosenId !== null && <DatasetView key={JSON.stringify(source)} source={source} />}</Split>;
}
