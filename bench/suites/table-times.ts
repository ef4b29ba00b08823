import { mean } from "../../lib/base/summaries.ts";
import { fitted } from "../../lib/testing/run.ts";
import { type Harness, memory, type Suite, table, time, times } from "../harness.ts";
import { loadWorkload } from "../workloads.ts";
import { CLASS_TABLES, report } from "./tables.ts";

const ONE_THREAD = { cpuTime: true, budget: 2 };

/** Times a step and its rival on each table, and returns the geometric mean of our time over the rival's. */
async function race(bench: Harness, pipeline: string, rival: string, isPeer: boolean): Promise<number> {
  const row = table(`\`${pipeline}\`: processor time on one thread`, "table", "ours", rival, "ratio");
  const logRatios: number[] = [];
  for (const name of CLASS_TABLES) {
    const data = bench.dataset(`tables/${name}-train`);
    const ours = bench.ours({ kind: "fit", data, pipeline }, ONE_THREAD);
    const theirs = isPeer
      ? bench.peer(rival, fitted(await loadWorkload(data), "impute").output, ONE_THREAD)
      : bench.ours({ kind: "fit", data, pipeline: rival }, ONE_THREAD);
    row(name, time(ours), time(theirs), times(ours.seconds / theirs.seconds));
    logRatios.push(Math.log(ours.seconds / theirs.seconds));
  }
  const ratio = Math.exp(mean(logRatios));
  row("geometric mean", "", "", times(ratio));
  return ratio;
}

export const tableTimes: Suite = async (bench) => {
  report((await race(bench, "forest", "forest", true)) <= 0.5, "twice as fast as scikit-learn");
  report((await race(bench, "boosting", "xgboost", true)) <= 2, "at most twice XGBoost's time");
  report((await race(bench, "guided keep=5%", "forest", false)) <= 4, "at most four forests");
  report((await race(bench, "distil keep=2%", "forest", true)) <= 4, "at most four of scikit-learn's forests");
};

export const guidedGrowth: Suite = (bench) => {
  const row = table("`guided keep=5%` on 20 columns", "rows", "processor time", "memory");
  const timings = [100_000, 300_000, 1_000_000].map((rows) => {
    const data = { shape: "overlapping", rows } as const;
    const timing = bench.ours({ kind: "fit", data, pipeline: "guided keep=5%" }, { ...ONE_THREAD, mostRuns: 1 });
    row(rows, time(timing), memory(timing));
    return timing;
  });
  report(timings[2].peakBytes <= 1.5e9, "a million rows in 1.5 GB");
};
