import { DataError } from "../../base/errors.ts";
import type { Note } from "../../base/notice.ts";
import { countOf, listNames } from "../../base/wording.ts";
import { isNumberText } from "../../data/labels.ts";
import type { Lines, Sheet, SheetColumn } from "./sheet.ts";

/** "label 1:0.5 3:2", with zeros left out. No comments are written, since LIBSVM's own tools stop at them. */
export function libsvmLines({ columns, cells, conventions }: Sheet, notify: Note): Lines {
  const answer = answerColumn(columns);
  const features = columns.filter(({ role }) => role === "feature");
  refuseGaps(features, "Add an impute step, or choose another format.");
  if (answer) refuseGaps([answer], "Remove those rows, or choose another format.");
  const answerOf = answerWriter(answer, (row) => cells(row)[columns.indexOf(answer as SheetColumn)], notify);
  const { firstIndex = 1, lastIndex = 0 } = conventions?.format === "libsvm" ? conventions : {};
  // A feature keeps its index, so that the file goes with the source's test file.
  const own = features.map(({ name, type }) => (type === "numeric" ? Number(/^x(\d+)$/.exec(name)?.[1]) : Number.NaN));
  const keepsIndices = conventions?.format === "libsvm" && own.every((index) => index <= lastIndex);
  noteLosses(columns, features, answer, keepsIndices, notify);

  let next = firstIndex;
  const counted = features.map(({ type, categories }) => {
    const start = next;
    next += type === "numeric" ? 1 : categories.length;
    return start;
  });
  const [starts, end] = keepsIndices ? [own, lastIndex] : [counted, next - 1];
  const line = (row: number): string => {
    let text = "";
    let last = -1;
    for (let j = 0; j < features.length; j++) {
      const value = features[j].values[row];
      const isNumeric = features[j].type === "numeric";
      if (isNumeric && value === 0) continue;
      last = isNumeric ? starts[j] : starts[j] + value;
      text += ` ${last}:${isNumeric ? value : 1}`;
    }
    if (row > 0) return answerOf(row) + text;
    // Readers take the width from the highest index, and count from 0 only if they meet one, so the first row names both.
    const opening = firstIndex === 0 && !text.startsWith(" 0:") ? " 0:0" : "";
    return answerOf(row) + opening + text + (end > Math.max(last, 0) ? ` ${end}:0` : "");
  };
  return { head: [], line };
}

function answerColumn(columns: readonly SheetColumn[]): SheetColumn | undefined {
  const targets = columns.filter(({ role }) => role === "target");
  const label = columns.find(({ role }) => role === "label");
  if (label || targets.length <= 1) return label ?? targets[0];
  throw new DataError(`LIBSVM holds one target, and the data has ${targets.length}. Choose another format.`);
}

function refuseGaps(columns: readonly SheetColumn[], remedy: string): void {
  const gappy = columns.filter(({ values }) => values.includes(Number.NaN)).map(({ name }) => name);
  if (gappy.length > 0) {
    throw new DataError(`LIBSVM cannot hold missing values, and there are some in ${listNames(gappy)}. ${remedy}`);
  }
}

function answerWriter(
  answer: SheetColumn | undefined,
  cellAt: (row: number) => string,
  notify: Note,
): (row: number) => string {
  if (!answer) {
    notify({ kind: "label-added", level: "info", text: "LIBSVM needs a label, so every row was given 0." });
    return () => "0";
  }
  const { role, values, categories } = answer;
  if (role === "target") return (row) => String(values[row]);
  const areNumbers = categories.every(isNumberText) && new Set(categories.map(Number)).size === categories.length;
  if (areNumbers) {
    const spellings: string[] = [];
    return (row) => {
      spellings[values[row]] ??= cellAt(row);
      return spellings[values[row]];
    };
  }
  const key = categories.map((name, code) => `${code + 1} = ${JSON.stringify(name)}`).join(", ");
  notify({ kind: "labels-numbered", level: "warning", text: `LIBSVM labels are numbers: ${key}.` });
  return (row) => String(values[row] + 1);
}

function noteLosses(
  columns: readonly SheetColumn[],
  features: readonly SheetColumn[],
  answer: SheetColumn | undefined,
  keepsIndices: boolean,
  notify: Note,
): void {
  const namesOf = (some: readonly SheetColumn[]): string => listNames(some.map(({ name }) => name));
  const nominal = features.filter(({ type }) => type !== "numeric");
  const lost = columns.filter((column) => column.role !== "feature" && column !== answer);
  if (!keepsIndices)
    notify({
      kind: "names-lost",
      level: "info",
      text: `LIBSVM has no column names; it numbers the ${countOf(features.length, "feature")} in order: ${namesOf(features)}.`,
    });
  if (nominal.length > 0)
    notify({
      kind: "categories-coded",
      level: "info",
      text: `LIBSVM holds only numbers, so each category of ${namesOf(nominal)} is a 0/1 column.`,
    });
  if (lost.length > 0)
    notify({
      kind: "columns-left-out",
      level: "info",
      text: `LIBSVM holds only the label and the features, so it leaves out ${namesOf(lost)}.`,
    });
}
