import { expect, test } from "vitest";
import { RationedExecutor } from "./rationed-executor.ts";

const taskOf = (bytes: number) => ({ data: { values: new Float64Array(bytes / 8) } });

function watched() {
  const seen = { now: 0, most: 0, ran: 0 };
  const run = async () => {
    seen.most = Math.max(seen.most, ++seen.now);
    await new Promise((resolve) => setTimeout(resolve));
    seen.now--;
    seen.ran++;
  };
  return { seen, executor: new RationedExecutor({ threads: 4, run }, 2400) };
}

test.each([
  [80, 6],
  [400, 2],
  [8000, 1],
])("of six tasks of %i bytes, %i are handed on at once", async (bytes, most) => {
  const { seen, executor } = watched();
  await Promise.all(Array.from({ length: 6 }, () => executor.run(taskOf(bytes))));
  expect(seen).toEqual({ now: 0, most, ran: 6 });
});

test("a task that is cancelled while it waits never runs, and holds up no other", async () => {
  const { seen, executor } = watched();
  const cancel = new AbortController();
  const runs = [{}, { signal: cancel.signal }, {}].map((options) => executor.run(taskOf(8000), options));
  cancel.abort();
  expect((await Promise.allSettled(runs)).map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
  expect(seen.ran).toBe(2);
});
