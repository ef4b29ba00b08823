import { expect, test } from "vitest";
import { methods } from "../../lib/methods/catalog.ts";
import { searchMethods } from "./search-methods.ts";

const found = (query: string): string[] => searchMethods(methods, query).map(({ id }) => id);

test.each([
  ["normalize", "minmax", "unit-norm"],
  ["Normalisation", "minmax", "zscore"],
  ["standardize", "zscore", "minmax"],
  ["outlier", "enn", "tomek-links"],
  ["remove outliers", "enn", "all-knn"],
  ["coreset", "k-center", "guided"],
  ["subsample", "stratified-sampling", "random-sampling"],
  ["real rows", "guided", "cnn"],
  ["imbalance", "stratified-sampling", "rhc"],
  ["rhc", "rhc", "erhc"],
  ["tomek", "tomek-links", "all-knn"],
])("%s finds %s first, and %s", (query, first, other) => {
  expect(found(query)[0]).toBe(first);
  expect(found(query)).toContain(other);
});

test("real rows are never made ones", () => {
  expect(searchMethods(methods, "real rows").filter(({ changes }) => changes.rows === "made")).toEqual([]);
});

test("no query finds all in their order, and nonsense finds nothing", () => {
  expect(searchMethods(methods, " ")).toEqual(methods);
  expect(found("zzz (")).toEqual([]);
});
