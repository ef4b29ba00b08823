import { formatBytes, formatCount } from "../../lib/base/wording.ts";
import type { Estimate, Method, Shape } from "../../lib/methods/method.ts";
import { registry } from "../../lib/methods/registry.ts";
import { shapeOf } from "../../lib/pipeline/admit.ts";
import { resolveStep } from "../../lib/pipeline/resolve.ts";
import { type Suite, table, time, times, verdict } from "../harness.ts";
import { loadWorkload, type Workload } from "../workloads.ts";

const PLAN = { cpuTime: true, mostRuns: 2, budget: 0.5, timeout: 120 };
/** The rows are halved until the estimate is under this. */
const MOST_SECONDS = 5;
/** Nobody waits for less than this, and compiling takes much of it. */
const LEAST_SECONDS = 0.25;
/** What the engine's compiler and young heap take, whatever the method does. */
const ENGINE_BYTES = 60e6;

export const estimates: Suite = async (bench) => {
  const workloads: [string, Workload][] = [
    ["letter", bench.dataset("keel/letter")],
    ["Fashion-MNIST", { shape: "fashion", rows: 6000 }],
  ];
  for (const [name, workload] of workloads) {
    const whole = shapeOf(await loadWorkload(workload));
    const columns = ["rows", "CPU time", "estimate", "ratio", "target", "memory added", "estimate", "target"];
    const row = table(`Estimates on ${name}`, "method", ...columns);
    for (const method of bench.chosen(registry).filter(({ needs }) => needs !== "targets")) {
      const { shape, seconds, bytes = 0 } = affordable(method, whole);
      const kind = method.family === "classifier" ? "classify" : "fit";
      const timing = bench.ours({ kind, data: { ...workload, rows: shape.rows }, pipeline: method.id }, PLAN);
      if (timing.error === undefined || timing.error.startsWith("over")) {
        const ratio = timing.seconds / seconds;
        const timely = (ratio >= 0.5 && ratio <= 2) || Math.max(seconds, timing.seconds) < LEAST_SECONDS;
        const added = timing.addedBytes ?? Number.NaN;
        // A method that names no memory is taken to need at most three times its input.
        const most = ENGINE_BYTES + Math.max(2 * bytes, 3 * 8 * shape.rows * shape.cols);
        row(
          `\`${method.id}\``,
          formatCount(shape.rows),
          ...[time(timing), time({ seconds }), times(ratio), verdict(timely, "2x")],
          ...[formatBytes(added), bytes ? formatBytes(bytes) : "", verdict(added <= most && added >= bytes / 2, "2x")],
        );
      }
    }
  }
};

function affordable(method: Method, shape: Shape): Estimate & { shape: Shape } {
  const estimate = method.estimate(shape, resolveStep({ method: method.id }, 0).params);
  if (estimate.seconds <= MOST_SECONDS || shape.rows < 400) return { ...estimate, shape };
  return affordable(method, { ...shape, rows: shape.rows >> 1 });
}
