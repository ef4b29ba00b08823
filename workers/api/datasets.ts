import type { Notice } from "../../lib/base/notice.ts";
import { profileOf } from "../../lib/data/column-profile.ts";
import { classCounts, featureNames, type ImageShape } from "../../lib/data/dataset.ts";
import { type ExtremeRanges, extremeRanges } from "../column-ranges.ts";
import { imageOf } from "../image-shape.ts";
import { load } from "../load.ts";
import { inPageWords } from "../page-words.ts";
import type { Source } from "../source.ts";

export interface DatasetSummary {
  name: string;
  rows: number;
  /** The names of the feature columns, before one-hot coding. */
  features: string[];
  /** The columns that folds can go by: all but the label and the targets. */
  tieColumns: string[];
  /** The columns that could be predicted. */
  answerColumns: string[];
  ranges: ExtremeRanges;
  /** The name of the label column. */
  label: string | null;
  classes: readonly string[];
  classCounts: number[];
  targets: readonly string[];
  image: ImageShape | null;
  /** The number of folds that the file itself gives, or 0. */
  givenFolds: number;
  /** In the page's words. */
  notices: readonly string[];
  noticed: readonly Notice[];
}

export async function summarize(source: Source): Promise<DatasetSummary> {
  const data = await load(source);
  return {
    name: data.name,
    rows: data.rows,
    features: featureNames(data),
    tieColumns: data.table.columns.flatMap(({ name }, j) => (["label", "target"].includes(data.roles[j]) ? [] : name)),
    answerColumns: data.table.columns.flatMap(({ name, type }, j) =>
      type === "numeric" || type === "nominal" || data.roles[j] === "label" ? name : [],
    ),
    ranges: extremeRanges(data),
    label: data.table.columns[data.roles.indexOf("label")]?.name ?? null,
    classes: data.classes,
    classCounts: [...classCounts(data)],
    targets: data.targets?.names ?? [],
    image: imageOf(data),
    givenFolds: data.folds?.reduce((count, fold) => Math.max(count, fold + 1), 0) ?? 0,
    notices: data.noticed.map(inPageWords),
    noticed: data.noticed,
  };
}

/** Whether a column holds classes rather than quantities. */
export async function holdsClasses({ source, column }: { source: Source; column: string }): Promise<boolean> {
  const { table, roles } = await load(source);
  return table.columns.some(
    (own, j) => own.name === column && (roles[j] === "label" || profileOf(own, table.rows, false).looksLikeClasses),
  );
}
