import { columnStatistics } from "../lib/data/column-statistics.ts";
import { type Dataset, featureTitle } from "../lib/data/dataset.ts";
import { imageOf } from "./image-shape.ts";

export interface ColumnRange {
  name: string;
  range: number;
}

/** Among the columns that vary. Null for images, whose pixels share one unit, and without such columns. */
export type ExtremeRanges = { narrowest: ColumnRange; widest: ColumnRange } | null;

export function columnRanges(data: Dataset): ColumnRange[] {
  const { min, max } = columnStatistics(data);
  return data.features.map((feature, j) => ({ name: featureTitle(feature), range: max[j] - min[j] }));
}

export function extremeRanges(data: Dataset): ExtremeRanges {
  const varying = imageOf(data) ? [] : columnRanges(data).filter(({ range }) => range > 0);
  varying.sort((a, b) => a.range - b.range);
  return varying.length === 0 ? null : { narrowest: varying[0], widest: varying[varying.length - 1] };
}
