"use client";

import { History, Link, Trash2 } from "lucide-react";
import { type ReactNode, Suspense, useEffect, useMemo, useRef } from "react";
import { countOf } from "../../lib/base/wording.ts";
import { useRecords } from "../storage/records.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { copyText } from "../ui/files.ts";
import { Page, Stack } from "../ui/layout.tsx";
import { lazyPart } from "../ui/lazy-part.tsx";
import { Menu } from "../ui/menu.tsx";
import { Split } from "../ui/panel.tsx";
import { Busy, TimedProgress } from "../ui/progress.tsx";
import { showInAddress } from "../workbench/history.ts";
import styles from "./compare.module.css";
import {
  changeSetup,
  deleteRun,
  isSameSetup,
  savedRuns,
  showRun,
  UNSET,
  unchangedSource,
  useCompare,
} from "./compare-store.ts";
import { queryOfSetup } from "./link.ts";
import { restoreCompare } from "./restore-compare.ts";
import { startComparison } from "./run-comparison.ts";
import { SetupForm } from "./setup-form.tsx";
import { STARTERS } from "./starters.ts";
import type { ComparisonRun, Setup } from "./stored-comparison.ts";

const Findings = lazyPart(async () => (await import("./findings.tsx")).Findings);

export function ComparePage(): ReactNode {
  const setup = useCompare((state) => state.setup);
  const live = useCompare((state) => state.live);
  const shownId = useCompare((state) => state.shownId);
  const error = useCompare((state) => state.error);
  const running = useCompare(({ progress }) => progress !== null);
  const { comparison: records } = useRecords();
  const runs = useMemo(() => savedRuns(records), [records]);
  useEffect(() => void restoreCompare(location.search), []);
  useEffect(() => void (setup && showInAddress(`?${queryOfSetup(setup)}`)), [setup]);

  const saved = running ? undefined : runs.find(({ id }) => id === shownId);
  const run = live ?? saved;
  const actions = !running && runs.length > 0 && (
    <>
      {saved && <Button onClick={() => useCompare.setState({ shownId: null })}>Examples</Button>}
      {saved && (
        <Button icon={Link} onClick={() => copyLink(saved.setup)}>
          Copy link
        </Button>
      )}
      <Menu
        icon={History}
        items={runs.map((earlier) => ({
          label: describe(earlier),
          detail: new Date(earlier.savedAt).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" }),
          onSelect: () => showRun(earlier),
        }))}
      >
        Saved ({runs.length})
      </Menu>
      {saved && <IconButton label="Delete this comparison" icon={Trash2} onClick={() => deleteRun(saved.id)} />}
    </>
  );
  return (
    <Split side={setup && <SetupForm setup={setup} running={running} />}>
      <Page
        title="Compare"
        lead={run ? describe(run) : "Pipelines side by side on the same folds, beside all rows and random ones."}
        actions={actions}
      >
        {error && <Callout tone="danger">{error}</Callout>}
        {running && <Progress run={live} />}
        {saved && setup && <Caveat run={saved} setup={setup} />}
        <Suspense fallback={<Busy>Loading</Busy>}>
          {run && <Findings key={JSON.stringify(run.setup)} run={run} running={running} />}
        </Suspense>
        {setup && !run && !running && <Starters />}
      </Page>
    </Split>
  );
}

function copyLink(setup: Setup): Promise<void> {
  const isPrivate = setup.test !== undefined || setup.data.some(({ kind }) => kind === "set");
  const what = isPrivate ? "Link without your data" : "Link";
  return copyText(`${location.origin}${location.pathname}?${queryOfSetup(setup)}`, what);
}

function describe({ standings: { pipelines, datasets, complete } }: ComparisonRun): string {
  const where =
    datasets.length > 2 ? countOf(datasets.length, "data set") : datasets.map(({ name }) => name).join(" and ");
  return `${countOf(pipelines.length, "pipeline")} on ${where}${complete ? "" : ", unfinished"}`;
}

function Progress({ run }: { run: ComparisonRun | null }): ReactNode {
  const progress = useCompare((state) => state.progress ?? 0);
  const { results = [], pipelines = [], datasets = [] } = run?.standings ?? {};
  const done = results.filter(({ baseline }) => !baseline).length;
  const all = pipelines.length * datasets.filter(({ error }) => !error).length;
  const phase = done < all ? `${done} of ${countOf(all, "result")}` : "Testing what the results are set against";
  const status = useRef<HTMLDivElement>(null);
  // On a narrow screen the results are below the settings, and out of sight.
  useEffect(() => void status.current?.scrollIntoView({ block: "nearest" }), []);
  return (
    <Stack ref={status} className={styles.progress}>
      <Busy>{run ? phase : "Reading the data"}</Busy>
      <TimedProgress label="Comparing" fraction={progress} />
    </Stack>
  );
}

/** Why a stored comparison may not be what the user takes it for. */
function Caveat({ run, setup }: { run: ComparisonRun; setup: Setup }): ReactNode {
  const changed = run.stamps.some((_, place) => !unchangedSource(run, place));
  const start = (label: string): ReactNode => <Button onClick={() => startComparison()}>{label}</Button>;
  if (changed || !isSameSetup(run.setup, setup)) {
    return (
      <Callout tone="warning" title="Stale" action={start("Run again")}>
        {changed
          ? "A data set has been changed or deleted since these results."
          : "These results are from earlier settings."}
      </Callout>
    );
  }
  return (
    !run.standings.complete && (
      <Callout tone="warning" title="Stopped before the end" action={start("Go on")}>
        These are the results that had finished. The tests and ranks need all of them.
      </Callout>
    )
  );
}

function Starters(): ReactNode {
  return (
    <div className={styles.empty}>
      <h2>Which method, for my data?</h2>
      <p className="muted">Choose data sets and pipelines and press Compare, or run one of these.</p>
      <ul className={styles.starters}>
        {STARTERS.map(({ title, detail, setup }) => (
          <li key={title}>
            <button
              type="button"
              onClick={() => {
                changeSetup({ ...UNSET, ...setup });
                void startComparison();
              }}
            >
              <strong>{title}</strong>
              <span className="muted">{detail}</span>
              <code>{setup.family ? `family: ${setup.family}` : setup.pipelines.join("\n")}</code>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
