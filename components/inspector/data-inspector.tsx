import { type ReactNode, useState } from "react";
import { formatCount } from "../../lib/base/wording.ts";
import { GENERATORS, type GeneratorOptions } from "../../lib/data/generators.ts";
import { findSample, type GeneratedSample } from "../../lib/data/samples.ts";
import type { SampleSource } from "../../workers/source.ts";
import { type OpenData, openSource } from "../data/data-store.ts";
import { select } from "../pipeline/pipeline-store.ts";
import { Notices } from "../ui/callout.tsx";
import { Field } from "../ui/fields.tsx";
import { ClassBars } from "./class-bars.tsx";
import { DataFacts } from "./data-facts.tsx";
import styles from "./inspector.module.css";
import { Pane, Part } from "./pane.tsx";

export function DataInspector({ source, summary }: OpenData): ReactNode {
  const sample = source.kind === "sample" ? findSample(source.id) : undefined;
  const { name, classes, classCounts, notices } = summary;
  return (
    <Pane title={name} kind="Data" onClose={() => select(null)}>
      {sample && <p>{sample.description}</p>}
      <DataFacts source={source} summary={summary} />
      <Notices notices={notices} />
      {source.kind === "sample" && sample && "generator" in sample && (
        <GeneratorControls key={sample.id} source={source} sample={sample} />
      )}
      <ClassBars classes={classes} before={classCounts} />
      {sample && (
        <Part title="Credit">
          <p className={`muted ${styles.small}`}>
            {sample.credit}. Licence: {sample.licence}.
          </p>
        </Part>
      )}
    </Pane>
  );
}

const ROW_COUNTS = [50, 100, 200, 400, 600, 1000, 1500, 2500, 4000, 10_000, 20_000, 50_000, 100_000];

function GeneratorControls({ source, sample }: { source: SampleSource; sample: GeneratedSample }): ReactNode {
  const [tuning, setTuning] = useState({
    rows: sample.rows,
    ...GENERATORS[sample.generator].defaults,
    ...source.tuning,
  });
  const { rows, noise, overlap } = tuning;

  function slider(
    label: string,
    text: string,
    value: number,
    max: number,
    changeOf: (value: number) => GeneratorOptions,
  ): ReactNode {
    const onChange = (change: GeneratorOptions): void => {
      setTuning({ ...tuning, ...change });
      void openSource({ ...source, tuning: { ...tuning, ...change } }, { quietly: true });
    };
    return (
      <Field label={`${label}: ${text}`}>
        {(attributes) => (
          <input
            {...attributes}
            {...{ value, max }}
            type="range"
            aria-valuetext={text}
            onChange={(event) => onChange(changeOf(event.target.valueAsNumber))}
          />
        )}
      </Field>
    );
  }

  const size = Math.max(
    0,
    ROW_COUNTS.findLastIndex((count) => count <= rows),
  );
  const [noisePercent, overlapPercent] = [Math.round(100 * noise), Math.round(100 * overlap)];
  return (
    <Part title="Generator">
      {slider("Rows", formatCount(rows), size, ROW_COUNTS.length - 1, (at) => ({ rows: ROW_COUNTS[at] }))}
      {slider("Wrong labels", `${noisePercent}%`, noisePercent, 50, (percent) => ({ noise: percent / 100 }))}
      {slider("Overlap", `${overlapPercent}%`, overlapPercent, 100, (percent) => ({ overlap: percent / 100 }))}
    </Part>
  );
}
