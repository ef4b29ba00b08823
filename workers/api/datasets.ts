import type { Notice } from "../../lib/base/notice.ts";
import { classCounts, featureNames, type ImageShape } from "../../lib/data/dataset.ts";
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
    label: data.table.columns[data.roles.indexOf("label")]?.name ?? null,
    classes: data.classes,
    classCounts: [...classCounts(data)],
    targets: data.targets?.names ?? [],
    image: data.image,
    givenFolds: data.folds?.reduce((count, fold) => Math.max(count, fold + 1), 0) ?? 0,
    notices: data.noticed.map(inPageWords),
    noticed: data.noticed,
  };
}
