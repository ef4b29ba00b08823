import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { countOf, formatCount } from "../../lib/base/wording.ts";
import { MEASURES, type MeasureName } from "../../lib/evaluation/measures.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import type { EarlyScore } from "../../workers/early-score.ts";
import { useMethod } from "../shell/catalog.ts";
import { formatPercent } from "../ui/format.ts";
import { joinClasses } from "../ui/join-classes.ts";
import { useAnswer } from "../ui/use-answer.ts";
import { purposeOf } from "../workbench/purposes.ts";
import styles from "./headline.module.css";
import { measureTitle } from "./measure-words.ts";
import { isStale, type Result, useRun } from "./run-store.ts";
import { ScoreScale } from "./score-scale.tsx";
import { measureText, type Scorecard, scorecardOf } from "./scorecard.ts";
import { bestOf, faultOf, marksOf, rowsInWords, sentenceOf } from "./standing.ts";

/** How much smaller the data became, and where its score stands. */
export function Headline({ summary: open }: { summary: DatasetSummary }): ReactNode {
  const result = useRun((state) => state.result);
  const stale = useRun(isStale);
  const status = useRun((state) => state.status.kind);
  const running = status === "running";
  const early = useRun((state) => (running ? state.early : null));
  const { rows, features } = result?.summary ?? open;
  const fit = result?.fit;
  const scorecard = result && !early ? scorecardOf(result) : null;

  // It waits for the result, and gives way to the next run.
  const { source, seed, validation } = result?.run ?? {};
  const wanted = status === "done" && !stale && source && validation && seed !== undefined;
  const yardstick = useAnswer("yardstick", wanted ? { source, seed, validation } : null);
  const best = scorecard && !yardstick.pending ? bestOf(scorecard, yardstick.value) : null;
  const subject = useSubject(result);
  return (
    <section
      aria-label="Result"
      aria-busy={running}
      data-complete={Boolean(wanted) && !yardstick.pending}
      className={joinClasses(styles.headline, styles.bench, stale && styles.stale)}
    >
      <Shrinkage
        title="Rows"
        from={rows}
        to={fit?.rowsOut}
        reduction={fit?.reduction}
        note={fit?.made ? "Made rows: prototypes" : "Real rows from the data"}
      />
      {fit && fit.featuresOut !== features.length && (
        <Shrinkage
          title="Columns"
          from={features.length}
          to={fit.featuresOut}
          reduction={fit.featureReduction}
          note="Fitted on all rows"
        />
      )}
      <Score {...{ scorecard, early, running }} summary={open} />
      {result && scorecard && (
        <ScoreScale
          marks={marksOf(scorecard, best, purposeOf(result.run.steps) === null)}
          measure={scorecard.measures[0]}
        />
      )}
      <p className={styles.sentence}>
        {scorecard ? sentenceOf(subject, scorecard, best) : running && "Each fold hides some rows, and tests on them."}
      </p>
    </section>
  );
}

/** What it is that predicts, to open a sentence. */
function useSubject(result: Result | null): string {
  const model = useMethod(result?.fit.classifier ?? undefined);
  if (!result) return "";
  const rows = `${result.fit.reduction > 0 ? "these" : "all"} ${rowsInWords(result.fit)}`;
  if (!model) return `This set of ${rowsInWords(result.fit)}`;
  if (model.rule === "model") return `Trained on ${rows}, ${model.id}`;
  return `Going by the nearest of ${rows}`;
}

interface FigureProps {
  title: string;
  note: string;
  /** It is about the run that is under way, even beside an older result. */
  fresh?: boolean;
  children: ReactNode;
}

function Figure({ title, note, fresh, children }: FigureProps): ReactNode {
  const stale = useRun(isStale) && !fresh;
  return (
    <dl className={styles.figure}>
      <dt>{title}</dt>
      <dd className={styles.value}>{children}</dd>
      <dd className={styles.note}>{stale ? "Stale result" : note}</dd>
    </dl>
  );
}

interface ShrinkageProps {
  title: string;
  from: number;
  to?: number;
  reduction?: number;
  note: string;
}

function Shrinkage({ title, from, to, reduction = 0, note }: ShrinkageProps): ReactNode {
  if (to === undefined) {
    return (
      <Figure title={title} note="Not reduced yet">
        {formatCount(from)}
      </Figure>
    );
  }
  return (
    <Figure title={title} note={note}>
      <span className={styles.before}>{formatCount(from)}</span>
      <ArrowRight role="img" aria-label="to" />
      {formatCount(to)}
      {to < from && <span className={styles.change}>−{formatPercent(reduction, reduction > 99.9 ? 2 : 1)}</span>}
    </Figure>
  );
}

interface ScoreProps {
  scorecard: Scorecard | null;
  early: EarlyScore | null;
  summary: DatasetSummary;
  running: boolean;
}

function Score({ scorecard, early, summary, running }: ScoreProps): ReactNode {
  const titleOf = (measure: MeasureName): string =>
    measureTitle(measure) + (MEASURES[measure].better === "lower" ? ", lower is better" : "");
  if (early) {
    return (
      <Figure fresh title={titleOf(early.measure)} note={`So far: ${early.done} of ${countOf(early.folds, "fold")}`}>
        <span className={styles.before}>{measureText(early.measure, early.score)}</span>
      </Figure>
    );
  }
  if (!scorecard) {
    return (
      <Figure title={summary.classes.length > 0 ? "Accuracy" : "Score"} note={running ? "Measuring" : "Not measured"}>
        <span className={running ? styles.placeholder : styles.before}>{running ? "" : "–"}</span>
      </Figure>
    );
  }
  const [main] = scorecard.measures;
  const fault = faultOf(scorecard);
  return (
    <Figure title={titleOf(main)} note={`On ${scorecard.protocol}`}>
      {measureText(main, scorecard.own.measures[main])}
      {fault && (
        <span data-tone="loss" className={joinClasses(styles.change, styles.loss)}>
          {fault}
        </span>
      )}
    </Figure>
  );
}
