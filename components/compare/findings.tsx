import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { countOf } from "../../lib/base/wording.ts";
import type { CompareResult, FinishedResult } from "../../lib/evaluation/comparison.ts";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
import { keptShare } from "../../lib/evaluation/pareto.ts";
import { frontOf } from "../../lib/evaluation/standing.ts";
import { judgesTable, resultsTable } from "../../lib/evaluation/tables/comparison-tables.ts";
import { tiedSource } from "../../workers/source.ts";
import { CurveChart } from "../charts/curve-chart.tsx";
import { ExportMenu } from "../charts/export-menu.tsx";
import { TradeoffChart } from "../charts/tradeoff-chart.tsx";
import type { TradeoffPoint } from "../charts/tradeoff-marks.tsx";
import { JudgesTable } from "../results/judges-table.tsx";
import { measureTitle } from "../results/measure-words.ts";
import { NoticeList } from "../results/notice-list.tsx";
import { measureText } from "../results/scorecard.ts";
import { Checkbox, Select } from "../ui/fields.tsx";
import { Card, Row, Stack } from "../ui/layout.tsx";
import { Panel } from "../ui/panel.tsx";
import { workbenchAddress } from "../workbench/address.ts";
import styles from "./compare.module.css";
import { changeSetup, UNSET, unchangedSource } from "./compare-store.ts";
import { Overview } from "./overview.tsx";
import { PrototypePlots } from "./prototype-plots.tsx";
import { ResultsTable } from "./results-table.tsx";
import { startComparison } from "./run-comparison.ts";
import type { ComparisonRun } from "./stored-comparison.ts";
import { Tests } from "./tests.tsx";

/** All that a comparison shows: first over all its data sets, then for one of them. */
export function Findings({ run, running }: { run: ComparisonRun; running: boolean }): ReactNode {
  const router = useRouter();
  const [place, setPlace] = useState(() => run.standings.datasets.findIndex(({ error }) => !error));
  const [showsRandom, setShowsRandom] = useState(true);
  const { standings, setup } = run;
  const { datasets, noticed, tests } = standings;
  const { name, measures, protocol } = datasets[place];
  const results = standings.results.filter(({ dataset }) => dataset === name);
  const finished = results.filter((result) => result.error === null);
  const curves = standings.curves.filter(({ dataset }) => dataset === name);
  const source = unchangedSource(run, place);
  const addressOf = ({ pipeline, baseline }: CompareResult): string | null =>
    source && baseline !== "random" ? workbenchAddress(source, pipeline, setup) : null;
  const points = pointsOf(finished, measures[0], (result) => {
    const address = addressOf(result);
    return address === null ? undefined : () => router.push(address);
  });
  const judged = results.flatMap(({ pipeline, judged }) => judged.map((line) => ({ ...line, pipeline })));
  const several = datasets.length > 1;
  const testsPanel = tests.length > 0 && <Tests tests={tests} />;

  return (
    <>
      {several && <Overview standings={standings} />}
      {several && testsPanel}
      {several && (
        <Row className={styles.section}>
          <h2>In detail</h2>
          <Select
            aria-label="Data set in detail"
            value={place}
            options={datasets.map((dataset, value) => ({
              value,
              label: dataset.name,
              disabled: Boolean(dataset.error),
            }))}
            onChange={setPlace}
          />
        </Row>
      )}
      {points.length > 0 && (
        <Card>
          <TradeoffChart
            points={points.filter(({ kind }) => showsRandom || kind !== "random")}
            measure={measures[0]}
            guess={finished[0].guess[measures[0]]}
            height="clamp(17rem, 36dvh, 28rem)"
            controls={
              points.some(({ kind }) => kind === "random") && (
                <Checkbox checked={showsRandom} onChange={setShowsRandom}>
                  Show random baselines
                </Checkbox>
              )
            }
          />
        </Card>
      )}
      <Panel
        title="Results"
        note={
          setup.test === undefined
            ? `Means over ${protocol}. Click a pipeline to open it in the workbench.`
            : `On ${protocol}. Click a pipeline to open it in the workbench, without the test file.`
        }
        actions={<ExportMenu name="results" table={() => resultsTable(standings.results)} />}
      >
        <ResultsTable
          results={results.filter(({ baseline }) => showsRandom || baseline !== "random")}
          {...{ measures, addressOf, running }}
          pipelines={standings.pipelines}
        />
      </Panel>
      {judged.length > 0 && (
        <Panel
          title="Judges"
          note={`${measureTitle(judged[0].measure)} of each model, trained on the reduced set as it would be written.`}
          actions={<ExportMenu name="judges" table={() => judgesTable(results)} />}
        >
          <JudgesTable lines={judged} />
        </Panel>
      )}
      {!running && source && (
        <PrototypePlots
          key={name}
          results={finished.filter(({ baseline, reduction }) => !baseline && reduction !== 0)}
          measure={measures[0]}
          seed={setup.seed}
          source={tiedSource(source, setup)}
          addressOf={addressOf}
        />
      )}
      {curves.length > 0 && (
        <div className={styles.pair}>
          {curves.map((curve) => (
            <Card key={curve.pipeline}>
              <CurveChart curve={curve} measure={curve.verdict?.measure ?? measures[0]} />
            </Card>
          ))}
        </div>
      )}
      {!several && testsPanel}
      {noticed.length > 0 && (
        <Card>
          <details open={noticed.length <= 4}>
            <summary className={styles.summary}>{countOf(noticed.length, "notice")}</summary>
            <Stack className={styles.notices}>
              <NoticeList
                noticed={noticed}
                onSettings={(change) => {
                  changeSetup({ ...UNSET, ...setup, ...change });
                  void startComparison();
                }}
              />
            </Stack>
          </details>
        </Card>
      )}
    </>
  );
}

/** The front is found here as well as in the library, so that it can grow while results come in. */
function pointsOf(
  results: FinishedResult[],
  measure: MeasureName,
  openerOf: (result: CompareResult) => (() => void) | undefined,
): TradeoffPoint[] {
  const points = results.flatMap((result) => {
    const value = result.measures[measure];
    return value === undefined ? [] : [{ result, value, size: keptShare(result) }];
  });
  const front = frontOf(results, measure);
  return points.map(({ result, value, size }) => ({
    title: result.title,
    size,
    value,
    kind: result.baseline ?? "pipeline",
    onFront: front.has(result),
    details: [
      `${measureTitle(measure)}: ${measureText(measure, value)}`,
      `${countOf(Math.round(result.rowsOut), "row")} × ${countOf(Math.round(result.featuresOut), "column")}`,
    ],
    onOpen: openerOf(result),
  }));
}
