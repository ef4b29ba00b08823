// From the named arrays of a MATLAB or NumPy file to a table: which holds the features, and which the labels.
import { UsageError } from "../../base/errors.ts";
import { setOption } from "../../base/notice.ts";
import { countOf, listNames } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import { nameColumns } from "../../data/column-names.ts";
import type { Head } from "./head.ts";
import type { Parsed, Reading } from "./reading.ts";
import { gridOfValues } from "./value-grid.ts";
import { transposed, type Variable, withSamplesLast } from "./variable.ts";

const FEATURE_NAMES = ["x", "fea", "data", "features", "x_train", "xtrain", "train_x", "images", "train_images"];
const ANSWER_NAMES = ["y", "gnd", "labels", "label", "target", "targets", "class"];

type Order = "row" | "column";

/** `order` is that in which a sample of several dimensions is laid out as a row. */
export function readArrays(variables: readonly Variable[], order: Order, reading: Reading): Work<Parsed> {
  const chosen = chooseFeatures(variables, reading);
  const others = variables.filter((variable) => variable !== chosen);
  const counts = [chosen.rows, chosen.shape?.at(-1) ?? chosen.cols];
  const columnNames = wordsOf(byName(others, ["feature_names", "columns"]));
  const fitting = others.filter(
    ({ name, rows, cols }) =>
      Math.min(rows, cols) === 1 && counts.includes(rows * cols) && !/names$|^columns$|^pith_/.test(name),
  );
  // y_test goes with x_test.
  const partners = ["y", "labels"].map((word) => chosen.name.toLowerCase().replace(/x|images/, word));
  const found = byName(others, [...partners, ...ANSWER_NAMES]) ?? (fitting.length === 1 ? fitting[0] : undefined);
  if (found?.unusable) throw refusal(found, reading);
  const [features, answers] = found ? align(chosen, found, order, reading) : [alone(chosen, order), null];
  const isNamed = columnNames?.length === features.cols;
  const unused = others.filter(
    (other) => other !== found && !(isNamed && /^(?:feature_names|columns)$/i.test(other.name)),
  );
  if (unused.length > 0) {
    reading.note({
      kind: "variables-unread",
      level: "info",
      text: `The features are the variable "${features.name}". Not read: ${listNames(unused.map(({ name }) => name))}.`,
    });
  }
  if (features.shape) {
    const [samples, ...sizes] = features.shape;
    const text = `"${features.name}" has ${features.shape.length} dimensions, and is read as ${countOf(samples, "row")} of ${sizes.join(" x ")} features.`;
    reading.note({ kind: "flattened", level: "info", text });
  }
  return readMatrices(isNamed ? { ...features, columnNames } : features, answers, reading);
}

function byName(variables: readonly Variable[], names: readonly string[]): Variable | undefined {
  return names.flatMap((wanted) => variables.filter(({ name }) => name.toLowerCase() === wanted))[0];
}

function wordsOf(list: Variable | undefined): string[] | undefined {
  if (!list || Math.min(list.rows, list.cols) !== 1 || typeof list.at(0, 0) !== "string") return undefined;
  const column = list.cols === 1 ? list : transposed(list);
  return Array.from({ length: column.rows }, (_, row) => String(column.at(row, 0)));
}

function refusal({ name, unusable }: Variable, reading: Reading, isAlone = false): Error {
  const remedy = reading.entries.length > 0 ? setOption("To read another variable", "entry") : undefined;
  const what = reading.settings.format === "numpy" && isAlone ? "is" : `has "${name}", but it is`;
  const advice = unusable?.includes(". ") ? "" : ". Save it as a plain array with a row for each sample";
  return reading.error(`${what} ${unusable}${advice}.`, remedy);
}

function chooseFeatures(variables: readonly Variable[], reading: Reading): Variable {
  const { entry = reading.options.known?.reading.entry } = reading.options;
  const matrices = variables.filter(({ rows, cols }) => rows * cols > 1);
  const wide = matrices.filter(({ rows, cols }) => rows > 1 && cols > 1);
  const isInArchive = reading.entries.length > 0;
  const asked = variables.find(({ name }) => name === entry?.replace(/\.npy$/, ""));
  const chosen =
    asked ??
    byName(variables, FEATURE_NAMES) ??
    (wide.length === 1 ? wide[0] : variables.length === 1 ? variables[0] : undefined);
  if (!isInArchive && wide.some((variable) => variable !== chosen)) reading.entries = wide.map(({ name }) => name);
  if (!isInArchive && !asked && reading.options.entry !== undefined) {
    throw new UsageError(
      `${reading.name} has no variable "${entry}", only ${listNames(variables.map(({ name }) => name))}.`,
    );
  }
  if (asked && !isInArchive) reading.settings.entry = asked.name;
  const odd = chosen ?? (wide.length === 0 ? variables.find(({ unusable }) => unusable) : undefined);
  if (odd?.unusable) throw refusal(odd, reading, variables.length === 1);
  if (chosen) return chosen;
  if (matrices.length === 0) throw reading.error("holds no real matrix. Save the features as X and the labels as Y.");
  const names = listNames(matrices.map(({ name }) => name));
  throw reading.error(`has no matrix X or fea, only ${names}.`, setOption("To choose one", "entry"));
}

/** MATLAB stacks pictures along the last dimension, and NumPy along the first. */
function alone(features: Variable, order: Order): Variable {
  const { shape } = features;
  return shape && order === "column" && shape[shape.length - 1] > shape[0]
    ? withSamplesLast(features, order)
    : features;
}

/** Turns both so that each has one row per sample. */
function align(features: Variable, answers: Variable, order: Order, reading: Reading): [Variable, Variable] {
  for (const x of [features, withSamplesLast(features, order)]) {
    const y = [answers, transposed(answers)].find(({ rows }) => rows === x.rows);
    if (!y) continue;
    if (x !== features && !x.shape)
      reading.note({
        kind: "transposed",
        level: "info",
        text: `"${x.name}" has one sample in each column, and is transposed.`,
      });
    reading.checkShape(x.rows, x.cols + y.cols);
    return [x, asLabels(y, reading)];
  }
  const size = ({ name, rows, cols, shape = [rows, cols] }: Variable): string => `${name} is ${shape.join(" x ")}`;
  throw reading.error(`has no label for each sample: ${size(features)}, but ${size(answers)}.`);
}

/** A matrix of 0 (or -1) with a single 1 in each row stands for the numbers of those columns. */
function asLabels(answers: Variable, reading: Reading): Variable {
  if (answers.cols === 1) return answers;
  const labels: number[] = [];
  for (let row = 0; row < answers.rows; row++) {
    const marks = Array.from({ length: answers.cols }, (_, col) => answers.at(row, col));
    if (marks.filter((mark) => mark !== 0 && mark !== -1).join() !== "1") return answers;
    labels.push(marks.indexOf(1) + Number(reading.settings.format === "mat"));
  }
  reading.note({
    kind: "one-hot-labels",
    level: "info",
    text: `"${answers.name}" marks one column in each row. The number of that column is the label.`,
  });
  return { ...answers, cols: 1, at: (row) => labels[row] };
}

function* readMatrices(features: Variable, answers: Variable | null, reading: Reading): Work<Parsed> {
  const { rows, cols, shape, columnNames } = features;
  const extra = answers?.cols ?? 0;
  reading.checkShape(rows, cols + extra);
  const positions = Array.from({ length: cols + extra }, (_, j) => j);
  const isNumpy = reading.settings.format === "numpy";
  const known = columnNames || answers || !isNumpy ? undefined : reading.options.known?.namesOf(cols, reading.note);
  const answerName = (j: number): string => (extra === 1 ? "class" : `target_${j - cols + 1}`);
  const names = nameColumns(
    positions.map((j) => (j < cols ? ((columnNames ?? known)?.[j] ?? `x${j + 1}`) : answerName(j))),
    reading.note,
  );
  const heads = names.map(
    (name, j): Head =>
      j < cols && rows > 0 && typeof features.at(0, j) === "number" ? { name, type: "numeric" } : { name },
  );
  const valueAt = (row: number, j: number): number | string =>
    j < cols ? features.at(row, j) : (answers?.at(row, j - cols) ?? "");
  const grid = yield* gridOfValues(heads, rows, valueAt, reading);
  const inputs = positions.slice(0, cols);
  // A lone matrix may have its label in a column. One of pictures, or one that is called X, has none.
  const isAllFeatures = answers || shape || (isNumpy && /^x/i.test(features.name));
  return {
    grid,
    hints: isAllFeatures ? { answers: positions.slice(cols), features: inputs } : {},
    ...(isNumpy && { conventions: { format: "numpy", shape: shape?.slice(1) ?? [cols] } }),
  };
}
