// Filling gaps by cm-knn: each column with gaps is predicted from the others, whose own gaps hold their means.

import { DataError } from "../../../base/errors.ts";
import { indicesWhere } from "../../../base/indices.ts";
import { type Work, within } from "../../../base/work.ts";
import { columnStatistics } from "../../../data/column-statistics.ts";
import type { Dataset } from "../../../data/dataset.ts";
import { copyOf, type Matrix, mapCells, matrixOf, pickColumns, pickRows, rowOf, zeros } from "../../../data/matrix.ts";
import type { Estimate, Shape } from "../../method.ts";
import type { Transform } from "../../transform.ts";
import { Ballot } from "../../vote.ts";
import { buildDictionary } from "./dictionary.ts";
import {
  electedClass,
  estimateRebuilding,
  forEachNeighborhood,
  type Neighborhood,
  weightedMean,
} from "./neighborhoods.ts";
import { DEFAULT_SETTINGS } from "./settings.ts";

type Fill = Extract<Transform, { kind: "cm-knn-fill" }>;

/** The number of gaps is not known beforehand, so this is for one in every other row. */
export function estimateCmKnnFill(shape: Shape): Estimate {
  return estimateRebuilding(shape, Math.ceil(shape.rows / 2), "gap", DEFAULT_SETTINGS);
}

export function fitCmKnnFill(data: Dataset): Fill {
  const columns = new Map<string, Fill["columns"][number]>();
  for (const [place, { name, category }] of data.features.entries()) {
    const { places = [] } = columns.get(name) ?? {};
    columns.set(name, { places: [...places, place], nominal: category !== undefined });
  }
  const rows = Array.from({ length: data.rows }, (_, row) =>
    Array.from(rowOf(data, row), (value) => (Number.isNaN(value) ? null : value)),
  );
  return { kind: "cm-knn-fill", rows, columns: [...columns.values()] };
}

export function* fillByCmKnn({ rows, columns }: Fill, input: Matrix): Work<Matrix> {
  const allPlaces = columns.flatMap(({ places }) => places).sort((a, b) => a - b);
  const covers = allPlaces.length === input.cols && allPlaces.every((place, j) => place === j);
  if (!covers || rows.some((row) => row.length !== input.cols)) {
    throw new DataError("the rows that cm-knn fills gaps from do not match the columns.");
  }
  if (!input.values.some(Number.isNaN)) return input;
  const source = matrixOf(rows.map((row) => row.map((value) => value ?? Number.NaN)));
  const { mean } = columnStatistics(source);
  const [training, queries] = [source, input].map((matrix) =>
    mapCells(matrix, (value, j) => (Number.isNaN(value) ? mean[j] : value)),
  );
  const output = copyOf(queries);
  for (const [done, { places, nominal }] of columns.entries()) {
    const lacks = ({ cols, values }: Matrix, row: number): boolean =>
      places.some((j) => Number.isNaN(values[row * cols + j]));
    const gaps = indicesWhere(input.rows, (row) => lacks(input, row));
    const known = indicesWhere(source.rows, (row) => !lacks(source, row));
    if (gaps.length === 0 || known.length === 0) continue;
    const examples = pickRows(training, known);
    const answers = pickColumns(examples, places);
    const choose = nominal
      ? byVote(answers)
      : (near: Neighborhood) => places.map((_, j) => weightedMean(answers, j, near));
    const [from, to] = [done / columns.length, (done + 1) / columns.length];
    const dictionary = yield* within(from, from, buildDictionary(without(examples, places), DEFAULT_SETTINGS));
    const open = without(pickRows(queries, gaps), places);
    const filling = forEachNeighborhood(dictionary, open, DEFAULT_SETTINGS, (query, neighborhood) => {
      const cells = choose(neighborhood);
      for (let j = 0; j < places.length; j++) output.values[gaps[query] * output.cols + places[j]] = cells[j];
    });
    yield* within(from, to, filling);
  }
  return output;
}

/** Where no other column is left, a constant one makes all rows equally good. */
function without(rows: Matrix, places: readonly number[]): Matrix {
  const others = indicesWhere(rows.cols, (j) => !places.includes(j));
  return others.length > 0 ? pickColumns(rows, others) : zeros(rows.rows, 1);
}

/** An earlier step may have scaled the 0 and 1, so a category is known by its cells, and named by its first row. */
function byVote(answers: Matrix): (neighborhood: Neighborhood) => Float64Array {
  const firstRows = new Map<string, number>();
  const categories = new Int32Array(answers.rows).map((_, row) => {
    const cells = rowOf(answers, row).join();
    if (!firstRows.has(cells)) firstRows.set(cells, row);
    return firstRows.get(cells) as number;
  });
  const ballot = new Ballot(categories, answers.rows);
  return (neighborhood) => rowOf(answers, electedClass(ballot, neighborhood));
}
