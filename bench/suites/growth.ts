import { formatCount } from "../../lib/base/wording.ts";
import { inTurn, memory, type Suite, table, time, times, verdict } from "../harness.ts";

const CASES = [
  ["gaussians", "rhc", 20],
  ["gaussians", "enn", 30],
  ["gaussians", "fcnn2", 20],
  ["gaussians", "snp keep=200", 20],
  ["checkerboard", "fcnn2", 25],
  ["checkerboard", "rss", 15],
  ["checkerboard", "enn", 15],
] as const;

export const growth: Suite = async (bench) => {
  const row = table(
    "From 100,000 to 1,000,000 rows",
    "work",
    "100,000",
    "1,000,000",
    "growth",
    "rows kept",
    "memory",
    "target",
  );
  for (const [shape, pipeline, most] of CASES) {
    const on = (rows: number) => () => bench.ours({ kind: "fit", data: { shape, rows }, pipeline }, { mostRuns: 6 });
    const [small, large] = await inTurn(3, on(1e5), on(1e6));
    const ratio = large.seconds / small.seconds;
    const met = ratio <= most && large.peakBytes < 1e9 && large.certified !== false;
    const kept = formatCount(large.rowsOut ?? 0);
    row(
      `\`${pipeline}\`, ${shape}`,
      time(small),
      time(large),
      times(ratio),
      kept,
      memory(large),
      verdict(met, `${most}x, 1 GB`),
    );
  }
};
