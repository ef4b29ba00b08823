import { countOf, formatCount } from "../../lib/base/wording.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";

export interface Sizes {
  rows: number;
  features: number;
  classes: number;
}

export function sizesOf({ rows, features, classes }: DatasetSummary): Sizes {
  return { rows, features: features.length, classes: classes.length };
}

/** "6,435 × 36, 6 classes". */
export function describeSize({ rows, features, classes }: Sizes): string {
  const shape = `${formatCount(rows)} × ${formatCount(features)}`;
  return classes > 0 ? `${shape}, ${countOf(classes, "class", "classes")}` : shape;
}
