import { expect, test } from "vitest";
import { compare } from "../lib/jobs/compare.ts";
import { InProcessExecutor } from "../lib/tasks/executor.ts";
import { blobs } from "../lib/testing/datasets.ts";
import { type FinishedTask, RememberingExecutor } from "./remembering-executor.ts";

const data = blobs({ rows: 90, spread: 1.2 });

async function run(earlier: FinishedTask[], options = {}, set = data) {
  const done: FinishedTask[] = [];
  const executor = new RememberingExecutor(new InProcessExecutor(), earlier, (task) =>
    done.push(structuredClone(task)),
  );
  const comparison = await compare([set], ["rhc", "ib2"], { executor, folds: 3, ...options });
  return { done, figures: JSON.stringify(comparison, (key, value) => (key === "seconds" ? 0 : value)) };
}

test("a comparison that goes on does only what was left, and ends as an unbroken one does", async () => {
  const whole = await run([]);
  const resumed = await run(whole.done.slice(0, 7));
  expect(resumed.done).toHaveLength(whole.done.length - 7);
  expect(resumed.figures).toBe(whole.figures);
});

test("nothing is taken from another seed, measure or data set", async () => {
  const { done } = await run([]);
  const others = [run(done, { seed: 1 }), run(done, { measures: ["auc"] }), run(done, {}, blobs({ rows: 90 }))];
  for (const other of await Promise.all(others)) expect(other.done).toHaveLength(done.length);
});
