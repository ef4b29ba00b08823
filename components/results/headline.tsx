import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { formatCount } from "../../lib/base/wording.ts";
import { MEASURES } from "../../lib/evaluation/measures.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import { formatPercent } from "../ui/format.ts";
import { joinClasses } from "../ui/join-classes.ts";
import { changeFrom } from "./change.ts";
import styles from "./headline.module.css";
import { isStale, type Result, useRun } from "./run-store.ts";
import { measureText, scorecardOf } from "./scorecard.ts";

/** How much smaller the data became, and what that cost. */
export function Headline({ summary: open }: { summary: DatasetSummary }): ReactNode {
  const result = useRun((state) => state.result);
  const stale = useRun(isStale);
  const running = useRun(({ status }) => status.kind === "running");
  const { rows, features } = result?.summary ?? open;
  const fit = result?.fit;
  return (
    <section aria-label="Result" aria-busy={running} className={joinClasses(styles.headline, stale && styles.stale)}>
      <Shrinkage title="Rows" from={rows} to={fit?.rowsOut} reduction={fit?.reduction} />
      {fit && fit.featuresOut !== features.length && (
        <Shrinkage title="Columns" from={features.length} to={fit.featuresOut} reduction={fit.featureReduction} />
      )}
      <Quality result={result} summary={open} running={running} />
    </section>
  );
}

function Figure({ title, note, children }: { title: string; note: ReactNode; children: ReactNode }): ReactNode {
  const stale = useRun(isStale);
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
}

function Shrinkage({ title, from, to, reduction = 0 }: ShrinkageProps): ReactNode {
  if (to === undefined) {
    return (
      <Figure title={title} note="Not reduced yet">
        {formatCount(from)}
      </Figure>
    );
  }
  return (
    <Figure title={title} note="Fitted on all rows">
      <span className={styles.before}>{formatCount(from)}</span>
      <ArrowRight role="img" aria-label="to" />
      {formatCount(to)}
      {to < from && <span className={styles.change}>−{formatPercent(reduction, reduction > 99.9 ? 2 : 1)}</span>}
    </Figure>
  );
}

function Quality({
  result,
  summary,
  running,
}: {
  result: Result | null;
  summary: DatasetSummary;
  running: boolean;
}): ReactNode {
  const scorecard = result && scorecardOf(result);
  if (!scorecard) {
    const title = summary.classes.length > 0 ? "Accuracy" : "Error";
    return [title, "Without reduction"].map((name) => (
      <Figure key={name} title={name} note={running ? "Measuring" : "Not measured"}>
        <span className={running ? styles.placeholder : styles.before}>{running ? "" : "–"}</span>
      </Figure>
    ));
  }
  const { own, full, measures, protocol } = scorecard;
  const [main] = measures;
  const [value, baseline] = [own.measures[main], full?.measures[main]];
  const { title, better } = MEASURES[main];
  const change = full && changeFrom(main, own, full);
  const guess = own.guess[main];
  return (
    <>
      <Figure title={better === "lower" ? `${title}, lower is better` : title} note={`On ${protocol}`}>
        {measureText(main, value)}
        {change && (
          <span
            data-tone={change.tone}
            className={joinClasses(styles.change, change.tone !== "plain" && styles[change.tone])}
          >
            {change.text}
          </span>
        )}
      </Figure>
      {baseline !== undefined && (
        <Figure title="Without reduction" note="Tested the same way">
          <span className={styles.before}>{measureText(main, baseline)}</span>
        </Figure>
      )}
      {guess !== undefined && (
        <Figure title="Guessing" note={summary.classes.length > 0 ? "The commonest class" : "The mean"}>
          <span className={styles.before}>{measureText(main, guess)}</span>
        </Figure>
      )}
    </>
  );
}
