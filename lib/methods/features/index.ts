import type { Method } from "../method.ts";
import { fisher } from "./fisher.ts";
import { laplacianScore } from "./laplacian-score.ts";
import { randomFeatures } from "./random-features.ts";
import { variance } from "./variance.ts";

export const featureMethods: Method[] = [
  // Baselines
  variance,
  fisher,
  laplacianScore,
  randomFeatures,
  // With labels or targets
  // Without labels
];
