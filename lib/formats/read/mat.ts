// MATLAB benchmarks: a matrix of features and, as a rule, a vector of labels.
import { setOption } from "../../base/notice.ts";
import { listNames } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import { GridBuilder, type Head, withGivenTypes } from "./grid-builder.ts";
import { readVariables, type Variable } from "./mat-variables.ts";
import type { Parsed, Reading } from "./reading.ts";
import { Spelling } from "./spelling.ts";

const FEATURE_NAMES = ["x", "fea", "data", "features"];
const ANSWER_NAMES = ["y", "gnd", "labels", "label", "target", "targets", "class"];

export async function openMat(bytes: Uint8Array, reading: Reading): Promise<Work<Parsed>> {
  reading.settings.format = "mat";
  if (String.fromCharCode(...bytes.subarray(7, 10)) === "7.3") {
    throw reading.error(
      "is a MATLAB 7.3 file, which is HDF5. Load it in MATLAB and save it again with save('data.mat', '-v7').",
    );
  }
  const variables = await readVariables(bytes, reading);
  const matrices = variables.filter(
    (variable) => variable.rows * variable.cols > 1 && typeof variable.at(0, 0) === "number",
  );
  if (matrices.length === 0) throw reading.error("holds no real matrix. Save the features as X and the labels as Y.");
  const features = chooseFeatures(matrices, reading);
  const others = variables.filter((variable) => variable !== features);
  const fitting = others.filter(
    ({ rows, cols }) => Math.min(rows, cols) === 1 && [features.rows, features.cols].includes(rows * cols),
  );
  const answers = byName(others, ANSWER_NAMES) ?? (fitting.length === 1 ? fitting[0] : undefined);
  const unused = others.filter((variable) => variable !== answers).map(({ name }) => name);
  if (unused.length > 0)
    reading.note({
      kind: "variables-unread",
      level: "info",
      text: `The features are the variable "${features.name}". Not read: ${listNames(unused)}.`,
    });
  return answers ? readMatrices(...align(features, answers, reading), reading) : readMatrices(features, null, reading);
}

function byName(variables: readonly Variable[], names: readonly string[]): Variable | undefined {
  return names.flatMap((wanted) => variables.filter(({ name }) => name.toLowerCase() === wanted))[0];
}

function chooseFeatures(matrices: readonly Variable[], reading: Reading): Variable {
  const { entry } = reading.options;
  const wide = matrices.filter(({ rows, cols }) => rows > 1 && cols > 1);
  const chosen = matrices.find(({ name }) => name === entry) ?? byName(matrices, FEATURE_NAMES);
  if (wide.length > 1 && reading.entries.length === 0) reading.entries = wide.map(({ name }) => name);
  if (chosen || wide.length === 1) return chosen ?? wide[0];
  const names = listNames(matrices.map(({ name }) => name));
  throw reading.error(`has no matrix X or fea, only ${names}.`, setOption("To choose one", "entry"));
}

function transposed({ name, rows, cols, at }: Variable): Variable {
  return { name, rows: cols, cols: rows, at: (row, col) => at(col, row) };
}

/** Turns both so that each has one row per sample. */
function align(features: Variable, answers: Variable, reading: Reading): [Variable, Variable] {
  for (const x of [features, transposed(features)]) {
    const y = [answers, transposed(answers)].find(({ rows }) => rows === x.rows);
    if (!y) continue;
    if (x !== features)
      reading.note({
        kind: "transposed",
        level: "info",
        text: `"${x.name}" has one sample in each column, and is transposed.`,
      });
    reading.checkShape(x.rows, x.cols + y.cols);
    return [x, asLabels(y, reading)];
  }
  const shape = ({ name, rows, cols }: Variable): string => `${name} is ${rows} x ${cols}`;
  throw reading.error(`has no label for each sample: ${shape(features)}, but ${shape(answers)}.`);
}

/** A matrix of 0 (or -1) with a single 1 in each row stands for the numbers of those columns. */
function asLabels(answers: Variable, reading: Reading): Variable {
  if (answers.cols === 1) return answers;
  const labels: number[] = [];
  for (let row = 0; row < answers.rows; row++) {
    const marks = Array.from({ length: answers.cols }, (_, col) => answers.at(row, col));
    if (marks.filter((mark) => mark !== 0 && mark !== -1).join() !== "1") return answers;
    labels.push(marks.indexOf(1) + 1);
  }
  reading.note({
    kind: "one-hot-labels",
    level: "info",
    text: `"${answers.name}" marks one column in each row. The number of that column is the label.`,
  });
  return { ...answers, cols: 1, at: (row) => labels[row] };
}

function* readMatrices(features: Variable, answers: Variable | null, reading: Reading): Work<Parsed> {
  const { rows, cols } = features;
  const extra = answers?.cols ?? 0;
  reading.checkShape(rows, cols + extra);
  const positions = Array.from({ length: cols + extra }, (_, j) => j);
  const heads = positions.map((j): Head => {
    if (j < cols) return { name: `x${j + 1}`, type: "numeric" };
    return { name: extra === 1 ? "class" : `target_${j - cols + 1}` };
  });
  const valueAt = (row: number, j: number): number | string =>
    j < cols ? features.at(row, j) : (answers?.at(row, j - cols) ?? "");
  const spelling = new Spelling(".", { thousands: "", missing: reading.options.missing ?? [] });
  const builder = new GridBuilder(withGivenTypes(heads, reading), rows, spelling, reading);
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < heads.length; j++) {
      const value = valueAt(row, j);
      if (typeof value === "number") builder.setNumber(j, value);
      else builder.set(j, value);
    }
    builder.endRow();
    if (row % Math.ceil(50_000 / cols) === 0) yield (0.9 * row) / rows;
  }
  const cells = (row: number): string[] =>
    positions.map((j) => valueAt(row, j)).map((value) => (Number.isNaN(value) ? "" : String(value)));
  const grid = yield* within(0.9, 1, builder.finish({ cells, place: (row) => `row ${row + 1}` }));
  return { grid, hints: answers ? { answers: positions.slice(cols), features: positions.slice(0, cols) } : {} };
}
