// Changes to how the open data is read, made without the preview.
import type { ReadOptions } from "../../lib/formats/read-options.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";

type Answers = Pick<DatasetSummary, "label" | "targets">;

/** For a list of what to predict. No column has an empty name, or one with space round it. */
export const [NOTHING, SEVERAL] = ["", " several"];

/** Whatever role these columns were given before is taken back. */
function released(options: ReadOptions, names: readonly string[]): ReadOptions {
  const others = (refs: ReadOptions["ignore"]): ReadOptions["ignore"] =>
    refs?.filter((ref) => !names.includes(String(ref)));
  return {
    ...options,
    ignore: others(options.ignore),
    features: others(options.features),
    ...(names.includes(String(options.fold)) && { fold: null }),
  };
}

/** What was to be predicted until now becomes a feature. */
export function withAnswers(options: ReadOptions, before: Answers, { label, targets }: Answers): ReadOptions {
  const namesOf = (answers: Answers): string[] => [
    ...(answers.label === null ? [] : [answers.label]),
    ...answers.targets,
  ];
  const chosen = namesOf({ label, targets });
  const former = namesOf(before).filter((name) => !chosen.includes(name));
  const free = released(options, [...chosen, ...former]);
  return { ...free, label, targets, features: [...(free.features ?? []), ...former] };
}

export function withListed(options: ReadOptions, list: "features" | "ignore", names: readonly string[]): ReadOptions {
  const free = released(options, names);
  return { ...free, [list]: [...(free[list] ?? []), ...names] };
}
