import { type ReactNode, useCallback, useMemo, useRef, useState } from "react";
import { countOf } from "../../lib/base/wording.ts";
import { stemOf } from "../../lib/formats/write/formats.ts";
import type { Story } from "../../workers/api/stories.ts";
import type { PlacedFrame, Regions, Scene } from "../../workers/scene.ts";
import { SaveMenu } from "../charts/save-menu.tsx";
import { ClassLegend } from "../plot/class-legend.tsx";
import { type Layer, layersOf, radiusFor } from "../plot/layers.ts";
import { plotAsSvg } from "../plot/plot-image.ts";
import { ScatterPlot } from "../plot/scatter-plot.tsx";
import type { Viewport } from "../plot/viewport.ts";
import { isStale, useRun } from "../results/run-store.ts";
import { Button } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { formatPercent } from "../ui/format.ts";
import { Busy } from "../ui/progress.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import { MarkKey } from "./mark-key.tsx";
import { layersOfPrototype, PickedMarks } from "./picked-marks.tsx";
import { Player } from "./player.tsx";
import styles from "./plot-panel.module.css";
import { type PlotSettings, PlotToolbar } from "./plot-toolbar.tsx";
import { SceneTooltip, subjectOf } from "./scene-tooltip.tsx";
import { useBrush } from "./use-brush.tsx";
import { useRegions } from "./use-regions.ts";
import { useZoom } from "./use-zoom.ts";
import { pick, useShown } from "./view-store.ts";

export function PlotPanel({ story }: { story: Story | null }): ReactNode {
  const { moment, summary, last } = useShown();
  const [settings, setSettings] = useState<PlotSettings>({ mode: "both", playing: false });
  const stale = useRun(isStale);
  const [isolated, setIsolated] = useState<number | null>(null);
  const { projection, pair, mode } = settings;
  const request = { ...moment, projection, pair };
  const { value: scene, error, pending, progress, retry } = useAnswer("scene", request);
  const [zoom, setZoom] = useZoom(scene);

  // Playing ends when anything that it was recorded for changes.
  const [played, setPlayed] = useState({ scene, position: 0 });
  if (played.scene !== scene) {
    setPlayed({ scene, position: 0 });
    setSettings({ ...settings, playing: false });
  }
  const playback = useAnswer("playback", settings.playing && !pending ? request : null);
  const frame = playback.value?.frames.at(played.position);

  const showsRegions = summary.classes.length > 0 && (settings.regions ?? scene?.exact ?? false);
  const [regions, followView] = useRegions(showsRegions ? request : null, last ? mode : "before");
  const figure = useRef<HTMLDivElement>(null);
  const inView = useRef<Viewport>(null);
  const onViewport = useCallback(
    (viewport: Viewport) => {
      inView.current = viewport;
      followView(viewport);
    },
    [followView],
  );
  const { source } = moment.run;
  const brush = useBrush(source.kind === "painted" && scene?.pair?.join() === "x,y" ? source : null);

  const prototype = story?.subject.of === "output" ? story.subject.row : null;
  const plain = useMemo(() => (scene ? layersOf(scene, mode) : []), [scene, mode]);
  const layers = useMemo(() => {
    if (scene && frame) return layersOfFrame(scene, frame);
    return scene && prototype !== null ? layersOfPrototype(scene, prototype) : plain;
  }, [scene, frame, prototype, plain]);

  const shownRegions = frame || pending ? null : regions.value;
  const failure = error ?? playback.error ?? regions.error;
  const when =
    last && mode !== "before" ? `After step ${last.index + 1} (${last.report.method})` : "The data as it was read";

  function asSvg(): string {
    const axes = figure.current?.querySelector<SVGElement>("[data-axes]");
    if (!scene || !axes || !inView.current) throw new Error("it is not drawn yet.");
    const title = `${summary.name}. ${when}`;
    return plotAsSvg({
      title,
      viewport: inView.current,
      regions: shownRegions,
      legend: scene.legend,
      layers,
      isolated,
      axes,
    });
  }

  return (
    <section aria-label="Plot" aria-busy={pending || regions.pending} className={styles.panel}>
      <PlotToolbar
        {...{ scene, settings, showsRegions }}
        onChange={(change) => {
          setSettings({ ...settings, ...change });
          setPlayed({ scene, position: 0 });
        }}
      >
        <SaveMenu label="Save the plot" stem={`${stemOf(summary.name)}-plot`} disabled={!scene} svg={asSvg} />
      </PlotToolbar>
      {brush?.toolbar}
      {failure && (
        <Callout tone="warning" action={error && <Button onClick={retry}>Try again</Button>}>
          The plot is incomplete. {failure}
        </Callout>
      )}
      <div ref={figure} className={styles.plot}>
        {scene && (
          <ScatterPlot
            label={`${when}: a scatter plot of ${countOf(scene.into.length, "row")}, ${scene.axes[1]} against ${scene.axes[0]}.`}
            plane={scene}
            palette={scene.legend.palette}
            regions={shownRegions}
            onZoom={setZoom}
            onStroke={brush?.onStroke}
            describe={(hit) => <SceneTooltip scene={scene} hit={hit} />}
            onPick={(hit) => pick(hit && subjectOf(scene, hit))}
            overlay={(viewport) => (
              <>
                {brush?.overlay(viewport, scene.into.length)}
                {story && !frame && <PickedMarks {...{ scene, story, viewport }} />}
              </>
            )}
            {...{ layers, isolated, zoom, onViewport }}
          />
        )}
        <div className={styles.caption}>
          {scene && <strong>{when}</strong>}
          {stale && <span className={styles.stale}>Stale result</span>}
          {scene && last && !frame && mode !== "before" && <MarkKey layers={plain} sized={scene.sizes !== null} />}
          {(pending || playback.pending) && (
            <span className={styles.late}>
              <Busy>
                {playback.pending ? "Recording" : `Projecting${progress > 0 ? `, ${Math.round(100 * progress)}%` : ""}`}
              </Busy>
            </span>
          )}
        </div>
      </div>
      {playback.value && (
        <Player
          playback={playback.value}
          position={played.position}
          onSeek={(position) => setPlayed({ scene, position })}
        />
      )}
      {scene && <ClassLegend legend={scene.legend} isolated={isolated} onIsolate={setIsolated} />}
      {scene && (
        <p className={styles.notes}>{notesOn(scene, showsRegions && !frame, shownRegions, zoom.scale > 1).join(" ")}</p>
      )}
    </section>
  );
}

function layersOfFrame({ rows }: Scene, frame: PlacedFrame): Layer[] {
  return [
    { points: rows, mark: "faint", radius: radiusFor(rows.x.length) },
    { points: frame, mark: frame.made ? "ringed" : "solid", radius: radiusFor(frame.x.length) },
  ];
}

function notesOn(
  { notices, core, exact, columns }: Scene,
  showsRegions: boolean,
  regions: Regions | null,
  zoomed: boolean,
): string[] {
  const notes = [...notices];
  if (core && zoomed) notes.push("A few far rows lie outside this view.");
  if (!showsRegions) return notes;
  if (!exact) {
    notes.push(
      `These are the regions ${regions ? `that ${regions.model} learns from` : "of"} the projected points, not the decisions made in all ${countOf(columns.length, "column")}.`,
    );
  } else if (typeof regions?.changedShare === "number") {
    notes.push(
      `Hatched: the ${formatPercent(100 * regions.changedShare, 1)} of this view where the decision of ${regions.model} has changed.`,
    );
  } else
    notes.push(
      `The background shows the class that is predicted at each place${regions ? `, by ${regions.model}` : ""}.`,
    );
  return notes;
}
