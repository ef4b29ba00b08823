import { expect, test } from "vitest";
import { Thinned } from "./thinned.ts";

test("a long run is thinned evenly, without building what is skipped", () => {
  const thinned = new Thinned(10);
  let built = 0;
  for (let item = 0; item < 1000; item++) thinned.offer(() => ++built && item);
  expect(thinned.items).toEqual([0, 128, 256, 384, 512, 640, 768, 896]);
  expect(built).toBeLessThan(60);
});
