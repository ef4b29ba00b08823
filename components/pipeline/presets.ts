import type { DatasetSummary } from "../../workers/api/datasets.ts";

interface Preset {
  title: string;
  pipeline: string;
}

const FOR_CLASSES: Preset[] = [
  { title: "Learn a few prototypes", pipeline: "snp keep=2%" },
  { title: "Classify", pipeline: "knn k=1" },
  { title: "Edit", pipeline: "enn k=3 | knn" },
  { title: "Condense", pipeline: "rhc | knn" },
  { title: "Edit, then condense", pipeline: "enn k=3 | rhc | knn" },
  { title: "Keep real rows, with a guarantee", pipeline: "fcnn2 | knn" },
  { title: "Fewer columns and fewer rows", pipeline: "minmax | fisher keep=50% | enn k=3 | rhc" },
];

const FOR_TARGETS: Preset[] = [
  { title: "Rows that follow the density", pipeline: "zscore | multiscale | knn k=3" },
  { title: "A random fifth", pipeline: "zscore | random-sampling keep=20% | knn k=3" },
  { title: "Predict from all rows", pipeline: "zscore | knn k=5" },
];

const FOR_UNLABELLED: Preset[] = [
  { title: "Rows that follow the density", pipeline: "multiscale" },
  { title: "A random tenth", pipeline: "random-sampling keep=10%" },
  { title: "Half the columns", pipeline: "zscore | laplacian-score keep=50%" },
];

/** The first is what a pipeline of one's own starts from. */
export function presetsFor({ classes, targets }: DatasetSummary): Preset[] {
  if (classes.length > 0) return FOR_CLASSES;
  return targets.length > 0 ? FOR_TARGETS : FOR_UNLABELLED;
}
