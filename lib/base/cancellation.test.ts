import { getEventListeners } from "node:events";
import { expect, test, vi } from "vitest";
import { cancellable, Latest } from "./cancellation.ts";

test("work is told of a cancel only while it runs, and does not start after one", async () => {
  const [controller, cancel] = [new AbortController(), vi.fn()];
  const { signal } = controller;
  expect(await cancellable(signal, cancel, async () => 1)).toBe(1);
  expect(getEventListeners(signal, "abort")).toEqual([]);
  await cancellable(signal, cancel, async () => controller.abort(new Error("Stop.")));
  expect(cancel).toHaveBeenCalledOnce();
  const late = vi.fn();
  await expect(cancellable(signal, cancel, late)).rejects.toThrow("Stop.");
  expect(late).not.toHaveBeenCalled();
});

test("only the latest attempt is heard", () => {
  const latest = new Latest();
  const heard: string[] = [];
  const hear = (word: string): void => void heard.push(word);
  const [first, second] = [latest.start(), latest.start()];
  first.whileWanted(hear)("old");
  second.whileWanted(hear)("new");
  latest.cancel();
  second.whileWanted(hear)("late");
  expect(heard).toEqual(["new"]);
  expect([first.signal.aborted, second.signal.aborted]).toEqual([true, true]);
});
