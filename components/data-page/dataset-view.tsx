import { ArrowRight, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { formatCount } from "../../lib/base/wording.ts";
import { findSample } from "../../lib/data/samples.ts";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import type { Profile } from "../../workers/api/profiles.ts";
import type { Source } from "../../workers/source.ts";
import { deleteSet, nameOf } from "../data/data-store.ts";
import { showDataDialog } from "../data/importing.ts";
import { ClassBars } from "../inspector/class-bars.tsx";
import { newEntry, textOf, usePipeline } from "../pipeline/pipeline-store.ts";
import { placeStep } from "../pipeline/place-step.ts";
import { presetsFor } from "../pipeline/presets.ts";
import { useMethods } from "../shell/catalog.ts";
import { Button } from "../ui/button.tsx";
import { Callout, Notices } from "../ui/callout.tsx";
import { Figures } from "../ui/figures.tsx";
import { formatPercent } from "../ui/format.ts";
import { Card, Page } from "../ui/layout.tsx";
import { LinkButton, Panel } from "../ui/panel.tsx";
import { Busy } from "../ui/progress.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import { workbenchAddress } from "../workbench/address.ts";
import { adviceOn } from "./advice.ts";
import { CellTable } from "./cell-table.tsx";
import styles from "./data-page.module.css";
import { Histograms } from "./histograms.tsx";

export function DatasetView({ source }: { source: Source }): ReactNode {
  const { value: profile, error } = useAnswer("profile", source);
  const sample = source.kind === "sample" ? findSample(source.id) : undefined;
  const addressWith = useAddressWith(source);
  const advice = profile ? adviceOn(profile) : [];
  const actions = (
    <>
      {source.kind !== "sample" && (
        <Button variant="quiet" icon={Trash2} onClick={() => deleteSet(source.id)}>
          Delete
        </Button>
      )}
      {source.kind === "files" && (
        <Button onClick={() => showDataDialog({ kind: "preview", source })}>Columns and format</Button>
      )}
      {addressWith && (
        <LinkButton primary href={addressWith()}>
          Open in the workbench <ArrowRight />
        </LinkButton>
      )}
    </>
  );
  return (
    <div className={styles.view}>
      <Page
        title={nameOf(source)}
        lead={sample?.description ?? "Your own set, stored in this browser."}
        actions={actions}
      >
        {error && <Callout tone="danger">{error}</Callout>}
        {!profile && !error && <Busy>Reading {nameOf(source)}</Busy>}
        {profile && (
          <>
            <Card aria-label="Facts">
              <Figures figures={figuresOf(profile)} />
              {sample && (
                <p className={styles.credit}>
                  Credit: {sample.credit}. Licence: {sample.licence}.
                </p>
              )}
            </Card>
            <div className={styles.pair}>
              {profile.classes.length > 0 && (
                <Card aria-label="Class balance" className={styles.balance}>
                  <ClassBars classes={profile.classes} before={profile.classCounts} />
                </Card>
              )}
              <Panel title="Advice">
                {advice.map(({ title, text, step }) => (
                  <Callout key={title} tone="warning" title={title}>
                    {text}
                    {step && addressWith && (
                      <div className={styles.remedy}>
                        <LinkButton href={addressWith(step)}>
                          Open with <code>{step}</code>
                        </LinkButton>
                      </div>
                    )}
                  </Callout>
                ))}
                {advice.length === 0 && (
                  <Callout tone="good" title="Ready as it is">
                    Nothing about its scales, class balance, gaps or repeated rows calls for a further step.
                  </Callout>
                )}
                <Notices notices={profile.notices} />
              </Panel>
            </div>
            <Histograms source={source} profile={profile} />
            <CellTable source={source} profile={profile} />
          </>
        )}
      </Page>
    </div>
  );
}

/** Links to the workbench with this data and the user's pipeline, and one more step if the pipeline lacks it. */
function useAddressWith(source: Source): ((step?: string) => string) | null {
  const methods = useMethods();
  const { entries: own, touched, seed, validation } = usePipeline();
  const { value: summary } = useAnswer("summarize", source);
  if (!summary) return null;
  const entries = touched ? own : parsePipeline(presetsFor(summary)[0].pipeline).steps.map(newEntry);
  return (text = "") => {
    const [step] = parsePipeline(text).steps;
    const lacks = step && !entries.some((entry) => entry.step.method === step.method && entry.step.enabled !== false);
    const pipeline = textOf(lacks ? placeStep(entries, newEntry(step), methods) : entries);
    return workbenchAddress(source, pipeline, { ...validation, seed });
  };
}

function figuresOf(profile: Profile): { title: string; value: string; note: string }[] {
  const { rows, features, columns, classes, label, targets, unlabelled, missing, duplicates, conflicts } = profile;
  const nominal = columns.filter(({ role, type }) => role === "feature" && type === "nominal").length;
  const shareOf = (count: number, all: number, what: string): string =>
    count === 0 ? "none" : `${formatPercent((100 * count) / all, count < all / 1000 ? 3 : 1)} of the ${what}`;
  const figures: [string, number, string][] = [
    [
      "Rows",
      rows,
      unlabelled > 0 ? `${formatCount(unlabelled)} without a label` : label ? "all labelled" : "no labels",
    ],
    ["Features", features, nominal > 0 ? `${formatCount(nominal)} nominal` : "all numeric"],
    label === null && targets.length > 0
      ? ["Targets", targets.length, "numeric"]
      : ["Classes", classes.length, label === null ? "no label column" : `in ${JSON.stringify(label)}`],
    ["Missing values", missing, shareOf(missing, rows * features, "cells")],
    ["Duplicates", duplicates, shareOf(duplicates, rows, "rows")],
    ["Conflicts", conflicts, conflicts === 0 ? "none" : "equal rows, other class"],
  ];
  return figures.map(([title, count, note]) => ({ title, value: formatCount(count), note }));
}
