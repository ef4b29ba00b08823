// What `pith auto` answers with its default settings, and whether that holds on rows from another file.
import { formatCount } from "../../lib/base/wording.ts";
import type { Comparison } from "../../lib/evaluation/comparison.ts";
import type { AutoSummary, Purpose } from "../../lib/jobs/auto/summary.ts";
import { pith } from "../command.ts";
import { type Suite, table } from "../harness.ts";
import { CLASS_TABLES } from "./tables.ts";

const MAX_LOSS = 1;

export function autoFor(purpose: Purpose): Suite {
  return (bench) => {
    const head = ["table", "chosen", "rows x columns", "goal met", "held-out loss"];
    const row = table(`auto --for ${purpose}`, ...head, "test score", "all rows", "loss held", "time", "CPU time");
    for (const name of process.env.PITH_TABLES?.split(",") ?? CLASS_TABLES) {
      const [train, test] = ["train", "test"].map((part) => bench.dataset(`tables/${name}-${part}`).file);
      const { result, seconds, cpuSeconds } = pith<AutoSummary>("auto", train, "--for", purpose);
      const { pipeline, fullPipeline, measure, goalMet, loss } = result;
      const testing = ["compare", train, "--test", test, "--measure", measure, "--no-baselines", "-p", pipeline];
      const rival = purpose === "training" ? ["--judge", fullPipeline] : ["-p", fullPipeline];
      const { results } = pith<Comparison>(...testing, ...rival).result;
      const [judged] = results[0].judged;
      const scores = judged ? [judged.score, judged.full] : results.map(({ measures }) => measures[measure]);
      const [own, full] = scores.map(Number);
      row(
        name,
        `\`${pipeline.replaceAll("|", "\\|")}\``,
        `${formatCount(result.rowsOut)} x ${result.keptFeatures.length}`,
        goalMet ? "yes" : "no",
        loss.toFixed(2),
        own.toFixed(2),
        `${full.toFixed(2)} (${fullPipeline.replaceAll("|", "\\|")})`,
        full - own <= MAX_LOSS + 1e-9 ? "yes" : "no",
        `${seconds.toFixed(0)} s`,
        `${cpuSeconds.toFixed(0)} s`,
      );
    }
  };
}
