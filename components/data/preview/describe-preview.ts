import { countOf } from "../../../lib/base/wording.ts";
import type { Preview } from "../../../lib/formats/preview.ts";

export function describePreview({ description }: Preview): string {
  if (!description) return "";
  const { rows, features, classes, targets, folds, missing } = description;
  const extras: [number, string, string?][] = [
    [Object.keys(classes).length, "class", "classes"],
    [targets.length, "target"],
    [folds ?? 0, "fold"],
    [missing, "missing value"],
  ];
  const present = extras.filter(([count]) => count > 0).map((words) => countOf(...words));
  return [countOf(rows, "row"), countOf(features, "feature"), ...present].join(" · ");
}
