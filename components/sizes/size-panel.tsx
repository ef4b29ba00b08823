import { type ReactNode, useState } from "react";
import { countOf, formatSeconds } from "../../lib/base/wording.ts";
import {
  formatMeasure,
  gainOver,
  MEASURES,
  type MeasureName,
  type Measures,
  pointOf,
} from "../../lib/evaluation/measures.ts";
import { shrinksRows } from "../../lib/methods/changes.ts";
import type { SizePoint } from "../../workers/api/sizes.ts";
import { Part } from "../inspector/pane.tsx";
import { replaceStep, usePipeline } from "../pipeline/pipeline-store.ts";
import { fittedStep, isStale, type Result, useRun } from "../results/run-store.ts";
import { scorecardOf } from "../results/scorecard.ts";
import { useMethods } from "../shell/catalog.ts";
import { Button } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { Busy } from "../ui/progress.tsx";
import { Slider } from "../ui/slider.tsx";
import { kneeOf } from "./knee.ts";
import { sharesFor } from "./shares.ts";
import { SizeChart } from "./size-chart.tsx";
import styles from "./sizes.module.css";
import { useSizeCurve } from "./use-size-curve.ts";

const MOST_UNASKED_SECONDS = 45;

/** For a pipeline with a step that keeps as many rows as it is told to. */
export function SizePanel(): ReactNode {
  const methods = useMethods();
  const result = useRun((state) => state.result);
  const sized = result?.fit.steps.findLast(({ report }) => {
    const method = methods.find(({ id }) => id === report.method);
    return method && shrinksRows(method.changes) && method.params.some(({ name }) => name === "keep");
  });
  if (!result || !sized) return null;
  const offered = sharesFor(sized.report.rowsIn, result.summary.classes.length, result.fit.made);
  if (offered.length < 2) return null;
  const steps = result.run.steps.map((step, at) =>
    at === sized.index ? { ...step, params: { ...step.params, keep: 0 } } : step,
  );
  return <Sizes key={JSON.stringify({ ...result.run, steps })} result={result} place={sized.index} offered={offered} />;
}

interface Scoring {
  measure: MeasureName;
  guess: Measures;
}

function Sizes({ result, place, offered }: { result: Result; place: number; offered: number[] }): ReactNode {
  const key = result.stepKeys[place];
  const step = usePipeline(({ entries }) => entries.find((entry) => entry.key === key)?.step);
  const isCurrent = useRun((state) => state.status.kind === "done" && !isStale(state));
  const [insists, setInsists] = useState(false);
  const [slid, setSlid] = useState<string | null>(null);
  const { rowsIn = 1, rowsOut = 1, params } = fittedStep(result, key)?.report ?? {};
  const shareOf = (keep: unknown): number =>
    typeof keep === "number" && keep < 1 ? keep : Math.min(rowsIn, Number(keep ?? rowsOut)) / rowsIn;
  const measured = shareOf(params?.keep);
  const current = step?.params?.keep === undefined ? measured : shareOf(step.params.keep);
  const shares = [...new Set([...offered, current])].sort((a, b) => a - b);

  const scorecard = scorecardOf(result);
  const [scoring, setScoring] = useState<Scoring | null>(null);
  if (scorecard && !scoring) setScoring({ measure: scorecard.measures[0], guess: scorecard.own.guess });
  const measure = scoring?.measure ?? "accuracy";
  const score = scorecard?.own.measures[measure];
  const random = scorecard?.baselines.find(({ drawn }) => drawn === "rows")?.measures[measure] ?? null;
  // The sizes that the user has been at need no second test.
  const [known, setKnown] = useState<SizePoint[]>([]);
  const isKnown = (share: number): boolean => known.some((point) => point.share === share);
  if (score !== undefined && !isKnown(measured)) setKnown([...known, { share: measured, score, random }]);

  // Outwards from the size in hand, whose neighbours matter most.
  const distance = (share: number): number => Math.abs(Math.log(share / measured));
  const curve = useSizeCurve(
    {
      run: result.run,
      place,
      shares: offered.filter((share) => !isKnown(share)).sort((a, b) => distance(a) - distance(b)),
      mostSeconds: insists ? null : MOST_UNASKED_SECONDS,
    },
    isCurrent,
  );
  const points = shares.flatMap((share) => [...known, ...curve.points].find((point) => point.share === share) ?? []);

  const sizeInWords = (share: number): string =>
    `${Number((100 * share).toPrecision(3))}%, about ${countOf(Math.max(1, Math.round(share * rowsIn)), "row")}`;
  const setShare = (share: number): void => {
    if (step && share !== current) replaceStep(key, { ...step, params: { ...step.params, keep: share } });
  };
  const finding = scoring && curve.secondsLeft !== null ? findingOn(points, scoring, sizeInWords) : null;
  return (
    <Part title="How small can I go?">
      <div className={styles.sizes}>
        <SizeChart {...{ shares, points, current, measure }} knee={finding?.knee} onPick={setShare} />
        <Slider
          label="Size"
          stops={shares}
          value={current}
          textOf={sizeInWords}
          onSlide={setSlid}
          onCommit={setShare}
        />
        <div className={styles.key}>
          <b>{slid ?? sizeInWords(current)}</b>
          <span data-line="own">these</span>
          <span data-line="random">random</span>
        </div>
      </div>
      {curve.error ? (
        <Callout tone="warning">The curve is incomplete. {curve.error}</Callout>
      ) : (
        <p className={styles.finding}>{finding ? finding.text : isCurrent && <Busy>Trying other sizes</Busy>}</p>
      )}
      {Boolean(curve.secondsLeft) && (
        <Button onClick={() => setInsists(true)}>
          Try the other sizes, in about {formatSeconds(curve.secondsLeft ?? 0)}
        </Button>
      )}
    </Part>
  );
}

function findingOn(
  points: SizePoint[],
  { measure, guess }: Scoring,
  sizeInWords: (share: number) => string,
): { text: string; knee?: number } {
  if (points.length < 3) return { text: "" };
  const [point, floor] = [pointOf(measure, guess), guess[measure]];
  if (floor !== undefined && points.every(({ score }) => gainOver(measure, score, floor) < point)) {
    return { text: "No size tried is clearly better than guessing." };
  }
  const knee = kneeOf(points, point, MEASURES[measure].better === "higher" ? 1 : -1);
  if (!knee) return { text: "The score still climbs at the largest size tried." };
  const gain =
    knee.gain > 0
      ? `at most ${formatMeasure(measure, knee.gain)}${MEASURES[measure].percent ? " points" : ""}`
      : "nothing";
  const place = knee.share === points[0].share ? "The curve is flat from the smallest size tried:" : "The knee is at";
  return { knee: knee.share, text: `${place} ${sizeInWords(knee.share)}. Larger sizes gain ${gain}.` };
}
