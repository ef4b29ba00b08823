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

export const threads: Suite = async (bench) => {
  const row = table("On two threads", "work", "one", "two", "gain", "memory on two", "target");
  const cases = [
    // Two jobs that share nothing show what this machine's second core is worth.
    [
      "two separate `enn \\| rhc`, shuttle",
      { kind: "two-fits", data: bench.dataset("keel/shuttle"), pipeline: "enn | rhc" },
    ],
    ["5-fold `enn \\| rhc`, shuttle", { kind: "folds", data: bench.dataset("keel/shuttle"), pipeline: "enn | rhc" }],
    [
      "`enn`, 1,000,000 gaussians",
      { kind: "fit-on-threads", data: { shape: "gaussians", rows: 1e6 }, pipeline: "enn" },
    ],
  ] as const;
  for (const [title, job] of cases) {
    const plan = job.kind === "fit-on-threads" ? { mostRuns: 2, budget: 60 } : { mostRuns: 8, budget: 20 };
    const on = (count: number) => () => bench.ours({ ...job, threads: count }, plan);
    const [one, two] = await inTurn(3, on(1), on(2));
    const gain = one.seconds / two.seconds;
    row(
      title,
      time(one),
      time(two),
      times(gain),
      memory(two),
      job.kind === "two-fits" ? "none" : verdict(gain >= 1.6, "1.6x"),
    );
  }
};
