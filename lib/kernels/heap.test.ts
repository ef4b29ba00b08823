import { expect, test } from "vitest";
import { Arena, float64At, heapBytesInUse } from "./heap.ts";

test("contents survive the memory's growth, and released space is used again", () => {
  using lasting = new Arena();
  const kept = lasting.copy(Float64Array.of(1, 2, 3));
  const borrow = () => {
    using passing = new Arena();
    return passing.zeroed(20e6);
  };
  expect(borrow()).toBe(borrow());
  expect([...float64At(kept, 3)]).toEqual([1, 2, 3]);
  expect(heapBytesInUse()).toBe(64);
});

test("asking for more than WebAssembly can address is a clear error", () => {
  using arena = new Arena();
  expect(() => arena.reserve(5e9)).toThrow("This needs 5.0 GB of working memory");
});
