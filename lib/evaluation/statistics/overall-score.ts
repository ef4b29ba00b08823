import { mean } from "../../base/summaries.ts";

/**
 * The overall score of Ougiaroglou's thesis. Each run has one value per criterion, higher being better. A criterion
 * is stretched to [0, 1] over all runs, whatever their data set, and a run scores its mean over the criteria.
 */
export function overallScores(runs: readonly (readonly number[])[]): number[] {
  const ranges = (runs[0] ?? []).map((_, criterion) => {
    const values = runs.map((run) => run[criterion]).sort((a, b) => a - b);
    return { worst: values[0], width: values[values.length - 1] - values[0] };
  });
  return runs.map((run) => mean(ranges.map(({ worst, width }, at) => (width > 0 ? (run[at] - worst) / width : 1))));
}
