import { ChartLine } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import { CurveChart } from "../charts/curve-chart.tsx";
import { measureTitle } from "../results/measure-words.ts";
import type { Result } from "../results/run-store.ts";
import { Button } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { Select } from "../ui/fields.tsx";
import { Row, Stack } from "../ui/layout.tsx";
import { TimedProgress } from "../ui/progress.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import styles from "./features.module.css";

/** A curve is several cross-validations, so for a slower pipeline it waits to be asked for. */
const MOST_UNASKED_SECONDS = 3;

export function ColumnCurve({ result: { run, summary } }: { result: Result }): ReactNode {
  const measures = measuresFor(summary);
  const [choice, setChoice] = useState<MeasureName>();
  const measure = measures.find((name) => name === choice) ?? measures[0];
  const [order, setOrder] = useState<{ run: unknown; wanted: boolean }>();
  const forecast = useAnswer("forecast", run);
  const quick = !forecast.pending && (forecast.value?.seconds ?? Infinity) <= MOST_UNASKED_SECONDS;
  const wanted = order?.run === run ? order.wanted : quick;
  const { value: curve, error, pending, progress } = useAnswer("columnCurve", wanted ? { run, measure } : null);
  return (
    <Stack>
      {curve && !pending ? (
        <CurveChart curve={curve} measure={measure} />
      ) : (
        <div className={styles.waiting}>
          <h3>Are these columns better than any others?</h3>
          <p className="muted">The pipeline is tested at several widths, beside random columns and all of them.</p>
          {error && <Callout tone="warning">{error}</Callout>}
          {pending && <TimedProgress label="Measuring the curve" fraction={progress} />}
          {!error && (
            <Button icon={pending ? undefined : ChartLine} onClick={() => setOrder({ run, wanted: !pending })}>
              {pending ? "Stop measuring" : "Measure the curve"}
            </Button>
          )}
        </div>
      )}
      <Row>
        <span className="muted">Judge the columns by</span>
        <Select
          aria-label="Judge the columns by"
          value={measure}
          options={measures.map((value) => ({ value, label: measureTitle(value) }))}
          onChange={setChoice}
        />
      </Row>
    </Stack>
  );
}

function measuresFor({ classes, targets }: DatasetSummary): MeasureName[] {
  if (classes.length > 0)
    return ["accuracy", "balanced-accuracy", "kappa", "kmeans-accuracy", "nmi", "neighbor-recall"];
  return targets.length > 0 ? ["arrmse", "armse", "neighbor-recall"] : ["neighbor-recall"];
}
