import { expect, test } from "vitest";
import { ask, drive, finish, within } from "./work.ts";

function* steps(fractions, log = []) {
  try {
    yield* fractions;
    return "done";
  } finally {
    log.push("released");
  }
}

test("within places a part's progress in the whole", () => {
  expect([...within(0.5, 1, steps([0, 0.5, 1]))]).toEqual([0.5, 0.75, 1]);
  expect(finish(within(0, 1, steps([0.3])))).toBe("done");
});

test("a timer can cancel work that never ends, which then releases what it holds", async () => {
  const log = [];
  function* endless() {
    for (;;) yield 0.5;
  }
  const running = drive(within(0, 1, steps(endless(), log)), { signal: AbortSignal.timeout(1) });
  await expect(running).rejects.toMatchObject({ name: "TimeoutError" });
  expect(log).toEqual(["released"]);
});

test("progress never goes down, and ends at 1", async () => {
  const seen = [];
  function* wavering() {
    for (const fraction of [0.6, 0.2, 0.4]) {
      for (const until = performance.now() + 30; performance.now() < until; ) yield fraction;
    }
  }
  await drive(wavering(), { onProgress: (fraction) => seen.push(fraction) });
  expect([...new Set(seen)]).toEqual([0, 0.6, 1]);
});

test("an errand is run by the crew, and skipped without one", async () => {
  const asking = () =>
    within(
      0,
      1,
      ask((crew) => crew.run("abc")),
    );
  expect(await drive(asking(), {}, { run: async (piece) => piece.length })).toBe(3);
  expect(await drive(asking())).toBeUndefined();
  expect(finish(asking())).toBeUndefined();
});
