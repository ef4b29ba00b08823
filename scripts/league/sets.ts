import { readFileSync } from "node:fs";
import { UsageError } from "../../lib/base/errors.ts";
import { sequence } from "../../lib/base/indices.ts";
import { type Dataset, numbersOf } from "../../lib/data/dataset.ts";
import { joinForTesting } from "../../lib/data/join.ts";
import type { LoadedDataset } from "../../lib/data/loaded-dataset.ts";
import { type Split, splitsOf } from "../../lib/evaluation/folds.ts";
import type { LeagueGroup } from "../../lib/evaluation/league.ts";
import { readDataset } from "../../lib/formats/read-dataset.ts";
import { requireSets } from "../../lib/testing/public-data.ts";

export const GROUPS: LeagueGroup[] = [
  { id: "keel", title: "KEEL sets", tuned: ["snp", "distil"] },
  { id: "tables", title: "tables", tuned: ["guided", "distil"] },
];

const NAMES: Record<string, string> = {
  keel: "ecoli monk-2 balance yeast banana phoneme texture satimage twonorm penbased magic letter",
  tables: "hpc_data credit_data spam mlc_churn phoneme satimage magic",
};

/** For instance "keel/yeast". */
export const SET_NAMES = GROUPS.flatMap(({ id }) => NAMES[id].split(" ").map((name) => `${id}/${name}`));

export interface SplitSet {
  data: Dataset;
  split: Split;
}

/** KEEL's first fold, or a table's own training and test files. `folder` is data/ or holds it. */
export async function loadSplit(folder: string, name: string): Promise<SplitSet> {
  if (name.startsWith("keel/")) {
    const data = await read(folder, name);
    if (!data.folds) throw new UsageError(`${name} has no column "fold".`);
    return { data: numbersOf(data), split: splitsOf(data.folds)[0] };
  }
  const train = await read(folder, `${name}-train`);
  const data = numbersOf(joinForTesting(train, await read(folder, `${name}-test`)));
  const rows = sequence(data.rows);
  return { data, split: { train: rows.slice(0, train.rows), test: rows.slice(train.rows) } };
}

function read(folder: string, name: string): Promise<LoadedDataset> {
  const [path] = requireSets(folder, [name]);
  return readDataset(readFileSync(path), { name, label: "class" });
}
