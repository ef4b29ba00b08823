import { inTurn, memory, type Suite, type Timing, table, time, times, verdict } from "../harness.ts";

const FASHION = { shape: "fashion", rows: 30_000 } as const;
const PLAN = { mostRuns: 1 };

export const threads: Suite = async (bench) => {
  const columns = ["one", "two", "gain", "gain of two jobs", "memory on one", "on two", "target"];
  const row = table("One job on two threads", "work", ...columns);
  const cases = [
    { id: "enn", pipeline: "enn", name: "30,000 images", data: FASHION },
    { id: "enn", pipeline: "enn", name: "500,000 gaussians", data: { shape: "gaussians", rows: 5e5 } },
    { id: "snp", pipeline: "snp keep=100", name: "60,000 images", data: { ...FASHION, rows: 60_000 } },
    { id: "distil", pipeline: "distil keep=100", name: "60,000 images", data: { ...FASHION, rows: 60_000 } },
  ] as const;
  for (const { pipeline, name, data } of bench.chosen(cases)) {
    const on = (count: number, kind: "fit-on-threads" | "two-fits") => (): Timing =>
      bench.ours({ kind, data, pipeline, threads: count }, PLAN);
    const [one, two, pair] = await inTurn(3, on(1, "fit-on-threads"), on(2, "fit-on-threads"), on(2, "two-fits"));
    const gain = one.seconds / two.seconds;
    // Two jobs that share nothing show what this machine's second core is worth.
    const possible = (2 * one.seconds) / pair.seconds;
    const met = verdict(gain >= 0.85 * possible && two.peakBytes < 1.2 * one.peakBytes, "85% of that, 1.2x the memory");
    row(`\`${pipeline}\`, ${name}`, time(one), time(two), times(gain), times(possible), memory(one), memory(two), met);
  }
};
