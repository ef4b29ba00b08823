import { expect, test } from "vitest";
import { finish } from "../../base/work.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { certifyConsistent, certifyConsistentByRowOrder } from "./consistent.ts";
import { firstEqualRows } from "./equal-rows.ts";
import { certifySelective } from "./selective.ts";

const onLine = (places, labels) =>
  fromArrays(
    places.map((place) => [place]),
    [...labels],
  );
const check = (certify, data, kept, terms) => finish(certify(data, { rows: { kept: Int32Array.from(kept) } }, terms));

test("equal rows are found, 0 and -0 alike", () => {
  const values = Float64Array.of(0, 1, 1, 0, -0, 1, 1, 0, 2, 2);
  expect([...firstEqualRows({ rows: 5, cols: 2, values })]).toEqual([0, 1, 0, 1, 4]);
});

test("a consistent subset passes, and says what was set aside", () => {
  expect(check(certifyConsistent, onLine([0, 0, 0, 1, 5, 6], "aababb"), [0, 4])).toEqual({
    guarantee: "consistent",
    holds: true,
    statement: "All 5 training rows are still classified correctly; 1 equal row with a different label was set aside.",
    k: 1,
  });
});

test("a tie fails the strict check, and is settled by row order in the other", () => {
  const data = onLine([0, 1, 2], "aab");
  expect(check(certifyConsistent, data, [0, 2])).toMatchObject({
    holds: false,
    statement: "1 of 3 training rows is no longer sure to be classified correctly.",
  });
  expect(check(certifyConsistentByRowOrder, data, [0, 2]).holds).toBe(true);
  expect(check(certifyConsistentByRowOrder, onLine([0, 1, 2], "abb"), [0, 2]).holds).toBe(false);
});

test("by row order, every row of a conflict is exempt", () => {
  expect(check(certifyConsistentByRowOrder, onLine([0, 0, 4, 9], "abab"), [2, 3]).statement).toBe(
    "All 2 training rows are still classified correctly; 2 equal rows with different labels were set aside.",
  );
});

test("keeping an outvoted row fails, unless its class is spared", () => {
  const data = onLine([0, 0, 0, 5], "aaba");
  expect(check(certifyConsistent, data, [0, 2, 3]).holds).toBe(false);
  expect(check(certifySelective, data, [0, 2, 3]).holds).toBe(false);
  expect(check(certifyConsistent, data, [2, 3], { spare: ["b"] }).holds).toBe(true);
});

test("the alpha forms are strict", () => {
  const data = onLine([0, 1, 3], "aab");
  for (const certify of [certifyConsistent, certifySelective]) {
    expect(check(certify, data, [0, 2], { alpha: 0.9 }).holds).toBe(true);
    expect(check(certify, data, [0, 2], { alpha: 1 }).holds).toBe(false);
  }
});

test("a subset can be consistent and not selective", () => {
  const data = onLine([0, 4, 6, 10], "aabb");
  expect(check(certifyConsistent, data, [0, 3]).holds).toBe(true);
  expect(check(certifySelective, data, [0, 3]).holds).toBe(false);
  expect(check(certifySelective, data, [1, 2]).holds).toBe(true);
});

test("with k, the removed rows must win the vote", () => {
  const data = onLine([0, 1, 2, 10, 11, 12], "aaabbb");
  expect(check(certifyConsistent, data, [0, 1, 3, 4], { k: 3 })).toMatchObject({ holds: true, k: 3 });
  expect(check(certifyConsistent, data, [0, 3, 4], { k: 3 }).holds).toBe(false);
});
