import { formatCount } from "../../lib/base/wording.ts";
import { registry } from "../../lib/methods/registry.ts";
import { memory, type Suite, type Timing, table, time, times, verdict } from "../harness.ts";

const IMAGE_SETS = { ORL: [32, 32], Yale: [32, 32], warpPIE10P: [55, 44], Isolet: null };
const ONCE = { mostRuns: 3, budget: 0.5, timeout: 60 };

export const snp: Suite = (bench) => {
  const data = bench.dataset("keel/letter");
  const [soft, clusters] = ["snp", "rhc"].map((pipeline) => bench.ours({ kind: "fit", data, pipeline }, { budget: 5 }));
  const ratio = soft.seconds / clusters.seconds;
  table(
    "`snp` on letter",
    "`snp`",
    "`rhc`",
    "ratio",
    "target",
  )(time(soft), time(clusters), times(ratio), verdict(ratio <= 10, "10x"));
};

export const rowMethods: Suite = (bench) => {
  const row = table("Every method on rows", "method", "letter", "rows kept", "kddcup", "rows kept", "memory");
  for (const { id, family } of bench.chosen(registry).filter((method) => method.family !== "features")) {
    const kind = family === "classifier" ? "classify" : "fit";
    const kept = ({ rowsOut }: Timing): string => (rowsOut === undefined ? "" : formatCount(rowsOut));
    const letter = bench.ours({ kind, data: bench.dataset("keel/letter"), pipeline: id }, ONCE);
    const kddcup = bench.ours({ kind, data: bench.dataset("keel/kddcup"), pipeline: `minmax | ${id}` }, ONCE);
    row(`\`${id}\``, time(letter), kept(letter), time(kddcup), kept(kddcup), memory(kddcup));
  }
};

export const selectors: Suite = (bench) => {
  const row = table("Every selector: accuracy, time, memory", "method", ...Object.keys(IMAGE_SETS));
  const usable = bench.chosen(registry).filter(({ family, needs }) => family === "features" && needs !== "targets");
  for (const id of ["knn", ...usable.map((method) => method.id)]) {
    const cells = Object.entries(IMAGE_SETS).map(([name, sides]) => {
      const image = sides ? ({ height: sides[0], width: sides[1], order: "column" } as const) : undefined;
      const data = { ...bench.dataset(`features/${name}`), image };
      const timing = bench.ours({ kind: "classify", data, pipeline: `minmax | ${id}` }, { mostRuns: 1, timeout: 60 });
      return timing.error
        ? time(timing)
        : `${timing.accuracy?.toFixed(1)} (${timing.colsOut}), ${time(timing)}, ${memory(timing)}`;
    });
    row(id === "knn" ? "all columns" : `\`${id}\``, ...cells);
  }
};
