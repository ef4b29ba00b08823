import Link from "next/link";
import { type ReactNode, useMemo, useRef, useState } from "react";
import { countOf } from "../../lib/base/wording.ts";
import type { CompareResult, FinishedResult } from "../../lib/evaluation/comparison.ts";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import type { ProjectionKind, Scene, SceneRequest } from "../../workers/scene.ts";
import type { Source } from "../../workers/source.ts";
import { ClassLegend } from "../plot/class-legend.tsx";
import { type Layer, layersOf, radiusFor } from "../plot/layers.ts";
import { ScatterPlot, type ScatterPlotProps } from "../plot/scatter-plot.tsx";
import { measureText } from "../results/scorecard.ts";
import { useZoom } from "../scene/use-zoom.ts";
import { Callout } from "../ui/callout.tsx";
import { Select } from "../ui/fields.tsx";
import { Panel } from "../ui/panel.tsx";
import { Busy } from "../ui/progress.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import { useAnswerInView } from "../ui/use-answer-in-view.ts";
import styles from "./compare.module.css";

interface PrototypePlotsProps {
  source: Source;
  seed: number;
  results: readonly FinishedResult[];
  measure: MeasureName;
  addressOf(result: CompareResult): string | null;
}

const MARK_SCALE = 0.7;

/** What each pipeline leaves of one data set, all in one plane and under one zoom. */
export function PrototypePlots({ source, seed, results, measure, addressOf }: PrototypePlotsProps): ReactNode {
  const [projection, setProjection] = useState<ProjectionKind>();
  const [isolated, setIsolated] = useState<number | null>(null);
  const requestFor = (pipeline: string): SceneRequest => ({
    run: { source, steps: parsePipeline(pipeline).steps, seed },
    projection,
    shared: true,
  });
  const { value: whole, error } = useAnswer("scene", results.length > 0 ? requestFor("") : null);
  const [zoom, onZoom] = useZoom(whole);
  if (results.length === 0) return null;
  const view = { zoom, onZoom, isolated };
  const hasClasses = whole?.legend.palette === "classes" && whole.legend.names.length > 1;
  return (
    <Panel
      title="What each pipeline keeps"
      note={`Fitted on all rows${whole ? `; ${whole.axes[1]} against ${whole.axes[0]}` : ""}. Zoom or drag one plot and all follow.`}
      actions={
        <Select<ProjectionKind>
          aria-label="Projection"
          value={projection ?? whole?.projection ?? "pca"}
          options={[
            { value: "pca", label: "Principal components" },
            { value: "lda", label: "Class-separating", disabled: !hasClasses },
            { value: "columns", label: "Two columns" },
          ]}
          onChange={setProjection}
        />
      }
    >
      {error && <Callout tone="warning">{error}</Callout>}
      {whole && <ClassLegend legend={whole.legend} isolated={isolated} onIsolate={setIsolated} />}
      <ul className={styles.plots}>
        <Tile key={`all ${projection}`} title="All rows" request={requestFor("")} view={view} />
        {results.map((result) => (
          <Tile
            key={`${results.indexOf(result)} ${projection}`}
            title={result.pipeline}
            figure={measureText(measure, result.measures[measure])}
            address={addressOf(result)}
            request={requestFor(result.pipeline)}
            view={view}
          />
        ))}
      </ul>
    </Panel>
  );
}

interface TileProps {
  title: string;
  figure?: string;
  address?: string | null;
  request: SceneRequest;
  view: Pick<ScatterPlotProps, "zoom" | "onZoom" | "isolated">;
}

function Tile({ title, figure, address, request, view }: TileProps): ReactNode {
  const tile = useRef<HTMLLIElement>(null);
  const { value: scene, error } = useAnswerInView(tile, "scene", request);
  const layers = useMemo(() => (scene ? layersOver(scene) : []), [scene]);
  const rows = scene && countOf(scene.sourceRows.length, "row");
  return (
    <li ref={tile}>
      <p className={styles.caption}>
        {address ? (
          <Link href={address} prefetch={false} title={title}>
            <code>{title}</code>
          </Link>
        ) : (
          <span>{title}</span>
        )}
        <span className="muted">{[rows, figure].filter(Boolean).join(" · ")}</span>
      </p>
      <div className={styles.plot} data-waiting={!scene || undefined}>
        {scene ? (
          <ScatterPlot
            bare
            label={`${title}: ${rows}.`}
            plane={scene}
            palette={scene.legend.palette}
            layers={layers}
            {...view}
          />
        ) : (
          (error ?? <Busy>Fitting</Busy>)
        )}
      </div>
    </li>
  );
}

/** What is left, over a faint picture of all rows. */
function layersOver(scene: Scene): Layer[] {
  const backdrop: Layer = { points: scene.rows, mark: "faint", radius: MARK_SCALE * radiusFor(scene.into.length) };
  return [backdrop, ...layersOf(scene, "after", MARK_SCALE)];
}
