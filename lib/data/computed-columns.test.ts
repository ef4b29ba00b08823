import { expect, test } from "vitest";
import { storeColumns } from "./computed-columns.ts";
import { matrixOf } from "./matrix.ts";

const column = (name, values, categories = []) => ({
  name,
  type: categories.length > 0 ? "nominal" : "numeric",
  categories,
  valueAt: (row) => values[row],
});
const computed = [column("a", [1, 2]), column("kind", [1, 0], ["x", "y"]), column("b", [Number.NaN, 4])];
const roles = ["feature", "label", "feature"];
const holding = (last) =>
  matrixOf([
    [1, Number.NaN],
    [2, last],
  ]);

test("a matrix with the same numbers is shared, and one that differs is left as it was", () => {
  const [same, other] = [holding(4), holding(5)];
  expect(storeColumns(2, computed, roles, same).matrix.values).toBe(same.values);
  const { matrix, columns } = storeColumns(2, computed, roles, other);
  expect([matrix, other]).toEqual([holding(4), holding(5)]);
  expect(columns.map(({ values }) => [...values])).toEqual([
    [1, 2],
    [1, 0],
    [Number.NaN, 4],
  ]);
  expect([columns[0].missing, columns[2].missing]).toEqual([0, 1]);
});

test("a nominal feature leaves the matrix to the encoder", () => {
  expect(storeColumns(2, computed, ["feature", "feature", "feature"]).matrix).toBeNull();
});
