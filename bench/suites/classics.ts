import { formatCount } from "../../lib/base/wording.ts";
import { memory, type Suite, type Timing, table, time, times, verdict } from "../harness.ts";

const CLASSICS = "tomek-links repeated-enn lssm lsbo icf drop3 rmhc lvq3 k-center mrmr forest-importance".split(" ");
const PLAN = { cpuTime: true, mostRuns: 12, budget: 3 };

export const classics: Suite = (bench) => {
  const onLetter = (pipeline: string): Timing =>
    bench.ours({ kind: "fit", data: bench.dataset("keel/letter"), pipeline }, PLAN);
  const row = table(
    "The classic rivals on letter",
    "method",
    "CPU time",
    "over `enn`",
    "rows kept",
    "memory",
    "target",
  );
  const cells = (timing: Timing): string[] => [formatCount(timing.rowsOut ?? 0), memory(timing)];
  const enn = onLetter("enn");
  row("`enn`", time(enn), "", ...cells(enn), "");
  for (const id of CLASSICS) {
    const timing = onLetter(id);
    const ratio = timing.seconds / enn.seconds;
    const met = ratio <= 50 && timing.peakBytes <= 5e8;
    row(`\`${id}\``, time(timing), times(ratio), ...cells(timing), verdict(met, "50x, 500 MB"));
  }
  const drop3 = bench.ours({ kind: "fit", data: { shape: "fashion", rows: 10_000 }, pipeline: "drop3" }, PLAN);
  row("`drop3`, 10,000 rows of Fashion-MNIST", time(drop3), "", ...cells(drop3), "");
};
